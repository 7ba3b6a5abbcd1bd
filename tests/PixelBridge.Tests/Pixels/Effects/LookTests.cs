using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Effects;
using PixelBridge.Pixels.Mapping;
using static PixelBridge.Tests.Hardware.Plans;
using static PixelBridge.Tests.Pixels.Effects.EffectStrip;

namespace PixelBridge.Tests.Pixels.Effects;

public class LookTests
{
    [Theory]
    [InlineData("sk6812", "rgb", 8, "c86432 010203", "28140a")]
    [InlineData("sk6812", "bgr", 8, "c86432 010203", "0a1428")]
    [InlineData("sk6812", "rgb", 16, "c8c864643232 010101010101", "28140a")]
    [InlineData("sk6812", "i", 8, "c8 01", "282828")]
    [InlineData("sk6812-rgbw", "rgbw", 8, "c86432fa 01020304", "28140a32")]
    [InlineData("sk6812-rgbw", "rgb", 8, "c86432 010203", "1e0a000a")] // White is extracted.
    [InlineData("sk6812-wwa", "cwa", 8, "c86432 010203", "28140a")]
    [InlineData("sk6812-wwa", "it", 8, "c8ff 0100", "280000")] // The dimmer leaves the temperature alone.
    [InlineData("sk6812-wwa", "it", 16, "c8c80000 0101ffff", "000028")]
    public void SolidIsColourOneByTheDimmer(string chip, string channels, int depth, string colours, string pixel)
    {
        var strip = new EffectStrip(chip, new SegmentLayout(7, channels) { Depth = depth });

        strip.Steer([51, 0, Solid, 90, 90, 90, .. Convert.FromHexString(colours.Replace(" ", ""))]);

        Assert.Equal(string.Concat(Enumerable.Repeat(pixel, 7)), Convert.ToHexStringLower(strip.WireAt(1)));
    }

    [Fact]
    public void EachEffectHasABandOfTenAndTheRestIsSolid()
    {
        string Look(int level) => Convert.ToHexString(new EffectStrip(60).Steer(Slots((byte)level)).WireAt(0));

        Assert.Equal(9, Enumerable.Range(0, 9).Select(band => Look(10 * band)).Distinct().Count());
        Assert.All(Enumerable.Range(0, 90), level => Assert.Equal(Look(level / 10 * 10), Look(level)));
        Assert.All(Enumerable.Range(90, 166), level => Assert.Equal(Look(0), Look(level)));
    }

    [Fact]
    public void TheMeterShowsItsShareOfTheCellsAtEverySize()
    {
        for (int size = 0; size <= 255; size++)
        {
            int[] expected = [.. Enumerable.Repeat(255, 2 * size), .. Enumerable.Repeat(0, 510 - 2 * size)];
            Assert.Equal(expected, new EffectStrip(510).Steer(Slots(Meter, size: (byte)size)).RedAt(0));
        }
    }

    [Theory]
    [InlineData(Gradient, 255, 0, new[] { 255, 204, 153, 102, 51, 0 })]
    [InlineData(Meter, 100, 0, new[] { 255, 255, 90, 0, 0, 0 })] // 600/255 cells.
    [InlineData(Meter, 85, 128, new[] { 0, 0, 0, 255, 255, 0 })]
    [InlineData(Chase, 0, 0, new[] { 255, 0, 0, 255, 0, 0 })]
    [InlineData(Chase, 0, 64, new[] { 64, 191, 0, 64, 191, 0 })] // Three quarters of a cell along.
    [InlineData(Chase, 255, 0, new[] { 255, 255, 0, 0, 0, 0 })]
    public void SizeAndOffsetPlaceThePattern(byte effect, byte size, byte offset, int[] red) =>
        Assert.Equal(red, new EffectStrip(6).Steer(Slots(effect, size: size, offset: offset)).RedAt(0));

    [Theory]
    [InlineData("sk6812", "rgb", "ff0000", "00ff00", "0000ff")]
    [InlineData("sk6812", "grb", "ff0000", "00ff00", "0000ff")]
    [InlineData("sk6812-rgbw", "rgbw", "ff000000", "00ff0000", "0000ff00")]
    [InlineData("sk6812-wwa", "cwa", "0000ff", "00ff00", "ff0000")]
    public void TheRainbowGoesThroughEachDieInTurn(string chip, string channels, params string[] thirds)
    {
        var strip = new EffectStrip(chip, new SegmentLayout(30, channels));

        byte[] wire = strip.Steer([255, 0, Rainbow, 0, 255, 0, .. new byte[8]]).WireAt(0);

        string[] pixels = [.. wire.Chunk(channels.Length).Select(Convert.ToHexStringLower)];
        Assert.Equal(thirds, (string[])[pixels[0], pixels[10], pixels[20]]);
    }

