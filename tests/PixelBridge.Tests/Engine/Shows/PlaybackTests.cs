using PixelBridge.Engine.Layers;
using PixelBridge.Status;
using static PixelBridge.Tests.Engine.FakeShow;

namespace PixelBridge.Tests.Engine.Shows;

/// <summary>Shows that someone starts, by command or from the console.</summary>
public class PlaybackTests
{
    private const string TwoShows = "shows: [{name: a}, {name: b}]\n";

    [Fact]
    public void AShowPlaysOverTheConsoleFrameForFrameAndThenGivesTheStripsBack()
    {
        var (show, card, desk) = Start(Patch());
        double start = show.Now;

        card.Play("a");
        show.Repeat(every: 30, length: 400, () => desk.Level(200));

        Assert.Equal([200, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 200], show.Seen());
        Assert.Equal(start + 9 * 25, show.Frames.First(frame => frame.Wire[0] == 10).At, tolerance: 1);
        Assert.Equal(start + 10 * 25, show.Frames.First(frame => frame.At > start && frame.Wire[0] == 200).At, 1.0);
    }

    [Fact]
    public void ALoopHasNoGapAndAReloadNeitherRestartsNorBlinksIt()
    {
        var (show, card, _) = Start(Patch());
        card.Play("a", loops: true);
        show.Wait(1);
        show.Frames.Clear();

        show.Wait(310);
        show.Load(Patch("pixels: 2"));
        show.Wait(440);

        Assert.Equal(Enumerable.Range(1, 30).Select(frame => frame % 10 + 1), show.Seen());
    }

    [Theory]
    [InlineData("none")]
    [InlineData("zstd")]
    public void AStalledCardDropsFramesKeepsTimeAndNeverHoldsUpTheConsole(string kind)
    {
        var show = new FakeShow(Patch("pixels: 2"));
        var card = new FakeCard(show, ("long", FseqFile.Ramp(250) with { Kind = kind, FramesInBlock = 100 }));
        Desk desk = show.NewDesk();
        card.Play("long");
        show.Wait(10);

        card.IsStalled = true;
        show.Repeat(every: 100, length: 3000, () => desk.Level(200));
        desk.Level(77);
        show.Wait(5);
        Assert.Equal([40, 0, 0, 77, 77, 77], show.Wire);
        Assert.Contains(Hints.For(show.Snapshot()), hint => hint.Contains("'long' keeps time, but leaves out frames"));

        show.Frames.Clear();
        card.IsStalled = false;
        show.Wait(70);
        Assert.Equal([122, 123, 124], show.Seen());
    }

    [Fact]
    public void AStillStaysUntilItIsStopped()
    {
        var show = new FakeShow(Patch());
        new FakeCard(show, ("look", FseqFile.Ramp(1, first: 90))).Play("look");
        show.Wait(5000);
        Assert.Equal([90], show.Seen());
        Assert.InRange(show.Frames.Count, 1, 6);

        show.Engine.Player.Stop(show.Time);
        show.Wait(5);
        Assert.Equal([90, 0], show.Seen());
    }

    [Theory]
    [InlineData("address: 1/1", "1 2 3 200 200 200 7 8 9 200 200 200")]
    [InlineData("first_channel: 7, address: 1/4", "200 200 200 7 8 9 200 200 200 200 200 200")]
    [InlineData("universe_size: 7", "1 2 3 200 200 200 7 200 200 8 9 200")]
    [InlineData("first_channel: 2, address: 1/509", "200 200 200 200 200 200 200 200 200 200 200 200")]
    [InlineData("first_channel: 7, address: 1/510", "200 200 200 200 200 200 200 200 200 8 9 200")]
    public void ASparseShowLandsWhereItsEntrySaysAndLeavesTheRestToTheConsole(string keys, string wire)
    {
        const string Output = "gpio: 10, chip: sk6812, order: rgb";
        const string Segments = "segments: [{address: 1/1, pixels: 3}, {address: 2/1, pixels: 1}]";
        var show = new FakeShow($"shows: [{{name: a, {keys}}}]\noutputs: [{{{Output}, {Segments}}}]");
        Desk desk = show.NewDesk();
        desk.Level(200);
        desk.Level(200, universe: 2);

        new FakeCard(show, ("a", new FseqFile([[7, 8, 9, 1, 2, 3]]) { Ranges = [(6, 3), (0, 3)] })).Play("a");
        show.Wait(200);

        Assert.Equal(wire, string.Join(' ', show.Wire));
    }

