namespace PixelBridge.Pixels.Colour;

/// <summary>A colour as a patch, a command or a request gives it: by name, or as "#ffb060".</summary>
internal static class ColourNames
{
    private static readonly Dictionary<string, HexColour> ByName = new(StringComparer.OrdinalIgnoreCase)
    {
        ["red"] = new(255, 0, 0),
        ["green"] = new(0, 255, 0),
        ["blue"] = new(0, 0, 255),
        ["white"] = new(255, 255, 255),
        ["black"] = default,
    };

    public static IEnumerable<string> Names => ByName.Keys;

    public static HexColour? Parse(string text) =>
        ByName.TryGetValue(text, out HexColour named) ? named : HexColour.Parse(text);
}
