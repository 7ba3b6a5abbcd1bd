namespace PixelBridge.Dmx.Merging;

internal static class Sequence
{
    private const int Window = 20;

    /// <summary>E1.31 section 6.7.2. The counter wraps, so 255 after 0 is one step back.</summary>
    public static bool IsStale(byte last, byte next) => unchecked((sbyte)(next - last)) is <= 0 and > -Window;

    /// <summary>Packets that never came. A long jump is a sender that restarted, not a loss.</summary>
    public static int Missed(byte last, byte next)
    {
        int step = unchecked((sbyte)(next - last));
        return step is > 1 and < Window ? step - 1 : 0;
    }
}
