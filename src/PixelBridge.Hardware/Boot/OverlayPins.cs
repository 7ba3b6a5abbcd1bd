using System.Text.RegularExpressions;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Hardware.Boot;

/// <summary>
/// The header pins that Raspberry Pi's commoner overlays take, after the README in the boot partition's overlays
/// folder.
/// </summary>
internal static partial class OverlayPins
{
    public static readonly int[] Header = [.. Enumerable.Range(0, 28)];

    /// <summary>Before the Pi 5, cameras and DSI screens switch this bus on, and a PoE HAT's fan is on it.</summary>
    public static readonly int[] I2c0 = [0, 1];

    private const int AmplifierMute = 22;

    private static readonly int[] I2c = [2, 3];
    private static readonly int[] I2s = [18, 19, 20, 21];
    private static readonly int[] Spi0 = [8, 9, 10, 11];

    // Each pin's parameter, and its default.
    private static readonly Dictionary<string, (string Parameter, int Gpio)[]> Movable = new()
    {
        ["dht11"] = [("gpiopin", 4)],
        ["gpio-fan"] = [("gpiopin", 12)],
        ["gpio-ir"] = [("gpio_pin", 18)],
        ["gpio-ir-tx"] = [("gpio_pin", 18)],
        ["gpio-key"] = [("gpio", 3)],
        ["gpio-poweroff"] = [("gpiopin", 26)],
        ["gpio-shutdown"] = [("gpio_pin", 3)],
        ["i2c-gpio"] = [("i2c_gpio_sda", 23), ("i2c_gpio_scl", 24)],
        ["pps-gpio"] = [("gpiopin", 18)],
        ["pwm"] = [("pin", 18)],
        ["pwm-2chan"] = [("pin", 18), ("pin2", 19)],
        ["w1-gpio"] = [("gpiopin", 4)],
        ["w1-gpio-pullup"] = [("gpiopin", 4), ("extpullup", 5)],
        ["ws2812-pio"] = [("gpio", 4)],
    };

    /// <summary>Null for an overlay that is not known.</summary>
    public static PinClaim? Of(BootOverlay overlay, Board board)
    {
        // The firmware loads the -pi5 or -pi4 form of an overlay when it is asked for the plain one.
        string name = ModelEnding().Replace(overlay.Name, "");
        var claim = new PinClaim($"the overlay {overlay.Name}", [], overlay, []);
        bool loads = !overlay.Name.EndsWith("-pi5", StringComparison.Ordinal) || board == Board.Pi5;
        if (!loads || WithoutPins().IsMatch(name)) return claim;
        if (Movable.TryGetValue(name, out var pins)) return Moved(claim, [], pins);
        if (Bus().Match(name) is { Success: true } bus)
        {
            int number = bus.Groups["number"].Value[0] - '0';
            Group selects = bus.Groups["selects"];
            return bus.Groups["kind"].Value switch
            {
                "spi" when selects.Success => Spi(claim, board, number, selects.Value[0] - '0'),
                "uart" => Uart(claim, board, number),
                "i2c" => I2cBus(claim, board, number),
                _ => null,
            };
        }

        return name switch
        {
            "enc28j60" or "w5500" => Moved(claim, Spi0, [("int_pin", 25)]),
            "mcp2515-can0" or "mcp2515-can1" => Moved(claim, Spi0, [("interrupt", 25)]),
            "ads7846" when overlay["penirq"]?.Number is { } pen => Moved(claim, Spi0, [("penirq", pen)]),
            "max98357a" when overlay["no-sdmode"]?.IsOn != true => Moved(claim, I2s, [("sdmode-pin", 4)]),
            _ => FixedPins(name, overlay, board) is { } gpios ? claim with { Gpios = gpios } : null,
        };
    }

    private static int[]? FixedPins(string name, BootOverlay overlay, Board board)
    {
        bool mutes = overlay["auto_mute_amp"]?.IsOn == true || overlay["unmute_amp"]?.IsOn == true;
        return name switch
        {
            DpiOverlay.Name => DpiOverlay.PinsOf(overlay),
            "i2c-rtc" or "i2c-sensor" or "i2c-fan" or "i2c-mux" => OnOtherBus(overlay, "i2c") ? null : I2c,
            "ads7846" => Spi0,
            "piscreen" => [.. Spi0, 17, 22, 24, 25],
            "mcp2515" or "mcp251xfd" => overlay["spi0-0"] is null && overlay["spi0-1"] is null ? null : Spi0,
            "hifiberry-dac" or "max98357a" => I2s,
            "googlevoicehat-soundcard" => [16, .. I2s],
            "rpi-digiampplus" => [.. I2c, .. I2s, AmplifierMute],
            "iqaudio-dacplus" when mutes => [.. I2c, .. I2s, AmplifierMute],
            _ when OnI2c0().IsMatch(name) => board == Board.Pi5 ? [] : I2c0,
            _ when SoundCard().IsMatch(name) => [.. I2c, .. I2s],
            _ when ParallelScreen().IsMatch(name) => Header,
            _ => null,
        };
    }