    [Fact]
    public void ADarkColourDoesNotTintTheTemperature()
    {
        var strip = new EffectStrip("sk6812-wwa", new SegmentLayout(4, "it"));

        byte[] wire = strip.Steer([255, 0, Gradient, 0, 255, 0, 255, 255, 0, 0]).WireAt(0);

        Assert.Equal([255, 0, 0, 170, 0, 0, 85, 0, 0, 0, 0, 0], wire);
    }

    [Theory]
    [InlineData(Sparkle)]
    [InlineData(Flicker)]
    public void AnotherOffsetIsAnotherRandomPattern(byte effect)
    {
        int[] Look(byte offset) => new EffectStrip(100).Steer(Slots(effect, size: 128, offset: offset)).RedAt(0);

        Assert.Equal(Look(1), Look(1));
        Assert.NotEqual(Look(1), Look(2));
    }

    [Fact]
    public void ADimEffectKeepsItsFractionsForDithering()
    {
        var chip = ChipNamed("sk6812");
        var map = new StripMap(chip, "rgb", [new SegmentLayout(5, "rgb") { HasEffects = true }]);
        var renderer = new StripRenderer(map, new ColourSettings { Dither = true }, false, null, false);
        var painter = new EffectPainter(map.Segments[0], TimeSpan.Zero);
        painter.Steer([1, 0, Gradient, 0, 255, 0, 255, 0, 0, 0, 0, 0], TimeSpan.Zero);
        painter.Paint(renderer.Channels, TimeSpan.Zero);
        renderer.Shade(TimeSpan.Zero);
        var wire = new byte[map.Bytes];
        var sums = new int[5];

        for (int frame = 0; frame < 256; frame++)
        {
            renderer.Write(wire);
            for (int pixel = 0; pixel < 5; pixel++) sums[pixel] += wire[3 * pixel];
        }

        Assert.All(sums.Index(), sum => Assert.InRange(sum.Item, 255 - 64 * sum.Index, 257 - 64 * sum.Index));
    }

    [Fact]
    public void ASegmentWithEffectsLeavesItsNeighboursAlone()
    {
        var plain = new SegmentLayout(1, "rgb");
        var effects = new SegmentLayout(2, "rgb") { HasEffects = true, Skip = 1 };
        var map = new StripMap(ChipNamed("sk6812"), "rgb", [plain, effects, effects, plain]);
        var renderer = new StripRenderer(map, new ColourSettings(), hasMaster: false, current: null, canLose: false);
        byte[] slots = [1, 2, 3, .. Slots(Solid), .. Slots(Meter, size: 0)[..9], 4, 5, 6, 7, 8, 9];
        slots.CopyTo(renderer.Channels);
        var wire = new byte[map.Bytes];

        foreach (MappedSegment segment in (MappedSegment[])[map.Segments[2], map.Segments[1]])
        {
            var painter = new EffectPainter(segment, TimeSpan.Zero);
            painter.Steer(renderer.Channels[segment.FirstChannel..], TimeSpan.Zero);
            painter.Paint(renderer.Channels, TimeSpan.Zero);
        }
        renderer.Shade(TimeSpan.Zero);
        renderer.Write(wire);

        Assert.Equal(slots.Length, map.CellChannels);
        Assert.Equal([1, 2, 3, 0, 0, 0, 255, 0, 0, 255, 0, 0, 0, 0, 0, 4, 5, 6, 4, 5, 6, 7, 8, 9], wire);
    }

    [Fact]
    public void NoSlotsTakeALevelOutsideTheTwoColoursOrAllocate()
    {
        var random = new Random(14);
        foreach (int pixels in (int[])[1, 2, 3, 5, 64, 301])
        {
            var strip = new EffectStrip(pixels);
            for (int run = 0; run < 400; run++)
            {
                byte[] slots = Slots((byte)random.Next(Rainbow), Level(), Level(), Level());
                (slots[6], slots[9]) = (200, 100);
                double seconds = run * 1e5;

                long before = GC.GetAllocatedBytesForCurrentThread();
                byte[] wire = strip.Steer(slots, seconds).Render(TimeSpan.FromSeconds(seconds + 1.234));

                Assert.True(run == 0 || GC.GetAllocatedBytesForCurrentThread() == before);
                Assert.DoesNotContain(wire.Chunk(3), pixel => pixel is not [>= 100 and <= 200, 0, 0]);
            }
        }

        byte Level() => (byte)Math.Clamp(random.Next(-30, 286), 0, 255);
    }
}
