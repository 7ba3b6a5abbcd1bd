using PixelBridge.Pixels.Boards;

namespace PixelBridge.Hardware.Boot;

/// <summary>Everything in config.txt that is known to take header pins.</summary>
public static class PinClaims
{
    public static IReadOnlyList<PinClaim> Of(BootConfig config, Board board)
    {
        PinClaim[] overlays = [.. config.Overlays.Select(each => OverlayPins.Of(each, board)).OfType<PinClaim>()];

        // An overlay for bus 0 replaces the chip selects that the bus had before.
        PinClaim? bus0 = overlays.LastOrDefault(claim => claim is { SpiBus: 0, Line.IsCertain: true });
        PinClaim?[] claims =
        [
            Switched(config, "SPI bus 0", [7, 8, 9, 10, 11], "spi") is { } spi ? spi with { SpiBus = 0 } : null,
            Switched(config, "I2C", [2, 3], "i2c_arm", "i2c", "i2c1"),
            Switched(config, "I2C bus 0", [0, 1], "i2c_vc", "i2c0"),
            Switched(config, "I2S audio", [18, 19, 20, 21], "i2s"),
            board == Board.Pi5 ? SerialPortOfPi5(config) : SerialPort(config),
            .. config.Settings.Where(setting => setting.Name == "gpio").Select(SetAtBoot),
            .. overlays,
        ];
        return [.. claims.OfType<PinClaim>().Select(WithSelectsOfBus0)];

        PinClaim WithSelectsOfBus0(PinClaim claim) =>
            claim.SpiBus == 0 && bus0 is not null ? claim with { Gpios = bus0.Gpios } : claim;
    }

    /// <summary>The overlays whose pins are not known.</summary>
    public static IEnumerable<BootOverlay> Unknown(BootConfig config, Board board) =>
        config.Overlays.Where(overlay => OverlayPins.Of(overlay, board) is null);

    private static PinClaim? Switched(BootConfig config, string title, int[] gpios, params string[] names)
    {
        BootSetting[] on = StillOn(config.Parameters.Where(parameter => names.Contains(parameter.Name)));
        return on.Length > 0 ? new PinClaim(title, gpios, Overlay: null, Settings: on) : null;
    }

    // Nothing if the last word is off; else every line that says on, since removing one would uncover the one before.
    private static BootSetting[] StillOn(IEnumerable<BootSetting> settings)
    {
        BootSetting[] all = [.. settings];
        int off = Array.FindLastIndex(all, setting => setting is { IsOn: false, Line.IsCertain: true });
        return [.. all.Skip(off + 1).Where(setting => setting.IsOn)];
    }

    // It is on by default where Bluetooth does not have the first UART.
    private static PinClaim? SerialPort(BootConfig config)
    {
        BootSetting[] all = [.. config.Settings.Where(setting => setting.Name == "enable_uart")];
        BootSetting[] on = StillOn(all);
        bool switchedOff = all.Any(setting => setting is { IsOn: false, Line.IsCertain: true });
        bool uartIsFree = config.Models.Contains("pi2") || config.Overlays.Any(FreesFirstUart);
        bool byDefault = uartIsFree && !switchedOff;
        return on.Length > 0 || byDefault ? SerialPins(on) with { IsDefault = byDefault } : null;
    }

    private static bool FreesFirstUart(BootOverlay overlay) =>
        overlay.Name is "disable-bt" or "miniuart-bt" or "pi3-disable-bt" or "pi3-miniuart-bt";

    // A Pi 5's console has a connector of its own. enable_uart moves it to the header unless a cable is found there.
    private static PinClaim? SerialPortOfPi5(BootConfig config)
    {
        BootSetting[] on =
        [
            .. StillOn(config.Settings.Where(setting => setting.Name == "enable_uart")),
            .. StillOn(config.Parameters.Where(parameter => parameter.Name is "uart0" or "uart0_console")),
        ];
        return on.Length > 0 ? SerialPins(on) : null;
    }

    private static PinClaim SerialPins(BootSetting[] on) =>
        new("the serial port", Gpios: [14, 15], Overlay: null, Settings: on) { IsSerialPort = true };

    // gpio=4,17-19=op,dh. A pin that is only made an input or held low does a strip no harm.
    private static PinClaim? SetAtBoot(BootSetting setting)
    {
        if (setting.Value.Split('=') is not [var pins, var modes]) return null;
        if (!modes.Split(',').Any(mode => mode is "dh" or ['a', _])) return null;
        int[] gpios =
        [
            .. from range in pins.Split(',')
               let ends = range.Split('-').Select(BootSetting.ParseNumber).ToArray()
               from gpio in OverlayPins.Header
               where gpio >= ends[0] && gpio <= ends[^1]
               select gpio,
        ];
        return new($"'{setting.Text}'", gpios, null, [setting]);
    }
}
