namespace PixelBridge.Engine.Snapshots;

/// <summary>Times from a frame's last packet to the start of its transfer.</summary>
internal sealed class DelayHistogram
{
    public static readonly double[] BoundsInSeconds =
        [0.000_05, 0.000_1, 0.000_25, 0.000_5, 0.001, 0.002_5, 0.005, 0.01, 0.025, 0.05, 0.1];

    private readonly long[] _counts = new long[BoundsInSeconds.Length + 1];

    /// <summary>One for each bound, not cumulative, and one for the rest.</summary>
    public ReadOnlySpan<long> Counts => _counts;

    public double SumInSeconds { get; private set; }

    public void Add(TimeSpan delay)
    {
        int bucket = 0;
        while (bucket < BoundsInSeconds.Length && delay.TotalSeconds > BoundsInSeconds[bucket]) bucket++;
        _counts[bucket]++;
        SumInSeconds += delay.TotalSeconds;
    }

    public void CopyTo(DelayHistogram copy)
    {
        Counts.CopyTo(copy._counts);
        copy.SumInSeconds = SumInSeconds;
    }
}
