using PixelBridge.Hardware.Spi;

namespace PixelBridge.Hardware.Boot;

/// <summary>
/// The kernel argument spidev.bufsiz, in bytes, by the same rules that the spi driver starts or refuses by.
/// </summary>
public static class SpiBuffer
{
    public const int Default = 4096;

    public static int Needed(int transferBytes) => SpiPort.BufferNeeded(transferBytes);

    public static int ToAskFor(int transferBytes) => SpiPort.BufferToAskFor(transferBytes);
}
