namespace PixelBridge.Pixels.Effects;

/// <summary>
/// The effects that look random. Each gives every cell its share of colour 1, as <see cref="Shapes"/> do, from nothing
/// but the cell, the cycles run and a seed: they stand still, run backwards and agree between nodes like the others.
/// </summary>
internal static class Noise
{
    private const int SparksPerCycle = 2;
    private const float SparkRise = 0.15f;

    /// <param name="size">From a spark here and there at 0, to every cell at 1.</param>
    /// <param name="first">The first cell's number in its picture.</param>
    public static void Sparkle(Span<float> shares, int first, double size, double cycles, int seed)
    {
        float density = (float)double.Lerp(0.02, 1.25, size * size);

        // Sparks near the limit are dimmer, so that a change of size fades them in.
        float perDensity = 5 / density;
        for (int cell = 0; cell < shares.Length; cell++)
        {
            int place = (first + cell) << 8 | seed;
            double time = cycles * SparksPerCycle + Random(~place, 0);
            double turn = Math.Floor(time);
            float age = (float)(time - turn);
            float light = float.MinNative(age * (1 / SparkRise), (1 - age) * (1 / (1 - SparkRise)));
            float lot = Random(place, double.ConvertToIntegerNative<long>(turn));
            shares[cell] = light * light * Shapes.Limit((density - lot) * perDensity);
        }
    }

    /// <param name="size">How much of the segment burns as one flame.</param>
    public static void Flicker(Span<float> shares, double size, double cycles, int seed)
    {
        double step = 1 / Math.Max(1, size * shares.Length);
        int flame = 0;
        float left = Flame(seed, cycles);
        float right = Flame(1 << 8 | seed, cycles);
        for (int cell = 0; cell < shares.Length; cell++)
        {
            double along = cell * step;
            if (along >= flame + 1)
            {
                flame++;
                left = right;
                right = Flame((flame + 1) << 8 | seed, cycles);
            }
            shares[cell] = float.Lerp(left, right, Shapes.Ease((float)(along - flame)));
        }
    }

    // A slow sway with a quick flutter on it. Squared, it is mostly bright with short dips, as a flame is.
    private static float Flame(int place, double cycles)
    {
        double time = cycles + Random(~place, 0);
        float dip = 0.65f * Drift(place, 3 * time) + 0.35f * Drift(~place, 8 * time);
        return Shapes.Limit(1 - 1.3f * dip * dip);
    }

    private static float Drift(int place, double time)
    {
        double whole = Math.Floor(time);
        long turn = double.ConvertToIntegerNative<long>(whole);
        return float.Lerp(Random(place, turn), Random(place, turn + 1), Shapes.Ease((float)(time - whole)));
    }

    /// <summary>From 0 to 1, and always the same for the same two numbers.</summary>
    private static float Random(int place, long turn)
    {
        ulong bits = (ulong)(turn << 32 | (uint)place) * 0x9E3779B97F4A7C15;
        bits = (bits ^ bits >> 32) * 0xD6E8FEB86659FD93;
        bits = (bits ^ bits >> 32) * 0xD6E8FEB86659FD93;
        return (int)(bits >> 40) * (1f / (1 << 24));
    }
}
