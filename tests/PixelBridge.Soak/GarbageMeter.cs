using PixelBridge.Dmx;

namespace PixelBridge.Soak;

/// <param name="Collections">By the oldest generation that each one collected.</param>
/// <param name="LiveBytes">What the last background collection found in use, but for young objects.</param>
internal sealed record GarbageReport(
    int[] Collections, TimeSpan TotalPause, TimeSpan LongestPause, double BytesPerSecond, long LiveBytes)
{
    public void Print()
    {
        Verdicts.Note($"the node's collections of generations 0, 1 and 2: {string.Join(", ", Collections)}");
        Verdicts.Note(
            $"their pauses: {TotalPause.TotalMilliseconds:0.00} ms in all, " +
            $"{LongestPause.TotalMilliseconds:0.00} ms the longest");
        Verdicts.Note($"the node allocated {BytesPerSecond:0} bytes a second");
    }
}

/// <summary>The garbage and the collections of this process, from when the meter is made.</summary>
internal sealed class GarbageMeter
{
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(10);

    private readonly Lock _lock = new();
    private readonly int[] _collectionsBefore = CountCollections();
    private readonly TimeSpan _pausedBefore = GC.GetTotalPauseDuration();
    private readonly long _bytesBefore = GC.GetTotalAllocatedBytes();
    private readonly TimeSpan _start = Clock.Now;
    private TimeSpan _paused;
    private TimeSpan _longestPause;

    public GarbageMeter() => new Thread(Watch) { IsBackground = true }.Start();

    public GarbageReport Report()
    {
        long bytes = GC.GetTotalAllocatedBytes() - _bytesBefore;
        double bytesPerSecond = bytes / (Clock.Now - _start).TotalSeconds;
        int[] collections = [.. CountCollections().Zip(_collectionsBefore, (now, before) => now - before)];
        lock (_lock)
        {
            NotePauses();
            return new GarbageReport(collections, _paused, _longestPause, bytesPerSecond, LiveBytes());
        }
    }

    private static long LiveBytes()
    {
        GCGenerationInfo[] old = [.. GC.GetGCMemoryInfo(GCKind.Background).GenerationInfo[GC.MaxGeneration..]];
        return old.Sum(generation => generation.SizeAfterBytes - generation.FragmentationAfterBytes);
    }

    // The runtime counts a collection for each younger generation too.
    private static int[] CountCollections() =>
    [
        GC.CollectionCount(0) - GC.CollectionCount(1),
        GC.CollectionCount(1) - GC.CollectionCount(2),
        GC.CollectionCount(2),
    ];

    private void Watch()
    {
        while (true)
        {
            Thread.Sleep(Step);
            lock (_lock) NotePauses();
        }
    }

    // Unlike GC.GetGCMemoryInfo this makes no garbage and misses no collection. Two in one step count as one pause.
    private void NotePauses()
    {
        TimeSpan paused = GC.GetTotalPauseDuration() - _pausedBefore;
        _longestPause = Times.Later(_longestPause, paused - _paused);
        _paused = paused;
    }
}
