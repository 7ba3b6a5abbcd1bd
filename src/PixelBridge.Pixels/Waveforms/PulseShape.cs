using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>The high times of a zero and a one, and the period of both, in nanoseconds.</summary>
public readonly record struct PulseShape(double T0H, double T1H, double Period)
{
    /// <summary>Kept clear at each edge of a window, in ns, for level shifters whose rise and fall differ.</summary>
    internal const double Margin = 20;

    /// <summary>The distance in ns to the nearest edge of any window; negative outside one.</summary>
    internal double Clearance(Chip chip)
    {
        double zero = Math.Min(Inside(chip.T0H, T0H), Inside(chip.T0L, Period - T0H));
        double one = Math.Min(Inside(chip.T1H, T1H), Inside(chip.T1L, Period - T1H));
        return Math.Min(Math.Min(zero, one), Inside(chip.Period, Period));
    }

    /// <summary>
    /// The low to send before a frame, in microseconds. Some datasheets say "more than", so it is a tenth longer.
    /// </summary>
    internal static int ResetFor(Chip chip) => chip.ResetMicroseconds * 11 / 10;

    private static double Inside(Window window, double length) => Math.Min(length - window.Least, window.Most - length);
}
