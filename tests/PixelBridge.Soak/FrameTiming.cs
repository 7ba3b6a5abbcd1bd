using System.Diagnostics;

namespace PixelBridge.Soak;

/// <summary>When the console sent a run of frames, beside when the device got them. Results are in ms.</summary>
internal sealed class FrameTiming
{
    private readonly int _firstFrame;
    private readonly long[] _syncTimes;
    private readonly double[] _sortedDelays;

    /// <param name="syncTimes">Of the frames from <paramref name="firstFrame"/> on.</param>
    /// <param name="transferTimes">As <see cref="CheckingDriver.TransferTimes"/>.</param>
    public FrameTiming(int firstFrame, long[] syncTimes, long[] transferTimes)
    {
        List<int> shown = [];
        List<long> transfers = [];
        List<double> delays = [];
        foreach (var (index, sync) in syncTimes.Index())
        {
            long transfer = transferTimes[firstFrame + index];
            if (transfer == 0) continue;
            shown.Add(index);
            transfers.Add(transfer);
            delays.Add(Milliseconds(sync, transfer));
        }
        if (transfers.Count < 2) throw new IOException($"The node showed {transfers.Count} of the frames.");

        _firstFrame = firstFrame;
        _syncTimes = syncTimes;
        _sortedDelays = [.. delays.Order()];

        // A node that starts late or stops early has left a gap too, though with a frame on one side only.
        double atTheStart = Milliseconds(syncTimes[0], transfers[0]);
        double atTheEnd = Milliseconds(transfers[^1], syncTimes[^1]);
        LongestGap = Math.Max(LongestGapIn(transfers), Math.Max(atTheStart, atTheEnd));

        // Each gap is set against the console's own at that moment, so that one late frame of its hides no other.
        GapBeyondTheConsoles = Math.Max(atTheStart, atTheEnd);
        for (int at = 1; at < shown.Count; at++)
        {
            double consoles = LongestGapIn(syncTimes[shown[at - 1]..(shown[at] + 1)]);
            double beyond = Milliseconds(transfers[at - 1], transfers[at]) - consoles;
            GapBeyondTheConsoles = Math.Max(GapBeyondTheConsoles, beyond);
        }
    }

    /// <summary>Between the starts of two consecutive new frames at the device.</summary>
    public double LongestGap { get; }

    /// <summary>The most by which such a gap was longer than that between the frames' sync packets.</summary>
    public double GapBeyondTheConsoles { get; }

    /// <summary>By the clock, since a console that stalls falls behind its frame rate.</summary>
    public TimeSpan SentBetween(int from, int to) => Stopwatch.GetElapsedTime(SyncTimeOf(from), SyncTimeOf(to));

    public void Print()
    {
        Verdicts.Note($"longest gap between frames: {LongestGap:0.00} ms raw");
        Verdicts.Note($"the most that the node added to the console's own gap: {GapBeyondTheConsoles:0.00} ms");
        Verdicts.Note(
            $"sync packet to transfer: median {Delay(0.5):0.00} ms, 99.9th percentile {Delay(0.999):0.00} ms, " +
            $"longest {Delay(1):0.00} ms");
        Verdicts.Note($"frames not shown: {_syncTimes.Length - _sortedDelays.Length} of {_syncTimes.Length}");
    }

    private static double Milliseconds(long from, long to) => Stopwatch.GetElapsedTime(from, to).TotalMilliseconds;

    private static double LongestGapIn(IReadOnlyList<long> times) => times.Zip(times.Skip(1), Milliseconds).Max();

    private long SyncTimeOf(int frame) => _syncTimes[Math.Clamp(frame - _firstFrame, 0, _syncTimes.Length - 1)];

    private double Delay(double quantile)
    {
        int rank = (int)Math.Ceiling(quantile * _sortedDelays.Length);
        return _sortedDelays[rank - 1];
    }
}
