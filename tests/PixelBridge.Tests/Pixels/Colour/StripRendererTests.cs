using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Pixels.Colour;

public class StripRendererTests
{
    [Fact]
    public void CellsShowTheStartsColourTheLossColourOrTheirLevels()
    {
        var map = new StripMap(ChipNamed("sk6812"), "rgb", [new SegmentLayout(3, "rgb")]);
        var colour = new ColourSettings { Brightness = 0.5, StartLook = new(2, 4, 6), LossLook = new(20, 40, 60) };
        var renderer = new StripRenderer(map, colour, hasMaster: false, current: null, canLose: true);
        renderer.Channels[..9].Fill(200);
        ((float[])[StripRenderer.AtStart, 1, 0]).CopyTo(renderer.Loss);
        var wire = new byte[map.Bytes];

        renderer.Commit(TimeSpan.Zero, anyLost: true);
        renderer.Shade(TimeSpan.Zero);
        renderer.Write(wire);

        Assert.Equal([1, 2, 3, 10, 20, 30, 100, 100, 100], wire);
    }

    [Theory]
    [InlineData("sk6812", "rgb", 8, false, false)] // Levels are only copied.
    [InlineData("sk6812", "rgb", 16, false, false)]
    [InlineData("sk6812", "rgb", 8, true, false)]
    [InlineData("sk6812-rgbw", "rgb", 8, true, true)]
    [InlineData("sk6812-wwa", "it", 16, true, false)]
    public void TheVeryFirstFrameAllocatesNothing(string chipName, string channels, int depth, bool shaded, bool budget)
    {
        var chip = ChipNamed(chipName);
        var map = new StripMap(chip, chip.Order, [new SegmentLayout(300, channels) { Depth = depth, Skip = 2 }]);
        ColourSettings colour = shaded ? new() { Gamma = 2.2, Dither = true, Smooth = true } : new();
        CurrentModel? current = budget ? new CurrentModel(map, dieMilliamps: null) : null;
        var renderer = new StripRenderer(map, colour, hasMaster: false, current, canLose: shaded);
        renderer.Channels.Fill(255);
        var wire = new byte[map.Bytes];
        var now = TimeSpan.FromSeconds(1);

        long before = GC.GetAllocatedBytesForCurrentThread();
        renderer.Commit(now, anyLost: shaded);
        renderer.Shade(now);
        renderer.Write(wire);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal(0, allocated);
        Assert.Contains((byte)255, wire);
    }
}
