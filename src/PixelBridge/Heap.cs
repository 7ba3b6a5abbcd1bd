using System.Runtime;

namespace PixelBridge;

internal static class Heap
{
    // The runtime collects a heap of this size in the background. For a small one it stops every thread.
    private const long LargeBytes = 24_000_000;

    /// <summary>
    /// Moves all that has been made so far to the oldest generation, which from then on is collected only in the
    /// background. That stops every thread for milliseconds, so it is done at the start, and not left to the show.
    /// </summary>
    public static void Settle()
    {
        GC.Collect(1);
        GC.Collect(1);
        GCSettings.LatencyMode = GCLatencyMode.SustainedLowLatency;
    }

    /// <summary>After work that may have left many megabytes. Left to the runtime, they can double the heap.</summary>
    public static void CollectIfLarge()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) < LargeBytes) return;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
    }
}
