using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>
/// Strips on the parallel display port, as a picture: each of a pixel's 24 colour bits is a pin. Black lines come
/// first, as the reset, and then each line holds five bytes of every strip. A line ends low, so its one pixel of
/// blanking only lengthens a low.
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

    // 313 and 703 ns of 1250, which suits both generations of chip.
    internal const int ZeroHighPixels = 12;
    internal const int OneHighPixels = 27;
    internal const int PeriodPixels = 48;

    internal const int BytesPerLine = Width / PeriodPixels / 8;

    /// <summary>The longest strip that a mode can hold.</summary>
    public const int MostBytes = (MostLines - ResetLines) * BytesPerLine;

    /// <summary>Nanoseconds per pixel.</summary>
    public const double Tick = 1e6 / ClockKilohertz;

    /// <summary>
    /// For cmdline.txt. Without it the kernel draws its text console on the strips whenever nothing else has the card.
    /// </summary>
    public const string KernelArgument = "drm_kms_helper.fbdev_emulation=0";

    private const double LineMicroseconds = (Width + BlankPixels) * Tick / 1000;

    // The tallest picture that a Pi 3 takes, and the shortest that keeps the display's interrupts under 400 a second.
    private const int MostLines = 2048;
    private const int FewestLines = 47;

    /// <summary>The height of the picture.</summary>
    public int Lines => Math.Max(FewestLines, ResetLines + (DataBytes + BytesPerLine - 1) / BytesPerLine);

    public override TimeSpan FrameTime => RefreshTime(Lines);

    public override PulseShape Shape => new(ZeroHighPixels * Tick, OneHighPixels * Tick, PeriodPixels * Tick);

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
    /// Null where the chips have no waveform in common. The caller holds the strips against <see cref="MostBytes"/>.
    /// </summary>
    public static DpiWaveform? Choose(IReadOnlyList<StripWiring> strips)
    {
        var waveform = new DpiWaveform(strips.Max(strip => strip.Bytes));
        PulseShape shape = waveform.Shape;
        PulseShape atLineEnd = shape with { Period = shape.Period + BlankPixels * Tick };
        const double Reset = (ResetLines + BlankLines) * LineMicroseconds;
        bool Suits(Chip chip) => shape.Fits(chip) && atLineEnd.Fits(chip) && PulseShape.ResetFor(chip) <= Reset;
        return strips.All(strip => Suits(strip.Chip)) ? waveform : null;
    }
}
