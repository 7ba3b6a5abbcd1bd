namespace PixelBridge.Pixels.Colour;

/// <summary>A colour as typed: "#ffb060", or with a fourth byte for the white die.</summary>
public readonly record struct HexColour(byte Red, byte Green, byte Blue, byte White = 0)
{
    public static HexColour? Parse(string text)
    {
        if (text is not ['#', .. string digits] || digits.Length is not (6 or 8) || !digits.All(char.IsAsciiHexDigit)) return null;
        byte[] levels = Convert.FromHexString(digits);
        return new HexColour(levels[0], levels[1], levels[2], levels.ElementAtOrDefault(3));
    }

    /// <summary>The level, from 0 to 255, of one die. White dies show the colour's brightness at its nearest colour temperature.</summary>
    public double LevelOf(char die, bool wwa)
    {
        if (!wwa) return die switch { 'r' => Red, 'g' => Green, 'b' => Blue, _ => White };
        int brightest = Math.Max(Math.Max(Red, Green), Math.Max(Blue, White));
        return brightest * WwaMix.Share(die, WwaMix.PositionOf(Chromaticity.OfScreenColour(Red + White, Green + White, Blue + White)));
    }

    public override string ToString() => $"#{Red:x2}{Green:x2}{Blue:x2}{(White == 0 ? "" : $"{White:x2}")}";
}

/// <summary>An output's colour keys. With these defaults a level reaches the wire unchanged.</summary>
public sealed record ColourSettings
{
    public double Gamma { get; init; } = 1;

    /// <summary>From 0 to 1.</summary>
    public double Brightness { get; init; } = 1;

    /// <summary>From 0 to 1 by die letter; a die that is not listed is at 1.</summary>
    public IReadOnlyDictionary<char, double> Balance { get; init; } = new Dictionary<char, double>();

    public bool Dither { get; init; }

    public bool Smooth { get; init; }

    /// <summary>What a pixel goes to when its signal is lost.</summary>
    public HexColour LossLook { get; init; }

    public bool ChangesLevels => Gamma != 1 || Brightness != 1 || Balance.Values.Any(share => share != 1) || Smooth;
}
