using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>
/// Strips on a Pi 5's PIO block. An LED bit is one slice, with a bit for each pin from <c>LowestGpio</c> up: every pin
/// rises, the zeros fall, then the ones fall.
/// </summary>
/// <param name="PinSpan">The pins from the lowest strip's to the highest's, in use or not.</param>
/// <param name="DataBytes">Of the longest strip. Shorter ones are padded with black.</param>
public sealed record PioWaveform(int LowestGpio, int PinSpan, int DataBytes, int ResetMicroseconds) : Waveform
{
    public const int FirstGpio = 0;
    public const int LastGpio = 27;

    /// <summary>Nanoseconds per cycle of the state machine.</summary>
    public const int Tick = 25;

    // The usual pulses. 300 and 700 ns suit every SK6812, and 1225 ns is the shortest period that keeps the margin.
    public const int ZeroHighTicks = 12;
    public const int OneHighTicks = 28;
    public const int PeriodTicks = 49;

    /// <summary>Unless the patch names another.</summary>
    internal const string Device = "/dev/pio0";

    /// <summary>Slices must tile a 32-bit word.</summary>
    public int SliceBytes => PinSpan switch
    {
        <= 8 => 1,
        <= 16 => 2,
        _ => 4,
    };

    public int TransferBytes => PioEncoder.HeaderBytes + DataBytes * 8 * SliceBytes;

    public override TimeSpan FrameTime =>
        TimeSpan.FromMicroseconds(ResetMicroseconds + DataBytes * 8 * Shape.Period / 1000);

    public override PulseShape Shape => Pulses.ShapeAt(Tick);

    internal PulseTicks Pulses { get; private init; } = new(ZeroHighTicks, OneHighTicks, PeriodTicks);

    /// <summary>Null where the chips have no waveform in common.</summary>
    public static PioWaveform? Choose(IReadOnlyList<StripWiring> strips)
    {
        int lowest = strips.Min(strip => strip.Gpio);
        var waveform = new PioWaveform(
            LowestGpio: lowest,
            PinSpan: strips.Max(strip => strip.Gpio) - lowest + 1,
            DataBytes: strips.Max(strip => strip.Bytes),
            ResetMicroseconds: strips.Max(strip => PulseShape.ResetFor(strip.Chip)));
        Chip[] chips = [.. strips.Select(strip => strip.Chip).Distinct()];
        PulseTicks? fitted = waveform.Pulses.FittedBy(pulses => chips.Min(pulses.ShapeAt(Tick).Clearance));
        return fitted is null ? null : waveform with { Pulses = fitted.Value };
    }
}
