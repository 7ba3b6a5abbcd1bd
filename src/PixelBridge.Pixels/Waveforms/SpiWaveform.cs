using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>
/// One strip on an SPI data pin: each LED bit is a symbol of 4 or 8 SPI bits that starts high and ends low.
/// </summary>
/// <param name="Tick">Nanoseconds per SPI bit at the board's slowest real clock.</param>
public sealed record SpiWaveform(
    int RequestHz, int SymbolBits, int ZeroHighBits, int OneHighBits, double Tick, int LeadBytes, int DataBytes)
    : Waveform
{
    /// <summary>The Broadcom driver splits a longer transfer, and the pause latches the strip.</summary>
    public const int LongestBroadcomTransfer = 65532;

    // Shorter transfers go without DMA, and then have a gap after each byte.
    private const int ShortestTransfer = 96;
    private const int TailBytes = 4;

    // LED bits per second: from just over the nominal 800,000 down to where no window can hold.
    private const int FastestBitRate = 812_500;
    private const int SlowestBitRate = 600_000;
    private const int BitRateStep = 2_500;

    public int TransferBytes => Math.Max(ShortestTransfer, LeadBytes + DataBytes * SymbolBits + TailBytes);

    public override TimeSpan FrameTime => TimeSpan.FromMicroseconds(TransferBytes * (8 + PauseBits) * Tick / 1000);

    public override PulseShape Shape => new(ZeroHighBits * Tick, OneHighBits * Tick, SymbolBits * Tick);

    /// <summary>The idle clocks after each byte. Every byte ends low, so they only lengthen a low.</summary>
    internal int PauseBits { get; init; }

    /// <summary>In ns: the low after a zero that ends a byte.</summary>
    internal double LongestLow => (SymbolBits - ZeroHighBits + PauseBits) * Tick;

    /// <summary>The fastest waveform that fits the chip at every clock the board may have, or null.</summary>
    public static SpiWaveform? Choose(StripWiring strip, Board board, int symbolBits)
    {
        for (int bitRate = FastestBitRate; bitRate >= SlowestBitRate; bitRate -= BitRateStep)
        {
            int request = bitRate * symbolBits;
            double[] ticks = [.. board.SpiClocks.Select(clock => TickAt(clock, request))];
            if (BestSymbols(strip.Chip, ticks, symbolBits) is not var (zero, one)) continue;

            int lead = (int)Math.Ceiling(PulseShape.ResetFor(strip.Chip) * 1000 / (8 * ticks.Min()));
            return new SpiWaveform(
                RequestHz: request,
                SymbolBits: symbolBits,
                ZeroHighBits: zero,
                OneHighBits: one,
                Tick: ticks.Max(),
                LeadBytes: lead,
                DataBytes: strip.Bytes);
        }
        return null;
    }

    /// <summary>Nanoseconds per SPI bit: the controllers divide their clock by an even number, rounded up.</summary>
    internal static double TickAt(int sourceHz, int requestHz)
    {
        int divisor = (sourceHz + requestHz - 1) / requestHz;
        return (divisor + divisor % 2) * 1e9 / sourceHz;
    }

    private static (int Zero, int One)? BestSymbols(Chip chip, double[] ticks, int symbolBits) =>
        (from zero in Enumerable.Range(1, symbolBits - 2)
         from one in Enumerable.Range(zero + 1, symbolBits - 1 - zero)
         let clearance = ticks.Min(tick => new PulseShape(zero * tick, one * tick, symbolBits * tick).Clearance(chip))
         where clearance >= PulseShape.Margin
         orderby clearance descending, zero descending, one
         select ((int, int)?)(zero, one)).FirstOrDefault();
}
