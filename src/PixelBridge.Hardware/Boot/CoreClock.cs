using PixelBridge.Pixels.Boards;

namespace PixelBridge.Hardware.Boot;

/// <summary>
/// The range, in MHz, over which the firmware of a Pi before the 5 will move the clock that SPI divides.
/// </summary>
/// <param name="Advised">What to hold it at.</param>
/// <param name="Settings">The lines that set the clock itself.</param>
public sealed record CoreClock(int Idle, int Top, int Advised, bool IsCertain, IReadOnlyList<BootSetting> Settings)
{
    public bool IsSteady => IsCertain && Idle == Top;

    public static CoreClock Of(BootConfig config, Board board)
    {
        bool isPi4 = board == Board.Pi4;
        BootSetting? top = config["core_freq"] ?? config["gpu_freq"];
        BootSetting? idle = config["core_freq_min"] ?? config["gpu_freq_min"];
        bool isHeld = config["force_turbo"] is { IsOn: true, Line.IsCertain: true } ||
                      config["core_freq_fixed"] is { IsOn: true, Line.IsCertain: true };

        // A 4K screen at 60 Hz raises a Pi 4's clock, whatever core_freq says.
        int least = isPi4 && config["hdmi_enable_4kp60"]?.IsOn == true ? 550 : 0;
        int highest = Math.Max(least, top?.Number ?? (isPi4 ? 500 : 400));
        int unheldIdle = idle?.Number ?? (isPi4 ? 200 : 250);
        int lowest = isHeld ? highest : Math.Min(highest, unheldIdle);
        return new CoreClock(
            Idle: lowest,
            Top: highest,
            Advised: Math.Max(least, isPi4 ? 500 : 250),
            IsCertain: top?.Line.IsCertain != false && idle?.Line.IsCertain != false,
            Settings: [.. config.Settings.Where(setting => setting.Name is "core_freq" or "core_freq_min")]);
    }
}
