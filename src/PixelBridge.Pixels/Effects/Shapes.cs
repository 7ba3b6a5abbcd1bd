namespace PixelBridge.Pixels.Effects;

/// <summary>
/// The effects that travel. Each gives every cell its share of colour 1, from 0 to 1. <c>size</c> is a part of the
/// segment, and <c>phase</c> a part of a cycle, both from 0 to 1.
/// </summary>
internal static class Shapes
{
    /// <summary>At full size and no phase, the first cell is colour 1 and the last colour 2.</summary>
    public static void Gradient(Span<float> shares, double size, double phase)
    {
        double step = 0.5 / Math.Max(1, size * (shares.Length - 1));
        for (int cell = 0; cell < shares.Length; cell++) shares[cell] = Triangle(cell * step - phase);
    }

    public static void Meter(Span<float> shares, double size, double phase) =>
        Blocks(shares, repeat: shares.Length, lit: size, phase);

    /// <summary>At its smallest, every third cell.</summary>
    public static void Chase(Span<float> shares, double size, double phase) =>
        Blocks(shares, repeat: Math.Max(3, size * shares.Length), lit: 1.0 / 3, phase);

    public static void Wave(Span<float> shares, double size, double phase)
    {
        double step = 1 / Math.Max(4, size * shares.Length);
        for (int cell = 0; cell < shares.Length; cell++) shares[cell] = Ease(Triangle(cell * step - phase));
    }

    /// <param name="heading">At 1 the tail is towards the first cell, and at -1 towards the last.</param>
    public static void Comet(Span<float> shares, double size, double phase, double heading)
    {
        // On very few cells it leaves the segment for a while, or it would light them all the time.
        double lap = Math.Max(4, shares.Length);
        double tail = size * (lap - 3);
        double fallBefore = 1 / (1 + tail * (1 + heading) / 2);
        double fallAfter = 1 / (1 + tail * (1 - heading) / 2);
        double head = phase * lap;
        for (int cell = 0; cell < shares.Length; cell++)
        {
            double before = cell <= head ? head - cell : head - cell + lap;

            // The head is a cell wide, so that some cell is at full wherever it stands.
            double fallen = double.MinNative((before - 0.5) * fallBefore, (lap - before - 0.5) * fallAfter);
            float left = Limit(1 - (float)fallen);
            shares[cell] = left * left;
        }
    }

    /// <summary>1 at each whole number and 0 halfway between.</summary>
    public static float Triangle(double cycles) => (float)Math.Abs(2 * Fraction(cycles) - 1);

    public static double Fraction(double cycles) => cycles - Math.Floor(cycles);

    /// <summary>From 0 to 1, with no corner at either end.</summary>
    public static float Ease(float part) => part * part * (3 - 2 * part);

    public static float Limit(float share) => float.MinNative(float.MaxNative(share, 0), 1);

    // A cell's share is how much of it a block covers, so an edge moves smoothly from one cell to the next.
    private static void Blocks(Span<float> shares, double repeat, double lit, double phase)
    {
        double step = 1 / repeat;
        double before = LitUpTo(-phase, lit);
        for (int cell = 0; cell < shares.Length; cell++)
        {
            double after = LitUpTo((cell + 1) * step - phase, lit);
            shares[cell] = Limit((float)((after - before) * repeat));
            before = after;
        }
    }

    private static double LitUpTo(double cycles, double lit) =>
        Math.Floor(cycles) * lit + double.MinNative(Fraction(cycles), lit);
}
