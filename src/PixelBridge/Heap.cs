using System.Runtime;

namespace PixelBridge;

internal static class Heap
{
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

    /// <summary>After work that left many megabytes, which would otherwise pile up. The show goes on.</summary>
    public static void CollectInBackground() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
}
