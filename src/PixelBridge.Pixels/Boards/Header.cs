namespace PixelBridge.Pixels.Boards;

/// <summary>The 40-pin header, which is the same on every model.</summary>
internal static class Header
{
    public const int Pins = 40;

    private static ReadOnlySpan<byte> PinsByGpio =>
        [27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13];

    public static int PinOf(int gpio) => PinsByGpio[gpio];

    /// <summary>Null for power and ground.</summary>
    public static int? GpioOf(int pin) => PinsByGpio.IndexOf((byte)pin) is >= 0 and var gpio ? gpio : null;

    public static string NameOf(int pin) => pin switch
    {
        1 or 17 => "3.3 V",
        2 or 4 => "5 V",
        _ => GpioOf(pin) is { } gpio ? $"GPIO {gpio}" : "Ground",
    };
}