    private static bool OnOtherBus(BootOverlay overlay, string kind) => overlay.Parameters
        .Where(parameter => parameter.Line == overlay.Line)
        .Any(parameter => parameter.Name.StartsWith(kind, StringComparison.Ordinal));

    private static PinClaim Moved(PinClaim claim, int[] fixedGpios, (string Parameter, int Gpio)[] pins) => claim with
    {
        Gpios = [.. fixedGpios, .. pins.Select(pin => claim.Overlay![pin.Parameter]?.Number ?? pin.Gpio)],
        Settings = [.. claim.Overlay!.Parameters.Where(parameter => pins.Any(pin => pin.Parameter == parameter.Name))],
    };

    private static PinClaim Spi(PinClaim claim, Board board, int number, int selects)
    {
        // Bus 1 is on the same pins on every model, though only a Pi 5's can carry a strip.
        SpiBus? bus = (number == 1 ? Board.Pi5 : board).SpiBuses.FirstOrDefault(each => each.Number == number);
        if (bus is null) return claim;
        int second = bus.MosiGpio switch { 10 => 7, 2 => 24, 6 => 25, 14 => 26, _ => number == 1 ? 17 : 27 };
        (string, int)[] chipSelects = [("cs0_pin", bus.SelectGpio), ("cs1_pin", second), ("cs2_pin", 16)];
        int[] wires = [bus.MosiGpio, bus.ClockGpio];
        if (claim.Overlay!["no_miso"]?.IsOn != true) wires = [bus.MisoGpio, .. wires];
        return Moved(claim, wires, chipSelects[..selects]) with { SpiBus = number };
    }

    private static PinClaim Uart(PinClaim claim, Board board, int number)
    {
        if (board != Board.Pi5 && number < 2)
            return Moved(claim, [], [($"txd{number}_pin", 14), ($"rxd{number}_pin", 15)]) with { IsSerialPort = true };
        if (board != Board.Pi5 && board != Board.Pi4) return claim;
        int uartOnGpio0 = board == Board.Pi5 ? 1 : 2;
        int first = number == 0 ? 14 : 4 * (number - uartOnGpio0);
        bool handshake = claim.Overlay!["ctsrts"]?.IsOn == true || claim.Overlay["rs485"]?.IsOn == true;
        return claim with { Gpios = [.. Enumerable.Range(first, handshake ? 4 : 2)], IsSerialPort = number == 0 };
    }

    private static PinClaim I2cBus(PinClaim claim, Board board, int number)
    {
        int? usual = (board.Id, number) switch
        {
            (_, 0) => 0,
            (_, 1) => 2,
            ("pi5", 2) or ("pi4", 3) => 4,
            ("pi5", 3) => 6,
            ("pi4", 4) => 8,
            ("pi4", 5) => 12,
            ("pi4", 6) => 22,
            _ => null,
        };
        BootSetting[] choices = [.. claim.Overlay!.Parameters.Where(each => each.Name.Split('_') is ["pins", _, _])];
        int? first = usual;
        if (usual is not null && choices is [.., var choice])
            first = BootSetting.ParseNumber(choice.Name.Split('_')[1]);
        return first is { } data ? claim with { Gpios = [data, data + 1], Settings = choices } : claim;
    }

    [GeneratedRegex("-pi[45]$")]
    private static partial Regex ModelEnding();

    [GeneratedRegex("^(?<kind>spi|uart|i2c)(?<number>[0-6])(-(?<selects>[0-3])cs)?$")]
    private static partial Regex Bus();

    [GeneratedRegex("^(vc4-f?kms-v3d|dwc2|dwc-otg|cma|nospi10|(pi3-)?(disable-bt|disable-wifi|miniuart-bt)|pcie.*)$")]
    private static partial Regex WithoutPins();

    [GeneratedRegex("^((imx|ov)[0-9]|arducam-|adv728|tc358743$|vc4-kms-dsi-(7inch|ili|waveshare)|edt-ft5406|rpi-poe)")]
    private static partial Regex OnI2c0();

    [GeneratedRegex("^(hifiberry|iqaudio|justboom|allo|audioinjector|rpi-(dac|digiamp|codeczero))")]
    private static partial Regex SoundCard();

    [GeneratedRegex("^(vc4-kms-dpi-|vc4-kms-vga666|vga666|dpi18|dpi24)")]
    private static partial Regex ParallelScreen();
}
