using System.Globalization;

namespace PixelBridge.Hardware.Boot;

/// <summary>A line of config.txt, or of a file that it includes, that this board may act on.</summary>
/// <param name="IsCertain">False under a filter that only the firmware can judge, and for a spelling that it may not take.</param>
public sealed record BootLine(string File, int Number, string Text, bool IsCertain)
{
    public override string ToString() => $"{File}:{Number}";
}

/// <summary>One <c>name=value</c>: a whole line, or one of the parameters on a <c>dtparam</c> or <c>dtoverlay</c> line.</summary>
/// <param name="Text">As typed.</param>
public sealed record BootSetting(BootLine Line, string Text, string Name, string Value)
{
    /// <summary>A parameter without a value is on.</summary>
    public bool IsOn => Value.ToLowerInvariant() is "" or "on" or "true" or "yes" or "y" or "okay" || Number is not (null or 0);

    public int? Number => ParseNumber(Value);

    internal static int? ParseNumber(string text) => text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
        ? int.TryParse(text[2..], NumberStyles.AllowHexSpecifier, null, out int hex) ? hex : null
        : int.TryParse(text, NumberStyles.None, null, out int number) ? number : null;
}

/// <param name="Parameters">Those on its line, and every <c>dtparam</c> up to the next overlay, some of which may be the board's.</param>
public sealed record BootOverlay(BootLine Line, string Name, IReadOnlyList<BootSetting> Parameters)
{
    public BootSetting? this[string parameter] => Parameters.LastOrDefault(each => each.Name == parameter);
}
