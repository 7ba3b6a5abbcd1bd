using System.Globalization;
using System.Text.RegularExpressions;

namespace PixelBridge.Patching.Reading;

/// <summary>Numbers as people type them. Each is null for text that is no such number, or that could be two.</summary>
internal static partial class Quantities
{
    /// <summary>With a decimal point or a decimal comma, and perhaps the unit.</summary>
    public static double? Number(string text, string unit = "")
    {
        if (text.EndsWith(unit, StringComparison.OrdinalIgnoreCase)) text = text[..^unit.Length].TrimEnd();
        text = text.Replace('\u2212', '-');
        return Decimal().IsMatch(text) ? double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture) : null;
    }

    /// <summary>"12.0" is 12, but "1.000" may be one or a thousand.</summary>
    public static long? Whole(string text, string unit = "") =>
        Number(text, unit) is { } number && double.IsInteger(number) && !MayBeThousands(text) ? (long)number : null;

    public static bool MayBeThousands(string text) => Thousands().IsMatch(text);

    /// <summary>A spreadsheet saves TRUE and FALSE in its own language.</summary>
    public static bool? Switch(string text) => text.Trim().ToLowerInvariant() switch
    {
        "yes" or "y" or "true" or "on" or "wahr" or "vrai" or "verdadero" or "vero" or "waar" => true,
        "no" or "n" or "false" or "off" or "falsch" or "faux" or "falso" or "onwaar" => false,
        _ => Whole(text) switch { 1 => true, 0 => false, _ => null },
    };

    /// <summary>
    /// "80%" or "0.8", from 0 to 1. A bare "80" or "1" is refused: it may be a percentage, a DMX level or a fraction.
    /// </summary>
    public static double? Share(string text)
    {
        bool isFraction = text == "0" || text.AsSpan().ContainsAny('.', ',');
        double? share = null;
        if (text.EndsWith('%')) share = Number(text, "%") / 100;
        else if (isFraction) share = Number(text);
        return share is >= 0 and <= 1 ? share : null;
    }

    /// <summary>"3s", "500ms" or "2min", up to a day. A bare number is seconds.</summary>
    public static TimeSpan? Duration(string text)
    {
        double? milliseconds = MayBeThousands(text) ? null : Number(text, "ms");
        double? seconds = Number(text, "s") ?? Number(text, "sec") ?? milliseconds / 1000 ?? Number(text, "min") * 60;
        return seconds is >= 0 and <= 86_400 ? TimeSpan.FromSeconds(seconds.Value) : null;
    }

    [GeneratedRegex(@"^[+-]?([0-9]{1,12}([.,][0-9]{0,20})?|[.,][0-9]{1,20})\z")]
    private static partial Regex Decimal();

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9])")]
    private static partial Regex Thousands();
}
