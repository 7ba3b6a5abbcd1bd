using System.Collections;

namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>
/// Finds the rate that a line was sampled at from its edges. Saleae's CSV does not give one, and a file that was made
/// from a VCD gives that file's unit of time. Lengths are in nanoseconds.
/// </summary>
internal sealed class SampleGrid
{
    // Each end of a pulse may have been rounded to a nanosecond.
    private const double Rounding = 1.01;
    private const int LongestNoted = 4096;

    // A clean signal can fall on a finer grid than this by design, but not on a coarser one.
    private const double CoarsestByDesign = 100;

    // The rates of Saleae's analysers and of the common ones that sigrok drives.
    private static readonly double[] Megahertz =
    [
        0.1, 0.2, 0.25, 0.5, 1, 2, 2.5, 3, 4, 5, 6, 6.25, 8, 10, 12, 12.5, 16, 20, 24, 25, 32, 40, 48, 50, 80, 100, 125,
        200, 250, 500,
    ];

    private readonly List<double> _fitting = [.. Megahertz.Select(rate => 1000 / rate)];
    private readonly BitArray _highs = new(LongestNoted);
    private readonly BitArray _lows = new(LongestNoted);

    public void Add(double length, bool high)
    {
        if (length < LongestNoted - 1)
        {
            BitArray seen = high ? _highs : _lows;
            int rounded = (int)Math.Round(length);
            if (seen[rounded]) return;
            seen[rounded] = true;
        }
        for (int at = _fitting.Count - 1; at >= 0; at--)
        {
            if (Math.Abs(Math.IEEERemainder(length, _fitting[at])) > Rounding) _fitting.RemoveAt(at);
        }
    }

    /// <param name="stated">The sample that the file gives, if it does.</param>
    public double SampleFor(double? stated, double resolution)
    {
        bool IsShown(double sample) => HasJitter(_highs, sample) || HasJitter(_lows, sample) ||
            (stated is null && sample > CoarsestByDesign);

        double finest = stated ?? resolution;
        return _fitting.Where(sample => sample > finest * 1.5).FirstOrDefault(IsShown, finest);
    }

    // An analyser's clock drifts against the signal's, so it gives equal pulses lengths that differ by one sample.
    private static bool HasJitter(BitArray seen, double sample)
    {
        bool IsSeenNear(int length) =>
            length + 1 < LongestNoted && (seen[length - 1] || seen[length] || seen[length + 1]);

        int step = (int)Math.Round(sample);
        return Enumerable.Range(0, LongestNoted).Any(length => seen[length] && IsSeenNear(length + step));
    }
}
