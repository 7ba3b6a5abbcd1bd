namespace PixelBridge.Tests.Engine;

/// <summary>A frame is rendered from its copy, whatever has arrived since it became whole.</summary>
public class HeldFrameTests
{
    [Fact]
    public void AFadeGoesOnFromTheHeldFrameWhileTheNextIsHalfIn()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 171, on_loss: fade 2s"));
        Desk desk = show.NewDesk();
        desk.Level(200, 1);
        desk.Level(200, 2);
        show.Wait(2500 + 1000 + 8);
        show.Frames.Clear();

        // The fade's step at 1,010 of its 2,000 ms falls between the two universes of the console's return.
        desk.Level(7, 1);
        show.Wait(3);
        desk.Level(7, 2);
        show.Wait(20);

        Assert.Equal([99, 7], show.Seen());
        Assert.All(show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
    }

    [Fact]
    public void ABusyStripGetsThePushedDdpFrameAndNotTheOneThatIsBeingWritten()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 400", "protocols: [ddp]"));
        Desk desk = show.NewDesk();
        desk.Ddp(0, Packets.Full(1, 1200));
        desk.Ddp(0, Packets.Full(2, 600), push: false);
        desk.Ddp(600, Packets.Full(2, 600));
        desk.Ddp(0, Packets.Full(3, 600), push: false);
        show.Wait(100);

        Assert.Equal([Packets.Full(1, 1200), Packets.Full(2, 1200)], show.Frames.Select(frame => frame.Wire));
    }

    [Fact]
    public void OneFastUniverseBesideLostOnesLeavesTheStripsAtTheirFullRate()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 800, on_loss: blackout"));
        Desk desk = show.NewDesk();
        for (int universe = 1; universe <= 5; universe++) desk.Level(1, universe);
        show.Repeat(100, 3000, () => desk.Level(2));
        show.Frames.Clear();

        show.Repeat(0.25, 1000, () => desk.Level(3));

        // 800 pixels of 24 bits, at 1.2 microseconds or a little more each, take 23 to 25 ms.
        Assert.InRange(show.Frames.Count, 40, 44);
        Assert.Equal([.. Packets.Full(3, 510), .. Packets.Full(0, 1890)], show.Wire);
    }

    [Fact]
    public void ASourceDoesNotTimeOutWhileItsPacketsMayBeInTheBacklog()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: blackout"));
        show.NewDesk().Level(9);
        TimeSpan late = show.Time + TimeSpan.FromSeconds(3);

        show.Engine.Advance(late, hasBacklog: true);
        Assert.Single(show.Sources());
        show.Engine.Advance(late, hasBacklog: false);
        Assert.Empty(show.Sources());
    }
}