    [Fact]
    public void AShowKeepsToTheColourKeysAndTheBudgetAndATestPatternIsOverIt()
    {
        byte[] white = Packets.Full(255, 300);
        var fed = new FakeShow(Patch("pixels: 100, gamma: 2.2, max_amps: 0.5, dither: off"));
        var played = new FakeShow(Patch("pixels: 100, gamma: 2.2, max_amps: 0.5, dither: off"));
        fed.NewDesk().Sacn(white);
        new FakeCard(played, ("a", new FseqFile([white]))).Play("a");
        fed.Wait(200);
        played.Wait(200);
        Assert.Equal(fed.Wire, played.Wire);
        Assert.InRange(played.Wire[0], 1, 200);
        var strip = played.Snapshot().Show.Strips[0];
        Assert.Equal((LayerKind.Show, "a"), (strip.Layer, strip.Show));

        var black = new TestPattern(PatternKind.Colour, default, 1, null, played.Time, TimeSpan.FromSeconds(1));
        played.Engine.ShowPattern(black, played.Time);
        played.Wait(20);
        Assert.Equal((0, LayerKind.Test), (played.Wire[0], played.Snapshot().Show.Strips[0].Layer));
    }

    [Fact]
    public void AShowIsOverALossColourAndAMasterThatItLacksIsTheConsolesOnlyWhileThatIsLive()
    {
        var show = new FakeShow(Patch("pixels: 2, master: 1/100, on_loss: '#000009', dither: off"));
        Desk desk = show.NewDesk();
        desk.Level(51);
        new FakeCard(show, ("a", new FseqFile([[100, 0, 0]]))).Play("a");
        show.Wait(200);
        Assert.Equal([20, 0, 0, 10, 10, 10], show.Wire);

        show.Wait(4000);
        Assert.Equal([100, 0, 0, 0, 0, 9], show.Wire);
    }

    [Fact]
    public void ShowChannelGoesStraightFromShowToShowAndZeroGivesTheStripsBack()
    {
        var (show, card, desk) = Start(TwoShows + Patch(input: "show_channel: 1/10"));
        void Send(byte level, double length) => show.Repeat(20, length, () => desk.Sacn([200, .. new byte[8], level]));

        Send(1, 60);
        card.IsStalled = true;
        Send(2, 20);
        card.IsStalled = false;
        Send(2, 40);
        Send(0, 40);

        Assert.Equal([200, 1, 2, 3, 4, 101, 102, 200], show.Seen());
    }

    [Fact]
    public void ShowChannelHoldsItsLevelWhenTheConsoleIsLostAndNoShowCanDriveIt()
    {
        var show = new FakeShow(TwoShows + Patch(input: "show_channel: 9/1"));
        byte[] twos = Packets.Full(2, 10 * 510);
        _ = new FakeCard(show, ("a", new FseqFile([twos, twos])), ("b", FseqFile.Ramp(10, first: 101)));

        show.NewDesk().Level(2);
        show.Wait(100);
        Assert.Contains(Hints.For(show.Snapshot()), hint => hint.Contains("arriving for universe 9 (show_channel)"));
        show.NewDesk().Sacn([1], universe: 9);
        show.Wait(10_000);

        Assert.Equal([2], show.Seen());
        Assert.Equal("a", show.Snapshot().Show.Player.Playing?.Name);
    }

    [Fact]
    public void TheLatestOfPlayStopAndShowChannelWins()
    {
        var (show, card, desk) = Start(TwoShows + Patch(input: "show_channel: 1/10"));
        string? After(byte level, double length = 60)
        {
            show.Repeat(20, length, () => desk.Sacn([200, .. new byte[8], level]));
            return show.Snapshot().Show.Player.Playing?.Name;
        }

        Assert.Equal("a", After(1));
        card.Play("b");
        Assert.Equal("b", After(1));
        Assert.Equal("a", After(1, length: 300));
        show.Engine.Player.Stop(show.Time);
        Assert.Null(After(1));
        card.Play("a", loops: true);
        Assert.Equal("b", After(2));
        Assert.Null(After(3));
        Assert.Contains(Hints.For(show.Snapshot()), hint => hint.Contains("is at 3, but the patch lists 2 shows"));
    }

    private static (FakeShow, FakeCard, Desk) Start(string patch)
    {
        var show = new FakeShow(patch);
        var card = new FakeCard(show, ("a", FseqFile.Ramp(10)), ("b", FseqFile.Ramp(10, first: 101)));
        Desk desk = show.NewDesk();
        desk.Sacn([200, 0, 0]);
        show.Wait(100);
        return (show, card, desk);
    }
}
