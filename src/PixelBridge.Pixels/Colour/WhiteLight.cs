namespace PixelBridge.Pixels.Colour;

/// <summary>A look given as a colour temperature: "2700K 60%".</summary>
/// <param name="Level">From 0 to 1, as on a console's fader, so before gamma.</param>
internal readonly record struct WhiteLight(int Kelvin, double Level)
{
    public const int Warmest = 1500;
    public const int Coolest = 10_000;

    /// <summary>
    /// How far a die is on at full level, from 0 to 1. An RGBW chip's white die stays off, as its tint is not known.
    /// </summary>
    public double ShareOf(char die, bool wwa)
    {
        var colour = Chromaticity.OfBlackBody(Kelvin);
        if (wwa) return WwaMix.Share(die, WwaMix.PositionOf(colour));
        var (red, green, blue) = colour.ToRgb();
        return Math.Max(0, die switch { 'r' => red, 'g' => green, 'b' => blue, _ => 0 });
    }

    public HexColour ToColour() => new(ByteOf('r'), ByteOf('g'), ByteOf('b')) { Temperature = this };

    private byte ByteOf(char die) => (byte)Math.Round(255 * Level * ShareOf(die, wwa: false));
}
