namespace PixelBridge.Pixels.Colour;

/// <summary>
/// Colour temperature on three white dies. A position from 0 to 1 runs evenly in mireds from amber through warm to
/// cool, by cross-fading two neighbours. Brightness is level from warm to cool and falls smoothly towards amber, which
/// is the weaker die: holding it level throughout would cost three quarters of the light.
/// </summary>
internal static class WwaMix
{
    // Chromaticity, and the middle of the datasheet's range in millicandela.
    public static readonly (Chromaticity Colour, double Brightness) Amber = (new(0.569, 0.424), 345);
    public static readonly (Chromaticity Colour, double Brightness) Warm = (new(0.445, 0.402), 1537.5);
    public static readonly (Chromaticity Colour, double Brightness) Cool = (new(0.314, 0.318), 1537.5);

    private static readonly double Warmest = Amber.Colour.Mireds;
    private static readonly double Middle = Warm.Colour.Mireds;
    private static readonly double Coolest = Cool.Colour.Mireds;

    public static double PositionOf(Chromaticity colour) =>
        Math.Clamp((Warmest - colour.Mireds) / (Warmest - Coolest), 0, 1);

    /// <summary>How far a die is on, from 0 to 1.</summary>
    public static double Share(char die, double position)
    {
        double mireds = Warmest + (Coolest - Warmest) * position;
        bool amberSide = mireds > Middle;
        if (die == (amberSide ? 'c' : 'a')) return 0;

        var end = amberSide ? Amber : Cool;
        double MiredsAt(double part) =>
            Chromaticity.Mix(end.Colour, part * end.Brightness, Warm.Colour, (1 - part) * Warm.Brightness).Mireds;
        bool IsPast(double part) => (MiredsAt(part) > mireds) == amberSide;
        double share = position is <= 0 or >= 1 ? 1 : Chromaticity.Solve(0, 1, IsPast);
        return die == 'w' ? 1 - share : share;
    }
}
