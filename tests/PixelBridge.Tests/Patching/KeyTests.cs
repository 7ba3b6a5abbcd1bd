using System.Net;
using PixelBridge.Dmx;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;
using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class KeyTests
{
    internal const string EveryKey = """
        version: 1
        name: Stage left
        input:
          protocols: [ddp, artnet]
          interface: eth1
          artnet_offset: -1
          artnet_priority: 90
          ddp_offset: 300
          merge: ltp
          sync: lenient
        web: { listen: "0.0.0.0:80" }
        supplies: [{ name: upstage, amps: 40 }]
        outputs:
          - name: truss
            gpio: 20
            chip: sk6812mini-rgbw
            driver: spi
            device: /dev/spidev9.0
            spi_symbol: 8
            order: wrgb
            max_fps: 44
            on_loss: fade 3s
            loss_delay: 500ms
            on_stop: hold
            gamma: 2.2
            brightness: 80%
            balance: { g: 90%, white: 50% }
            dither: on
            smooth: on
            max_amps: 7.5
            supply: Upstage
            die_ma: 5
            node: left
            segments:
              - { name: a, address: 2/11, pixels: 120, skip: 2, reverse: true, zigzag: 4, group: 3, channels: bgr,
                  depth: 16, packing: continuous, universe_size: 510, white: add, white_kelvin: 4000, master: 9/512 }
              - { pixels: 3 }
        """;

    private static OutputPlan With(string keys) => Yaml(Outputs($"{Strip}, {keys}")).Clean().Outputs[0];

    [Fact]
    public void EveryKeyReachesThePlan()
    {
        Plan plan = Yaml(EveryKey).Clean();
        Assert.Equal(("Stage left", IPEndPoint.Parse("0.0.0.0:80")), (plan.Name, plan.Web));
        InputSettings input = plan.Input;
        Assert.Equal([Protocol.ArtNet, Protocol.Ddp], input.Protocols);
        Assert.Equal(("eth1", 300), (input.Interface, input.DdpOffset));
        Assert.Equal((-1, 90), (input.ArtNetOffset, input.ArtNetPriority));
        Assert.Equal((MergeMode.Ltp, SyncMode.Lenient), (input.Merge, input.Sync));

        OutputPlan output = Assert.Single(plan.Outputs);
        LanePlan lane = plan.NodeOf("left")!.LaneOf(output);
        Assert.Equal(("truss", 20), (output.Name, output.Gpio));
        Assert.Equal(("sk6812mini-rgbw", "wrgb"), (output.Map.Chip.Name, output.Map.Order));
        Assert.Equal((DriverKind.Spi, "/dev/spidev9.0", 44), (lane.Device.Driver, lane.Device.Path, lane.Fps));
        Assert.Equal(8, Assert.IsType<SpiWaveform>(lane.Device.Waveform).SymbolBits);
        Assert.Equal(new LossPlan(LossAction.Fade, TimeSpan.FromSeconds(0.5), TimeSpan.FromSeconds(3)), output.Loss);
        Assert.Equal((true, 7.5, new SupplyPlan("upstage", 40)), (output.HoldsOnStop, output.MaxAmps, output.Supply));
        Assert.Equal(123 * (3 * 5 + 16.5 * 5 / 8), output.Current.FullLoad, 6);

        ColourSettings colour = lane.ColourOf(output);
        Assert.Equal((2.2, 0.8, true, true), (colour.Gamma, colour.Brightness, colour.Dither, colour.Smooth));
        Assert.Equal(new Dictionary<char, double> { ['g'] = 0.9, ['w'] = 0.5 }, colour.Balance);

        SegmentPlan segment = output.Segments[0];
        var layout = new SegmentLayout(120, "bgr") { Skip = 2, Reverse = true, Zigzag = 4, Group = 3, Depth = 16 };
        Assert.Equal(layout with { White = WhiteMode.Add, WhiteKelvin = 4000 }, segment.Layout);
        Assert.Equal((Packing.Continuous, 510), (segment.Channels.Packing, segment.Channels.UniverseSize));
        Assert.Equal(new Address(9, 512), segment.Master);
        Assert.Equal("truss: a 2/11-2/250, 2/251-2/262", plan.Addresses());
    }

    [Fact]
    public void TheSmallestPatchHasTheDefaults()
    {
        Plan plan = Yaml(Outputs(Strip)).Clean();
        OutputPlan output = plan.Outputs[0];
        Assert.Equal([Protocol.Sacn, Protocol.ArtNet], plan.Input.Protocols);
        Assert.Equal((null, null, IPEndPoint.Parse("127.0.0.1:8080")), (plan.Name, plan.Input.Interface, plan.Web));
        Assert.Equal(("gpio10", "grb"), (output.Name, output.Map.Order));
        Assert.Equal((LossAction.Hold, false), (output.Loss.Action, output.HoldsOnStop));
        Assert.Equal(new SegmentLayout(4, "rgb"), output.Segments[0].Layout);
        Assert.False(output.Colour.ChangesLevels || output.HasBudget || output.HasMaster);
    }

    [Fact]
    public void KeysAndWordsTakeAnyCaseAndSpacing() => Assert.Equal(
        Yaml(Outputs($"{Strip}, max_fps: 30, on_loss: blackout")).Clean().Describe(),
        Yaml("Outputs: [{GPIO: GPIO 10, Chip: SK 6812, Address: 1/1, PIXELS: 4.0, Max FPS: 30fps, on-loss: Black Out}]")
            .Clean().Describe());

    [Fact]
    public void SharedKeysOnAnOutputAreDefaultsForItsSegments()
    {
        const string Segments = "[{address: 1/1, pixels: 2}, {pixels: 2, channels: rgb}]";
        Plan plan = Yaml(Outputs($"gpio: 10, chip: sk6812, channels: i, depth: 16, segments: {Segments}")).Clean();
        Assert.Equal("gpio10: 1/1-1/4, 1/5-1/16", plan.Addresses());
    }

    [Theory]
    [InlineData("hold", LossAction.Hold, 0, "#000000")]
    [InlineData("fade 1500ms", LossAction.Fade, 1.5, "#000000")]
    [InlineData("'Fade 2,5 s'", LossAction.Fade, 2.5, "#000000")]
    [InlineData("fade-2min", LossAction.Fade, 120, "#000000")]
    [InlineData("'#FFB060'", LossAction.Look, 0, "#ffb060")]
    public void OnLossTakesEachForm(string text, LossAction action, double seconds, string look)
    {
        OutputPlan output = With($"on_loss: {text}");
        Assert.Equal((action, seconds), (output.Loss.Action, output.Loss.Fade.TotalSeconds));
        Assert.Equal(look, output.Colour.LossLook.ToString());
    }

    [Theory]
    [InlineData("[100%, 80%, 0.5]")]
    [InlineData("100% 80% 50%")]
    [InlineData("'100 %, 80 %, 0,5'")]
    [InlineData("{red: 100%, G: 80%, b: 50%}")]
    public void BalanceTakesEachForm(string text)
    {
        var expected = new Dictionary<char, double> { ['r'] = 1, ['g'] = 0.8, ['b'] = 0.5 };
        Assert.Equal(expected, With($"balance: {text}").Colour.Balance);
    }

    [Theory]
    [InlineData("gamma: 1", false)]
    [InlineData("gamma: 2.2", true)]
    [InlineData("depth: 16", true)]
    [InlineData("gamma: 2.2, max_fps: 99", false)]
    [InlineData("gamma: 2.2, dither: off", false)]
    public void AutoDitherNeedsFractionsAnd100Hertz(string keys, bool dithers)
    {
        NodePlan node = Yaml(Outputs($"{Strip}, {keys}")).Clean().Nodes[0];
        Assert.Equal(dithers, node.Lanes[0].ColourOf(node.Outputs[0]).Dither);
    }

    [Theory]
    [InlineData("web: off", null)]
    [InlineData("web: {listen: off}", null)]
    [InlineData("web: localhost:81", "127.0.0.1:81")]
    [InlineData("web: {listen: '[::]:81'}", "[::]:81")]
    public void WebTakesEachForm(string line, string? listen) =>
        Assert.Equal(listen, Yaml($"{line}\n{Outputs(Strip)}").Clean().Web?.ToString());
}
