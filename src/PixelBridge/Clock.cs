using System.Diagnostics;

namespace PixelBridge;

internal static class Clock
{
    private static readonly long Origin = Stopwatch.GetTimestamp();

    /// <summary>Monotonic: a Pi's wall clock jumps when the network comes up.</summary>
    public static TimeSpan Now => Stopwatch.GetElapsedTime(Origin);
}
