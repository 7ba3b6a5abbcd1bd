using System.Diagnostics;

namespace PixelBridge;

internal static class Clock
{
    private static readonly long Origin = Stopwatch.GetTimestamp();

    /// <summary>Monotonic: a Pi's wall clock jumps when the network comes up.</summary>
    public static TimeSpan Now => Stopwatch.GetElapsedTime(Origin);

    public static TimeSpan Earlier(TimeSpan a, TimeSpan b) => a < b ? a : b;

    public static TimeSpan Later(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
