namespace PixelBridge.Pixels.Colour;

/// <summary>An output's colour keys. With these defaults a level reaches the wire unchanged.</summary>
public sealed record ColourSettings
{
    public double Gamma { get; init; } = 1;

    /// <summary>From 0 to 1.</summary>
    public double Brightness { get; init; } = 1;

    /// <summary>From 0 to 1 by die letter; a die that is not listed is at 1.</summary>
    public IReadOnlyDictionary<char, double> Balance { get; init; } = new Dictionary<char, double>();

    public bool Dither { get; init; }

    /// <summary>A level that is nearer than this to a whole one is rounded, not dithered. At most a half.</summary>
    internal double LeastDithered { get; init; }

    public bool Smooth { get; init; }

    /// <summary>What a pixel goes to when its signal is lost.</summary>
    public HexColour LossLook { get; init; }

    /// <summary>What a pixel shows until its first signal, if that is a colour.</summary>
    internal HexColour? StartLook { get; init; }

    public bool ChangesLevels => Gamma != 1 || Brightness != 1 || Balance.Values.Any(share => share != 1) || Smooth;
}
