using PixelBridge.Pixels.Colour;

namespace PixelBridge.Reports;

/// <summary>A colour as a command or a request gives it: by name, or as "#ffb060".</summary>
internal static class NamedColours
{
    public static IEnumerable<string> Names => ColourNames.Names;

    public static HexColour? Parse(string text) => ColourNames.Parse(text);
}
