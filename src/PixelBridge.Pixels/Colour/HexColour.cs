namespace PixelBridge.Pixels.Colour;

/// <summary>A colour as typed: "#ffb060", or with a fourth byte for the white die.</summary>
public readonly record struct HexColour(byte Red, byte Green, byte Blue, byte White = 0)
{
    /// <summary>Set if it was typed as a colour temperature, which the bytes then only come near.</summary>
    internal WhiteLight? Temperature { get; init; }

    public static HexColour? Parse(string text)
    {
        if (text is not ['#', .. string digits]) return null;
        if (digits.Length is not (6 or 8) || !digits.All(char.IsAsciiHexDigit)) return null;
        byte[] levels = Convert.FromHexString(digits);
        return new HexColour(levels[0], levels[1], levels[2], levels.ElementAtOrDefault(3));
    }

    /// <summary>
    /// The level, from 0 to 255, of one die. White dies show the colour's brightness at its nearest colour temperature.
    /// </summary>
    public double LevelOf(char die, bool wwa)
    {
        if (!wwa) return die switch { 'r' => Red, 'g' => Green, 'b' => Blue, _ => White };
        int brightest = Math.Max(Math.Max(Red, Green), Math.Max(Blue, White));
        var colour = Chromaticity.OfScreenColour(Red + White, Green + White, Blue + White);
        return brightest * WwaMix.Share(die, WwaMix.PositionOf(colour));
    }

    public override string ToString()
    {
        string rgb = $"#{Red:x2}{Green:x2}{Blue:x2}";
        return White == 0 ? rgb : $"{rgb}{White:x2}";
    }
}
