namespace PixelBridge.Hardware.Boot;

/// <summary>The kernel argument spidev.bufsiz, in bytes.</summary>
public static class SpiBuffer
{
    public const int Default = 4096;

    /// <summary>spidev rounds a transfer up to a multiple of this before it compares it with its buffer.</summary>
    internal const int DmaAlignment = 128;

    private const int Usual = 65536;

    public static int Needed(int transferBytes) => RoundUp(transferBytes, DmaAlignment);

    public static int ToAskFor(int transferBytes) => RoundUp(transferBytes, Usual);

    private static int RoundUp(int bytes, int step) => (bytes + step - 1) / step * step;
}
