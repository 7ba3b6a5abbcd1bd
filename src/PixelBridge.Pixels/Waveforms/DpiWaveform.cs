using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>
/// Strips on the parallel display port, as a picture: each of a pixel's 24 colour bits is a pin. Black lines come
/// first, as the reset, and then each line holds 40 bits of every strip, or fewer for chips that need a longer bit. So
/// the mode's clock and width never change. A line ends low, and its one pixel of blanking is part of that low.
/// </summary>
/// <param name="DataBytes">Of the longest strip. Shorter ones are padded with black.</param>
public sealed record DpiWaveform(int DataBytes) : Waveform
{
    public const int FirstGpio = 4;
    public const int LastGpio = 27;

    public const int ClockKilohertz = 38_400;
    public const int Width = 1920;
    public const int BlankPixels = 1;
    public const int BlankLines = 3;
    public const int ResetLines = 5;

    // The usual pulses: 313 and 703 ns of 1250, which suit every SK6812.
    private const int ZeroHighPixels = 12;
    private const int OneHighPixels = 27;
    private const int PeriodPixels = 48;

    /// <summary>The longest strip that a mode can hold with the usual pulses.</summary>
    public const int MostBytes = (MostLines - ResetLines) * (LinePixels / PeriodPixels) / 8;

    /// <summary>Nanoseconds per pixel.</summary>
    public const double Tick = 1e6 / ClockKilohertz;

    /// <summary>
    /// For cmdline.txt. Without it the kernel draws its text console on the strips whenever nothing else has the card.
    /// </summary>
    public const string KernelArgument = "drm_kms_helper.fbdev_emulation=0";

    private const int LinePixels = Width + BlankPixels;
    private const double LineMicroseconds = LinePixels * Tick / 1000;

    // The tallest picture that a Pi 3 takes, and the shortest that keeps the display's interrupts under 400 a second.
    private const int MostLines = 2048;
    private const int FewestLines = 47;

    /// <summary>The height of the picture.</summary>
    public int Lines => Math.Max(FewestLines, ResetLines + (DataBytes * 8 + BitsPerLine - 1) / BitsPerLine);

    public override TimeSpan FrameTime => RefreshTime(Lines);

    public override PulseShape Shape => Pulses.ShapeAt(Tick);

    /// <summary>In pixels. Some bits are a little longer than the period, so that they fill a line.</summary>
    internal PulseTicks Pulses { get; private init; } = new(ZeroHighPixels, OneHighPixels, PeriodPixels);

    internal int BitsPerLine => LinePixels / Pulses.Period;

    /// <summary>The longest strip that a mode can hold with these pulses.</summary>
    internal int RoomBytes => (MostLines - ResetLines) * BitsPerLine / 8;

    /// <summary>
    /// What config.txt needs for these strips. The firmware cuts off a long line, so the parameters are spread out.
    /// </summary>
    public IReadOnlyList<string> BootLines =>
    [
        "dtoverlay=vc4-kms-v3d",
        $"dtoverlay=vc4-kms-dpi-generic,rgb888,clock-frequency={ClockKilohertz * 1000}",
        $"dtparam=hactive={Width},hfp=0,hsync={BlankPixels},hbp=0",
        $"dtparam=vactive={Lines},vfp=1,vsync=1,vbp=1",
    ];

    /// <summary>From one vsync to the next, for a picture of this height.</summary>
    public static TimeSpan RefreshTime(int lines) => TimeSpan.FromMicroseconds((lines + BlankLines) * LineMicroseconds);

    /// <summary>
    /// Null where the chips have no waveform in common. The caller holds the strips against <see cref="RoomBytes"/>.
    /// </summary>
    public static DpiWaveform? Choose(IReadOnlyList<StripWiring> strips)
    {
        const double Reset = (ResetLines + BlankLines) * LineMicroseconds;
        Chip[] chips = [.. strips.Select(strip => strip.Chip).Distinct()];
        if (chips.Max(PulseShape.ResetFor) > Reset) return null;

        var waveform = new DpiWaveform(strips.Max(strip => strip.Bytes));
        PulseTicks? fitted = waveform.Pulses.FittedBy(pulses => chips.Min(chip => Clearance(pulses, chip)));
        return fitted is null ? null : waveform with { Pulses = fitted.Value };
    }

    /// <summary>The column at which one of a line's bits starts.</summary>
    internal int ColumnOf(int bit) => bit * LinePixels / BitsPerLine;

    /// <summary>The distance in ns from any pulse to the nearest edge of the chip's windows.</summary>
    internal double Clearance(Chip chip) => Clearance(Pulses, chip);

    private static double Clearance(PulseTicks pulses, Chip chip)
    {
        // A line's bits share its pixels evenly, which for a long period leaves more than one over for each.
        int bits = LinePixels / pulses.Period;
        PulseTicks longest = pulses with { Period = (LinePixels + bits - 1) / bits };
        return Math.Min(pulses.ShapeAt(Tick).Clearance(chip), longest.ShapeAt(Tick).Clearance(chip));
    }
}
