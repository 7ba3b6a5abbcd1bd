namespace PixelBridge.Dmx;

internal static class Times
{
    public static readonly TimeSpan AtOnce = TimeSpan.Zero;
    public static readonly TimeSpan Never = TimeSpan.MaxValue;

    public static TimeSpan Earlier(TimeSpan a, TimeSpan b) => a < b ? a : b;

    public static TimeSpan Later(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
