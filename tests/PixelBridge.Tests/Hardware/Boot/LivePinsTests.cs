using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;

namespace PixelBridge.Tests.Hardware.Boot;

public sealed class LivePinsTests : IDisposable
{
    private readonly TempFolder _files = new();

    private IReadOnlyList<PinClaim>? Live => LivePins.Read(new SystemFiles(_files.Root));

    private string[] Claims => [.. Live!.Select(each => $"{each.Title}: {string.Join(' ', each.Gpios)}")];

    public void Dispose() => _files.Dispose();

    [Fact]
    public void WithoutAPisHeaderNothingIsKnown()
    {
        Assert.Null(Live);
        _ = new MadeUpTree(_files, "arm,pl061");
        Assert.Null(Live);
    }

    [Fact]
    public void OnlyTheDefaultStateOfADeviceThatIsOnCounts()
    {
        var tree = new MadeUpTree(_files);
        tree.Device("soc/serial@1", "arm,pl011", 14, 15, 32);
        tree.Text("soc/serial@1/pinctrl-names", "default", "sleep");
        tree.Cells("soc/serial@1/pinctrl-1", tree.Group(16));
        tree.Device("soc/i2c@2", "brcm,bcm2835-i2c", 2, 3);
        tree.Text("soc/i2c@2/status", "disabled");
        tree.Device("soc/i2c@2/clock@68", "maxim,ds3231", 4);

        Assert.Equal(["a serial port: 14 15"], Claims);
    }

    [Fact]
    public void APi5NamesItsPinsAndHasOtherControllersWithTheSameNames()
    {
        var tree = new MadeUpTree(_files, "raspberrypi,rp1-gpio");
        tree.Text("soc/gpio@7e200000/uart0/pin_txd/pins", "gpio14");
        tree.Text("soc/gpio@7e200000/uart0/pin_rxd/pins", "gpio15");
        tree.Text("soc/pinctrl@7d504100/bluetooth/pins", "gpio24", "gpio25");
        tree.Text("serial@30000/pinctrl-names", "default");
        int[] groups = [tree.Handle("soc/gpio@7e200000/uart0"), tree.Handle("soc/pinctrl@7d504100/bluetooth")];
        tree.Cells("serial@30000/pinctrl-0", groups);

        Assert.Equal(["a serial port: 14 15"], Claims);
    }

    [Fact]
    public void LinesHogsAndInterruptsOfTheHeaderCount()
    {
        var tree = new MadeUpTree(_files);
        int expander = tree.Handle("expander");
        tree.Cells("expander/#gpio-cells", 3);
        tree.Cells("expander/snps,nr-gpios", MadeUpTree.Header, 9);
        tree.Cells("amplifier/mute-gpios", expander, 5, MadeUpTree.Header, 6, 0, MadeUpTree.Header, 22, 1);
        tree.Cells("soc/gpio@7e200000/relay/gpio-hog");
        tree.Cells("soc/gpio@7e200000/relay/gpios", 26, 0);
        tree.Cells("touch/interrupt-parent", MadeUpTree.Header);
        tree.Cells("touch/interrupts", 17, 2);
        tree.Cells("__overrides__/act-led-gpio", MadeUpTree.Header, 12, 0);

        Assert.Equal(["the device amplifier: 22", "the device relay: 26", "the device touch: 17"], Claims);
    }

    [Fact]
    public void ABusIsForStripsOnlyWithNothingButSpidevOnIt()
    {
        var tree = new MadeUpTree(_files);
        tree.Text("aliases/spi0", "/soc/spi@7e204000");
        tree.Device("soc/spi@7e204000", "brcm,bcm2835-spi", 9, 10, 11);
        tree.Text("soc/spi@7e204000/spidev@0/compatible", "spidev");
        Assert.Equal(0, Assert.Single(Live!).SpiBus);

        tree.Text("soc/spi@7e204000/can@1/compatible", "microchip,mcp2515");
        Assert.Null(Assert.Single(Live!).SpiBus);
        Assert.Equal(["can@1 on SPI bus 0: 9 10 11"], Claims);
    }

    [Fact]
    public void PropertiesThatMakeNoSenseArePassedOver()
    {
        var tree = new MadeUpTree(_files);
        tree.Device("odd", "odd", 5, -1, 400);
        tree.Cells("odd/pinctrl-0", 999, tree.Group(5, -1, 400));
        tree.Text("odd/reset-gpios", "hello");
        tree.Cells("odd/cut-gpios", MadeUpTree.Header);
        tree.Cells("greedy/#gpio-cells", -1);
        tree.Cells("odd/long-gpios", tree.Handle("greedy"), 1, 2);

        Assert.Equal(["the device odd: 5"], Claims);
    }
}
