namespace PixelBridge.Tests.Engine;

public class InputChangeTests
{
    [Fact]
    public void SwitchingSacnOnHoldsTheLookUntilTheMainHasBeenHeard()
    {
        var show = new FakeShow(FakeShow.Patch(input: "protocols: [artnet]"));
        Desk old = show.NewDesk();
        Desk backup = show.NewDesk();
        Desk main = show.NewDesk();
        main.Priority = 150;
        old.ArtDmx([5]);
        show.Load(FakeShow.Patch(input: "protocols: [sacn]"));
        show.Repeat(25, 900, () => backup.Level(255));
        show.Repeat(25, 3000, () => main.Level(10));
        Assert.Equal([5, 10], show.Seen());
    }

    [Fact]
    public void MovingToAnArtNetOffsetDoesNotBlink()
    {
        var show = new FakeShow("outputs: [{gpio: 10, chip: sk6812, address: 0/1, pixels: 1}]");
        Desk desk = show.NewDesk();
        desk.ArtDmx([9, 9], portAddress: 0);
        show.Load(FakeShow.Patch(input: "artnet_offset: -1"));
        show.Wait(900);
        show.Repeat(1000, 3000, () => desk.ArtDmx([9, 9], portAddress: 0));
        Assert.Equal([9], show.Seen());
    }

    [Fact]
    public void SwitchingAProtocolOffReleasesItsSourcesAtOnce()
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk desk = show.NewDesk();
        desk.Level(10);
        Desk rogue = show.NewDesk();
        rogue.ArtDmx([255]);
        show.Wait(25);
        show.Load(FakeShow.Patch(input: "protocols: [sacn]"));
        rogue.ArtDmx([255]);
        desk.Level(10);
        show.Wait(1);
        Assert.Equal([10, 255, 10], show.Seen());
    }

    [Fact]
    public void WithoutSacnTheFirstFrameStillWaitsForEveryUniverseOfTheStrip()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 171", "protocols: [artnet]"), settled: false);
        Desk desk = show.NewDesk();
        desk.ArtDmx([1], portAddress: 1);
        show.Wait(1000);
        desk.ArtDmx([2], portAddress: 2);
        show.Wait(500);
        Assert.Equal([1, 2], Assert.Single(show.Frames).Wire.Where(level => level != 0));
    }
}
