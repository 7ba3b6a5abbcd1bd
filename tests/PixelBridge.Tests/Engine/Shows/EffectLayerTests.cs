using PixelBridge.Engine.Layers;
using static PixelBridge.Tests.Engine.FakeShow;

namespace PixelBridge.Tests.Engine.Shows;

public class EffectLayerTests
{
    private const string Keys = "pixels: 20, effects: on, dither: off";
    private const string Rgb = "chip: sk6812mini-012, order: rgb, effects: on, dither: off";

    private static readonly byte[] Solid = [51, 0, 0, 0, 0, 0, 200, 100, 50, 0, 0, 0];

    [Theory]
    [InlineData("sacn")]
    [InlineData("ddp")]
    [InlineData("show")]
    public void AnEffectIsSteeredByAnyProtocolOrByAShow(string by)
    {
        var show = new FakeShow(Patch(Keys, "protocols: [sacn, ddp]"));
        if (by == "sacn") show.NewDesk().Sacn(Solid);
        if (by == "ddp") show.NewDesk().Ddp(0, Solid);
        if (by == "show") new FakeCard(show, ("a", new FseqFile([Solid]))).Play("a");
        show.Wait(200);

        Assert.Equal(Enumerable.Repeat<byte[]>([40, 20, 10], 20), show.Wire.Chunk(3));
        Assert.Equal(by == "show" ? LayerKind.Show : LayerKind.Effect, show.Snapshot().Show.Strips[0].Layer);
    }

    [Fact]
    public void ItMovesAtASteadyRateWithNoPacketsAndRestsWhenStill()
    {
        var show = new FakeShow(Patch(Keys));
        Desk desk = show.NewDesk();
        desk.Sacn(Wave(speed: 100));
        show.Wait(1000);
        Assert.Equal([10], Gaps(show.Frames.Skip(1)).Distinct());

        desk.Sacn(Wave(speed: 0));
        show.Wait(20);
        show.Frames.Clear();
        show.Wait(900);
        Assert.Empty(show.Frames);
    }

    [Fact]
    public void AReloadMakesNoJump()
    {
        var plain = new FakeShow(Patch(Keys));
        var reloaded = new FakeShow(Patch(Keys));
        foreach (FakeShow show in (FakeShow[])[plain, reloaded])
        {
            Desk desk = show.NewDesk();
            show.Repeat(every: 100, length: 700, () => desk.Sacn(Wave(speed: 100)));
            if (show == reloaded) show.Load(Patch($"{Keys}, name: renamed"));
            show.Wait(200);
            desk.Sacn(Wave(speed: 0));
            show.Wait(50);
        }

        Assert.Equal(plain.Wire, reloaded.Wire);
        Assert.NotEqual(plain.Frames[0].Wire, plain.Wire);
    }

    [Fact]
    public void ASlowStripThatSkipsPacketsStaysInStepWithAFastOne()
    {
        var show = new FakeShow($$"""
            outputs:
              - {name: fast, gpio: 10, {{Rgb}}, address: 1/1, pixels: 20}
              - {name: slow, gpio: 20, driver: pio, {{Rgb}}, address: 1/21, pixels: 20, max_fps: 3}
            """);
        Desk desk = show.NewDesk();
        foreach (byte speed in (byte[])[90, 120, 220, 60, 110, 0])
        {
            desk.Sacn([.. Wave(speed), .. new byte[8], .. Wave(speed)]);
            show.Wait(70);
        }
        show.Wait(1000);

        Assert.Equal(show.WireOf("fast"), show.WireOf("slow"));
        Assert.NotEqual(show.Frames[0].Wire, show.WireOf("fast"));
    }

    [Fact]
    public void PacketsDoNotMakeAStrobeUneven()
    {
        // At level 255 it is 20 Hz, and 300 pixels take 9 ms.
        var show = new FakeShow(Patch("pixels: 300, effects: on, dither: off"));
        Desk desk = show.NewDesk();
        show.Repeat(every: 23, length: 1000, () => desk.Sacn([255, 255, .. Solid[2..]]));

        var edges = show.Frames.Where((frame, at) => at > 0 && frame.Wire[0] != show.Frames[at - 1].Wire[0]);
        Assert.Equal([25], Gaps(edges).Distinct());
    }

    [Theory]
    [InlineData("hold", true)]
    [InlineData("fade 1s", false)]
    public void AtALossItRunsOnOrFadesOutAsOneAndThenRests(string onLoss, bool runsOn)
    {
        var show = new FakeShow(Patch($"{Keys}, on_loss: {onLoss}"));
        Desk desk = show.NewDesk();
        desk.Sacn(Wave(speed: 100));
        desk.Terminate();
        show.Wait(500);
        Assert.Contains(show.Wire, level => level > 50);

        show.Wait(1500);
        show.Frames.Clear();
        show.Wait(1000);
        Assert.Equal(runsOn, show.Wire.Any(level => level > 0));
        Assert.Equal(runsOn ? 100 : 1, show.Frames.Count);
    }

    [Fact]
    public void ItKeepsToTheBudget()
    {
        var show = new FakeShow(Patch("pixels: 300, effects: on, max_amps: 1"));
        show.NewDesk().Sacn(Wave(speed: 100));
        for (int frame = 0; frame < 20; frame++)
        {
            show.Wait(25);
            Assert.InRange(show.Snapshot().Show.Strips[0].Amps, 0.7, 1);
        }
    }

    private static byte[] Wave(byte speed) => [255, 0, 40, speed, 200, 0, 255, 255, 255, 0, 0, 0];

    private static IEnumerable<double> Gaps(IEnumerable<Frame> frames) =>
        frames.Zip(frames.Skip(1), (first, next) => Math.Round(next.At - first.At, 1));
}
