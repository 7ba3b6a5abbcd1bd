using PixelBridge.Patching.Plans;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class EffectsKeyTests
{
    private const string Long = "gpio: 10, pixels: 300, effects: on";

    [Theory]
    [InlineData("chip: sk6812", 12)]
    [InlineData("chip: sk6812-rgbw", 14)]
    [InlineData("chip: sk6812-rgbw, channels: rgb, group: 3", 12)]
    [InlineData("chip: sk6812-rgbw, depth: 16", 22)]
    [InlineData("chip: sk6812-wwa, channels: it", 10)]
    [InlineData("chip: sk6812, channels: i", 8)]
    public void ItTakesSixSlotsAndTwoCells(string keys, int slots)
    {
        OutputPlan output = Yaml(Outputs($"{Long}, address: 1/1, {keys}")).Clean().Outputs[0];

        Assert.Equal(new Address(1, slots), output.Segments[0].Channels.Last);
        Assert.Equal((slots, 300), (output.Map.CellChannels, output.Map.Pixels));
    }

    [Fact]
    public void SegmentsFollowOnAndNeverStraddle()
    {
        const string Segments =
            "{address: 1/480, pixels: 300}, {pixels: 4, effects: off}, {pixels: 300}, {pixels: 1, effects: off}";

        Plan plan = Yaml(Outputs($"gpio: 10, chip: sk6812, effects: on, segments: [{Segments}]")).Clean();

        Assert.Equal("gpio10: 1/480-1/491, 1/492-1/503, 2/1-2/12, 2/13-2/15", plan.Addresses());
    }

    [Theory]
    [InlineData("address: 1/502", "warning", "12 slots do not fit at 1/502; the segment starts at 2/1")]
    [InlineData("address: 1/502, packing: continuous", "error", "would straddle")]
    [InlineData("address: 1/1, universe_size: 11", "error", "takes 12 slots")]
    public void SlotsThatDoNotFitAreExplained(string keys, string severity, string part) =>
        Yaml(Outputs($"{Long}, chip: sk6812, {keys}")).Says("2:", severity, part);

    [Fact]
    public void ThePatchDoesNotChooseTheEffect() =>
        Yaml(Outputs($"{Strip}, effects: chase")).Says("2:", "'effects' is 'chase'", "the console chooses");

    [Fact]
    public void OnlyItsOwnSlotsCountAsShared()
    {
        static string Beside(int slot) =>
            Outputs($"{Long}, chip: sk6812, address: 1/1", $"gpio: 4, chip: sk6812, address: 1/{slot}, pixels: 1");

        Yaml(Beside(13)).Clean();
        Yaml(Beside(12)).Says("3:", "note", "1/1 to 1/12");
    }

    [Fact]
    public void AShortStripDithersItsEffects()
    {
        NodePlan node = Yaml(Outputs($"{Strip}, effects: on")).Clean().Nodes[0];

        Assert.True(node.Lanes[0].ColourOf(node.Outputs[0]).Dither);
    }
}
