using System.Globalization;

namespace PixelBridge.Hardware.Boot;

/// <summary>
/// One <c>name=value</c>: a whole line, or one of the parameters on a <c>dtparam</c> or <c>dtoverlay</c> line.
/// </summary>
/// <param name="Text">As typed.</param>
public sealed record BootSetting(BootLine Line, string Text, string Name, string Value)
{
    /// <summary>A parameter without a value is on.</summary>
    public bool IsOn =>
        Value.ToLowerInvariant() is "" or "on" or "true" or "yes" or "y" or "okay" || Number is not (null or 0);

    public int? Number => ParseNumber(Value);

    internal static int? ParseNumber(string text)
    {
        if (text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
            return int.TryParse(text[2..], NumberStyles.AllowHexSpecifier, null, out int hex) ? hex : null;
        return int.TryParse(text, NumberStyles.None, null, out int number) ? number : null;
    }
}
