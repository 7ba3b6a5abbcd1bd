namespace PixelBridge.Hardware.Boot;

/// <summary>
/// The header pins that the running kernel's device tree gives to devices. It has what the firmware loaded by itself
/// for a camera or a HAT, and overlays that no table knows.
/// </summary>
internal sealed class LivePins
{
    private const string PinMux = "i2c-mux-pinctrl";
    private const int CellsOfAPin = 2;

    private static readonly string[] Controllers = ["brcm,bcm2835-gpio", "brcm,bcm2711-gpio", "raspberrypi,rp1-gpio"];
    private static readonly string[] DisplayPorts = ["brcm,bcm2835-dpi", "raspberrypi,rp1dpi"];

    // The firmware talks to these over GPIO 0 and 1, which the tree does not show.
    private static readonly string[] PoeFans = ["raspberrypi,firmware-poe-pwm", "raspberrypi,rpi-poe-fan"];

    private readonly Dictionary<uint, TreeNode> _byHandle = [];
    private readonly TreeNode _header;
    private readonly TreeNode? _aliases;

    private LivePins(TreeNode root, TreeNode header)
    {
        _header = header;
        _aliases = Array.Find(root.Children, child => child.Name == "aliases");
        foreach (TreeNode node in root.AndBelow())
        {
            if (node.Cells("phandle") is [var handle]) _byHandle[handle] = node;
        }
    }

    /// <summary>Null where there is no tree with a Pi's header in it.</summary>
    public static IReadOnlyList<PinClaim>? Read(SystemFiles system)
    {
        TreeNode? root = TreeNode.Root(system);
        if (root?.AndBelow().FirstOrDefault(node => node.IsCompatible(Controllers)) is not { } header) return null;
        IEnumerable<TreeNode> devices = root.AndBelow().Where(IsDevice);
        return [.. devices.Select(new LivePins(root, header).ClaimOf).OfType<PinClaim>()];
    }

    // The properties of these are named after labels and parameters, and may look like a device's.
    private static bool IsDevice(TreeNode node) =>
        node.IsEnabled && node.Name is not ("aliases" or "__symbols__" or "__overrides__");

    private PinClaim? ClaimOf(TreeNode node)
    {
        IEnumerable<uint> pins = MuxedPins(node).Concat(GpioLines(node)).Concat(InterruptPins(node));
        int[] gpios = [.. OverlayPins.Header.Intersect(pins.Select(pin => (int)pin))];
        if (node.IsCompatible(PoeFans) && !_header.IsCompatible("raspberrypi,rp1-gpio")) gpios = OverlayPins.I2c0;
        if (gpios.Length == 0) return null;

        int? bus = SpiBusOf(node);
        string[] others = bus is null ? [] : [.. node.Children.Where(IsOtherThanSpidev).Select(child => child.Name)];
        string title = bus is null ? TitleOf(node) : $"SPI bus {bus}";
        if (others.Length > 0) title = $"{string.Join(" and ", others)} on {title}";
        return new PinClaim(title, gpios, Overlay: null, Settings: [])
        {
            Node = node.Path,
            SpiBus = others.Length == 0 ? bus : null,
            IsDisplayPort = node.IsCompatible(DisplayPorts),
        };
    }

    private static bool IsOtherThanSpidev(TreeNode child) => child.IsEnabled && !child.IsCompatible("spidev");

    private static string TitleOf(TreeNode node)
    {
        if (node.IsCompatible(PoeFans)) return "the PoE HAT";
        if (node.IsCompatible(PinMux)) return "the I2C bus of a camera, a DSI screen or a HAT";
        if (node.IsCompatible(DisplayPorts)) return "the display port";
        return node.Name.Split('@')[0] switch
        {
            "serial" => "a serial port",
            "i2c" => "an I2C bus",
            "i2s" => "I2S audio",
            var name => $"the device {name}",
        };
    }

    private int? SpiBusOf(TreeNode node)
    {
        IEnumerable<string> names = _aliases?.Properties.Where(name => name.StartsWith("spi", StringComparison.Ordinal))
            ?? [];
        string? alias = names.FirstOrDefault(name => _aliases!.Strings(name).Contains(node.Path));
        return alias is null ? null : BootSetting.ParseNumber(alias["spi".Length..]);
    }

    // The kernel selects a device's default state. A mux has none, and moves between all of its own.
    private IEnumerable<uint> MuxedPins(TreeNode node) =>
        from state in node.Strings("pinctrl-names").Index()
        where state.Item == "default" || node.IsCompatible(PinMux)
        from handle in node.Cells($"pinctrl-{state.Index}")
        let pinGroup = _byHandle.GetValueOrDefault(handle)
        where IsBelowHeader(pinGroup)
        from part in pinGroup.AndBelow()
        from pin in part.Cells("brcm,pins").Concat(NamedPins(part))
        select pin;

    private bool IsBelowHeader(TreeNode? node) =>
        node is not null && (node.Parent == _header || IsBelowHeader(node.Parent));

    private static IEnumerable<uint> NamedPins(TreeNode pinGroup) =>
        from name in pinGroup.Strings("pins")
        let number = BootSetting.ParseNumber(name.Replace("gpio", "", StringComparison.Ordinal))
        where number is not null
        select (uint)number;

    private IEnumerable<uint> GpioLines(TreeNode node)
    {
        if (node.Properties.Contains("gpio-hog")) return node.Parent == _header ? PinsIn(node.Cells("gpios")) : [];
        return node.Properties.Where(IsListOfLines).SelectMany(property => LinesIn(node.Cells(property)));
    }

    // nr-gpios is a count.
    private static bool IsListOfLines(string property) =>
        property.Split('-', ',') is [.., "gpio" or "gpios"] and not [.., "nr", _];

    // Each entry is a controller's handle and as many cells as that controller asks for, or a lone zero for no line.
    private IEnumerable<uint> LinesIn(uint[] cells)
    {
        long at = 0;
        while (at + 1 < cells.Length)
        {
            TreeNode? controller = _byHandle.GetValueOrDefault(cells[at]);
            if (controller is null && cells[at] != 0) yield break;
            if (controller == _header) yield return cells[at + 1];
            at += 1L + (controller?.Cells("#gpio-cells").FirstOrDefault() ?? 0);
        }
    }

    private IEnumerable<uint> InterruptPins(TreeNode node)
    {
        bool isOnHeader = node.Cells("interrupt-parent") is [var handle] &&
                          _byHandle.GetValueOrDefault(handle) == _header;
        return isOnHeader ? PinsIn(node.Cells("interrupts")) : [];
    }

    private static IEnumerable<uint> PinsIn(uint[] cells) => cells.Chunk(CellsOfAPin).Select(entry => entry[0]);
}
