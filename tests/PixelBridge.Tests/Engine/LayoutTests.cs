using PixelBridge.Engine.Layers;
using PixelBridge.Reports;
using PixelBridge.Status;
using PixelBridge.Tests.Engine.Shows;
using PixelBridge.Tests.Pixels.Effects;

namespace PixelBridge.Tests.Engine;

/// <summary>Panels, segments' own orders and DDP bytes, under every layer.</summary>
public class LayoutTests
{
    private const string TwoOrders = "{address: 1/1, pixels: 1, skip_after: 1}, {pixels: 1, order: wbgr}";

    [Theory]
    [MemberData(nameof(EffectStrip.Moving), MemberType = typeof(EffectStrip))]
    public void PanelsShowTheirPartsOfTheEffectThatOneMatrixWould(byte effect)
    {
        const string Panel = "address: 1/1, effects: on, matrix_wiring: rows, picture: 12x4";
        var show = new FakeShow(Chain(
            $"{{{Panel}, matrix: 12x4}}, {{{Panel}, matrix: 5x4}}, {{{Panel}, matrix: 7x2, picture_at: [6, 3]}}",
            "dither: off"));

        show.NewDesk().Sacn(EffectStrip.Slots(effect, speed: 90, size: 150));
        show.Wait(300);

        int[] pixels = [.. show.Wire.Chunk(3).Select(pixel => pixel[0] << 16 | pixel[1] << 8 | pixel[2])];
        int[][] picture = [.. pixels[..48].Chunk(12)];
        Assert.Equal(picture.SelectMany(row => row[..5]), pixels[48..68]);
        Assert.Equal(picture[2..].SelectMany(row => row[5..]), pixels[68..]);
        Assert.True(picture[0].Distinct().Count() > 1);
        Assert.Equal(effect != EffectStrip.Sparkle, picture[0].SequenceEqual(picture[1]));
    }

    [Theory]
    [InlineData("matrix: 4x2", "11000011")]
    [InlineData("matrix: 4x2, matrix_start: top-right, matrix_wiring: columns", "00001111")]
    [InlineData("matrix: 1x4, matrix_start: bottom-left", "0011")]
    [InlineData("matrix: 1x2, picture: 1x4, picture_at: [1, 2]", "10")]
    public void AMeterAtHalfFillsTheLeftOfThePictureOrTheTopOfAColumn(string keys, string lit)
    {
        var show = new FakeShow(FakeShow.Patch($"effects: on, {keys}"));

        show.NewDesk().Sacn(EffectStrip.Slots(EffectStrip.Meter, size: 128));

        Assert.Equal(lit, string.Concat(show.Wire.Chunk(3).Select(pixel => pixel[0] / 128)));
    }

    [Theory]
    [InlineData("matrix: 4x3, matrix_wiring: rows", "RggG b... B..W")]
    [InlineData("matrix: 4x3, matrix_start: bottom-right", "W..B b... GggR")]
    [InlineData("matrix: 4x4, matrix_wiring: rows, picture: 8x4, picture_at: [5, 1]", "RggG bw.. bw.. B.wW")]
    [InlineData("pixels: 8, zigzag: 4", "RggG W..B")]
    [InlineData("pixels: 4, rotate: 1, skip_after: 1", "GRgg .")]
    public void TheCornersPatternFollowsTheLayout(string keys, string picture)
    {
        static char Letter(byte[] pixel)
        {
            char letter = pixel.Min() > 0 ? 'w' : "rgb"[Array.IndexOf(pixel, pixel.Max())];
            if (pixel.Max() == 0) return '.';
            return pixel.Max() > 100 ? char.ToUpperInvariant(letter) : letter;
        }
        var show = new FakeShow(FakeShow.Patch(keys));

        Test(show, new TestRequest("corners"));

        IEnumerable<char[]> rows = show.Wire.Chunk(3).Select(Letter).Chunk(4);
        Assert.Equal(picture, string.Join(' ', rows.Select(row => new string(row))));
    }

    [Fact]
    public void ASegmentsOrderHoldsForBalanceTheLossColourTestsAndThePreview()
    {
        var show = new FakeShow(Chain(TwoOrders, "on_loss: '#01020408', balance: {b: 50%}", "sk6812-rgbw"));

        show.NewDesk().Sacn([10, 20, 60, 40, 10, 20, 60, 40]);
        Assert.Equal([20, 10, 30, 40, 0, 0, 0, 0, 40, 30, 20, 10], show.Wire);
        show.Wait(3000);
        Assert.Equal([2, 1, 2, 8, 0, 0, 0, 0, 8, 2, 2, 1], show.Wire);
        Test(show, new TestRequest("byte", Number: 1));
        Assert.Equal([160, 0, 0, 0, 0, 0, 0, 0, 160, 0, 0, 0], show.Wire);
        Test(show, new TestRequest("colour", "#010203"));
        Assert.Equal([2, 1, 3, 0, 0, 0, 0, 0, 0, 3, 2, 1], show.Wire);
        Assert.Equal([1, 2, 3, 0, 0, 0, 1, 2, 3], Preview.Of(show.Engine.Running!.Strips[0].Plan.Map, show.Wire));
    }

