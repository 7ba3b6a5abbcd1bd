namespace PixelBridge.Pixels.Boards;

/// <summary>An SPI bus that can carry a strip, and the config.txt line that switches it on.</summary>
public sealed record SpiBus(int Number, int MosiGpio, int MisoGpio, int ClockGpio, int SelectGpio, string BootLine)
{
    public string Path => $"/dev/spidev{Number}.0";
}
