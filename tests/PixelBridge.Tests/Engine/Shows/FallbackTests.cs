using PixelBridge.Engine.Layers;
using PixelBridge.Status;
using static PixelBridge.Tests.Engine.FakeShow;

namespace PixelBridge.Tests.Engine.Shows;

/// <summary><c>on_start</c>, and <c>on_loss</c> with a show.</summary>
public class FallbackTests
{
    private const string Amber = "pixels: 1, on_start: '#ffb060'";

    [Theory]
    [InlineData("protocols: [sacn]", 1500)]
    [InlineData("protocols: [ddp]", 1500)]
    [InlineData("", 4500)]
    public void OnStartBeginsOnceEveryConsoleCanHaveBeenHeard(string input, double after)
    {
        var show = new FakeShow(Patch(Amber, input), settled: false);
        double start = show.Now;

        show.Wait(6000);

        Assert.Equal(start + after, show.Frames.First(frame => frame.Wire[0] > 0).At, tolerance: 1);
        Assert.Equal([0xFF, 0xB0, 0x60], show.Wire);
        Assert.Equal(LayerKind.OnStart, show.Snapshot().Show.Strips[0].Layer);
        Assert.Contains(Hints.For(show.Snapshot()), hint => hint.Contains("on_start shows its colour"));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1499.9)]
    [InlineData(3999)]
    [InlineData(4499.9)]
    public void AConsoleThatIsAlreadyThereNeverSeesIt(double firstHeard)
    {
        var show = new FakeShow(Patch("pixels: 171, on_start: '#ffb060'"), settled: false);
        Desk desk = show.NewDesk();
        show.Wait(firstHeard);

        show.Repeat(every: 4000, length: 12_000, () =>
        {
            desk.ArtDmx(Packets.Full(7));
            desk.ArtDmx(Packets.Full(7), portAddress: 2);
        });

        Assert.DoesNotContain(show.Frames, frame => frame.Wire.Contains((byte)0xFF));
        Assert.Equal(7, show.Wire[^1]);
    }

    [Fact]
    public void NorDoesItWhenPixelsAreReaddressedToIt()
    {
        var show = new FakeShow(Patch(Amber));
        Desk desk = show.NewDesk();
        show.Repeat(every: 1000, length: 6000, () => desk.ArtDmx([7, 7, 7, 7]));

        show.Load(Patch(Amber).Replace("1/1", "5/1"));
        show.Wait(3900);
        desk.ArtDmx([8, 8, 8, 8], portAddress: 5);
        show.Wait(2000);

        Assert.Equal([7, 0, 8], show.Seen());
    }

    [Fact]
    public void EachPixelLeavesItAtItsFirstSignalForGoodAndAReloadDoesNotBlinkIt()
    {
        const string Keys = "on_start: '#090909', on_loss: '#030303', pixels: ";
        var show = new FakeShow(Patch(Keys + 171, "protocols: [sacn, ddp]"));
        show.Load(Patch(Keys + 400, "protocols: [sacn, ddp]"));
        show.Wait(50);
        Assert.Equal([9], show.Seen());

        show.NewDesk().Level(200, universe: 2);
        show.NewDesk().Ddp(0, [1, 1, 1]);
        show.Wait(1700);
        Assert.Equal([1, 9, 200, 9], ((int[])[0, 1, 170, 399]).Select(pixel => (int)show.Wire[3 * pixel]));

        show.Wait(4000);
        Assert.Equal([3, 9, 3, 9], ((int[])[0, 1, 170, 399]).Select(pixel => (int)show.Wire[3 * pixel]));
    }

    [Fact]
    public void AStartShowLoopsFromItsFirstFrameThroughAReloadAndGivesWayAtOnce()
    {
        var show = new FakeShow(Patch("pixels: 1, on_start: play a", "protocols: [sacn]"), settled: false);
        _ = new FakeCard(show, ("a", FseqFile.Ramp(4)));

        show.Wait(Sampling + 60);
        show.Load(Patch("pixels: 2, on_start: play a", "protocols: [sacn]"));
        show.Wait(70);
        show.NewDesk().Level(200);
        show.Wait(2);

        Assert.Equal([1, 2, 3, 4, 1, 2, 200], show.Seen());
    }

    [Fact]
    public void OnLossGoesStraightFromTheHeldLookToTheShowsFirstFrameEachTime()
    {
        var show = new FakeShow(Patch("pixels: 1, on_loss: play a, loss_delay: 1s"));
        _ = new FakeCard(show, ("a", FseqFile.Ramp(10)));
        Desk desk = show.NewDesk();
        for (int time = 0; time < 2; time++)
        {
            show.Repeat(every: 100, length: 2000, () => desk.Level(200));
            Assert.Equal(LayerKind.Console, show.Snapshot().Show.Strips[0].Layer);
            desk.Terminate();
            show.Wait(990);
            Assert.Equal(200, show.Wire[0]);
            show.Wait(70);
        }

        Assert.Equal([200, 1, 2, 3, 200, 1, 2, 3], show.Seen());
        Assert.Contains(Hints.For(show.Snapshot()), hint => hint.Contains("on_loss plays the show 'a'"));
    }

    [Fact]
    public void WithoutTheirShowPixelsAreDarkAtTheStartAndHoldAtALoss()
    {
        var show = new FakeShow(Patch("pixels: 1, on_start: play a, on_loss: play a"), settled: false);
        show.Wait(6000);
        show.NewDesk().Level(200);
        show.Wait(6000);

        Assert.Equal([0, 200], show.Seen());
    }
}
