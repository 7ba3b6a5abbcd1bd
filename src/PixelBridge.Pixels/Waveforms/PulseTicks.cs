namespace PixelBridge.Pixels.Waveforms;

/// <summary>The high times of a zero and a one, and the period of both, in ticks of a parallel driver.</summary>
internal readonly record struct PulseTicks(int ZeroHigh, int OneHigh, int Period)
{
    /// <summary>A one is high for 8 to 16 ticks longer than a zero, which the dpi encoder relies on.</summary>
    public const int MostVarying = 16;
    private const int LeastVarying = 8;

    // At either driver's tick these reach past the windows of every chip.
    private const int ShortestZero = 8;
    private const int LongestZero = 18;
    private const int Periods = 5;

    // After a one: what a PIO instruction can wait.
    private const int LongestLow = 32;

    public PulseShape ShapeAt(double tick) => new(ZeroHigh * tick, OneHigh * tick, Period * tick);

    /// <summary>
    /// The fastest pulses that keep the margin, or come nearest to it, and of those the most like these. Null if none
    /// is inside the windows.
    /// </summary>
    /// <param name="clearance">The distance in ns from some pulses to the nearest edge of any chip's window.</param>
    public PulseTicks? FittedBy(Func<PulseTicks, double> clearance)
    {
        PulseTicks usual = this;
        IEnumerable<PulseTicks?> bestFirst =
            from period in Enumerable.Range(usual.Period, Periods)
            from zero in Enumerable.Range(ShortestZero, LongestZero - ShortestZero + 1)
            from one in Enumerable.Range(zero + LeastVarying, MostVarying - LeastVarying + 1)
            let ticks = new PulseTicks(zero, one, period)
            let clear = clearance(ticks)
            let change = Math.Abs(zero - usual.ZeroHigh) + Math.Abs(one - usual.OneHigh)
            where clear > 0 && period - one <= LongestLow
            orderby Math.Min(clear, PulseShape.Margin) descending, period, change
            select (PulseTicks?)ticks;
        return bestFirst.FirstOrDefault();
    }
}