    [Fact]
    public void TheWhiteDiesCurrentIsCountedWhereverASegmentHasIt()
    {
        var show = new FakeShow(Chain(TwoOrders, "", "sk6812-rgbw"));

        show.NewDesk().Sacn([0, 0, 0, 255, 0, 0, 0, 255]);

        Assert.Equal(2 * 16.5, show.Engine.Running!.Strips[0].Plan.Current.LoadOf(show.Wire), tolerance: 0.001);
    }

    [Fact]
    public void PanelsShareTheirPicturesDdpBytesAndTheRestFollowsOn()
    {
        const string Panel = "address: 1/1, matrix: 1x2, picture: 2x2";
        var show = new FakeShow(Ddp($"{{{Panel}}}, {{pixels: 1}}, {{{Panel}, picture_at: [2, 1]}}, {{pixels: 1}}"));

        show.NewDesk().Ddp(0, [1, 2, 3, 4, 5, 6, 7]);

        Assert.Equal([1, 3, 5, 2, 4, 6], Levels(show));
    }

    [Fact]
    public void AFarDdpByteTakesNoMemoryAndAReloadKeepsEachByteWithItsPixel()
    {
        const string Far = "{address: 1/1, pixels: 2, ddp_byte: 2147483647}";
        const string Near = "{address: 2/1, pixels: 1, ddp_byte: 5}";
        var show = new FakeShow(Ddp($"{Far}, {Near}"));
        Desk desk = show.NewDesk();

        desk.Ddp(4, [1, 2, 3], push: false);
        desk.Ddp(int.MaxValue, [8, 9, 10]);
        show.Wait(50);
        Assert.Equal([8, 9, 2], Levels(show));
        Assert.Equal(3, show.Engine.Running!.Table.DdpChannels);

        show.Load(Ddp($"{Far}, {{address: 2/1, pixels: 1, ddp_byte: 6}}"));
        show.Wait(150);
        Assert.Equal([8, 9, 0], Levels(show));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void PixelsThatAReloadGivesOtherDdpBytesGoStraightToTheirNewLook(bool push)
    {
        static string Patch(int offset) =>
            FakeShow.Patch("pixels: 1, on_start: '#090909'", $"protocols: [ddp], ddp_offset: {offset}");
        var show = new FakeShow(Patch(0));
        Desk desk = show.NewDesk();
        void Play() => show.Repeat(every: 50, length: 500, () => desk.Ddp(0, [1, 1, 1, 2, 2, 2], push));
        Play();

        show.Load(Patch(3));
        show.Wait(20);
        Play();

        Assert.Equal([1, 2], show.Seen());
    }

    [Fact]
    public void ThePreviewMixesTheTintsThatStatusGivesThePage()
    {
        var show = new FakeShow(Chain(TwoOrders, "", "sk6812-rgbw"));
        OutputStatus output = new StatusMapper().Map(show.Snapshot()).Outputs[0];
        foreach (SegmentReport segment in output.Segments)
        {
            foreach (var (at, die) in segment.Order.Index())
            {
                int pixel = segment.FirstPixel - 1;
                byte[] wire = new byte[12];
                wire[4 * pixel + at] = 255;
                byte[] colours = Preview.Of(show.Engine.Running!.Strips[0].Plan.Map, wire);
                string tint = output.Tints[output.Order.IndexOf(die)];
                Assert.Equal(tint, "#" + Convert.ToHexStringLower(colours, 3 * pixel, 3));
            }
        }
    }

    [Fact]
    public void TheHintAtABlackoutNamesWhereAPanelsPictureStarts()
    {
        var show = new FakeShow(FakeShow.Patch("matrix: 2x2, picture: 4x4, picture_at: [3, 3]"));

        show.NewDesk().Level(0);

        Assert.EndsWith("its fixtures start at 1/1.", Assert.Single(Hints.For(show.Snapshot())));
    }

    [Fact]
    public void AShowGoesThroughThePictureLikeAConsole()
    {
        var show = new FakeShow(FakeShow.Patch("channels: i, matrix: 2x2, picture: 3x2, picture_at: [2, 1]"));

        new FakeCard(show, ("a", new FseqFile([[1, 2, 3, 4, 5, 6]]))).Play("a", loops: true);
        show.Wait(50);

        Assert.Equal([2, 3, 6, 5], Levels(show));
    }

    [Fact]
    public void LevelsInAnotherPanelsSlotsAreNoSignOfTheWrongUniverseSize()
    {
        var show = new FakeShow(FakeShow.Patch("matrix: 10x20, picture: 20x20, packing: continuous"));
        Desk desk = show.NewDesk();

        show.Repeat(every: 100, length: 6000, () => Array.ForEach([1, 2, 3], universe => desk.Level(9, universe)));

        Assert.Empty(new StatusMapper().Map(show.Snapshot()).Hints);
    }

    private static string Chain(string segments, string keys, string chip = "sk6812") =>
        $"outputs:\n- {{gpio: 10, chip: {chip}, segments: [{segments}], {keys}}}\n";

    private static string Ddp(string segments) => $"input: {{protocols: [ddp]}}\n{Chain(segments, "channels: i")}";

    private static IEnumerable<int> Levels(FakeShow show) => show.Wire.Chunk(3).Select(pixel => (int)pixel[0]);

    private static void Test(FakeShow show, TestRequest request)
    {
        TestPattern? pattern = request.ToPattern(show.Engine.Running!.NodePlan.Outputs, show.Time, out _);
        show.Engine.ShowPattern(pattern, show.Time);
        show.Wait(10);
    }
}
