using PixelBridge.Dmx;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Dmx;

public class DdpTests
{
    [Fact]
    public void ShowsOnPushOnceTheSenderHasPushed()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 2", "protocols: [ddp]"));
        Desk desk = show.NewDesk();
        desk.Ddp(0, [1, 1, 1], push: false);
        desk.Ddp(3, [1, 1, 1], push: false);
        show.Wait(25);
        Assert.Equal(Packets.Full(1, 6), Assert.Single(show.Frames).Wire);

        desk.Ddp(0, []);
        desk.Ddp(3, [2, 2, 2], push: false);
        show.Wait(200);
        Assert.Equal(Packets.Full(1, 6), show.Wire);
        desk.Ddp(600, [9]);
        Assert.Equal([1, 1, 1, 2, 2, 2], show.Wire);
    }

    [Fact]
    public void AddressesCellsInPatchOrderFromTheOffsetWhateverTheirDmxAddresses()
    {
        var show = new FakeShow("""
            input: { protocols: [ddp], ddp_offset: 1000 }
            outputs:
              - { name: a, gpio: 4, chip: sk6812, address: 1/1, pixels: 2, group: 2, skip: 1 }
              - { name: b, gpio: 5, chip: sk6812-rgbw, address: 1/1, pixels: 1 }
            """);
        show.NewDesk().Ddp(998, [9, 9, 1, 2, 3, 4, 5, 6, 7, 9]);
        Assert.Equal([0, 0, 0, 2, 1, 3, 2, 1, 3], show.WireOf("a"));
        Assert.Equal([5, 4, 6, 7], show.WireOf("b"));
    }

    [Fact]
    public void ASecondSenderWaitsUntilTheFirstIsLost()
    {
        var show = new FakeShow(FakeShow.Patch(input: "protocols: [ddp]"));
        Desk first = show.NewDesk();
        Desk second = show.NewDesk();
        first.Ddp(0, [1]);
        show.Repeat(100, 2600, () => second.Ddp(0, [2]));
        Assert.Equal([1, 2], show.Seen());
        Assert.Equal(25, show.Packets(DropReason.TooManySources, Protocol.Ddp));
    }

    [Theory]
    [InlineData(99, new byte[] { 50, 50, 7 })]
    [InlineData(100, new byte[] { 90, 50, 7 })]
    [InlineData(101, new byte[] { 90, 10, 7 })]
    public void RanksAsPriority100OnTheChannelsThatItWrites(int priority, byte[] expected)
    {
        var show = new FakeShow(FakeShow.Patch(input: "protocols: [sacn, ddp]"));
        Desk desk = show.NewDesk();
        desk.Priority = priority;
        desk.Sacn([90, 10, 7]);
        desk.Ddp(0, [50, 50]);
        show.Wait(5);
        Assert.Equal(expected, show.Wire);
    }

    [Theory]
    [InlineData(false, new[] { 1, 0 })]
    [InlineData(true, new[] { 1, 200 })]
    public void TakesOverFromALostConsoleOnlyIfItIsStillThere(bool alive, int[] expected)
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: blackout", "protocols: [sacn, ddp]"));
        Desk desk = show.NewDesk();
        desk.Priority = 150;
        desk.Level(1);
        show.Wait(500);
        show.Repeat(100, alive ? 4000 : 100, () => desk.Ddp(0, [200, 0, 0]));
        show.Wait(alive ? 0 : 4000);
        Assert.Equal(expected, show.Seen());
    }

    [Theory]
    [InlineData(true, 200)]
    [InlineData(false, 0)]
    public void KeepsItsPictureOverAPauseButNotForAnotherSender(bool isSame, byte kept)
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 2, on_loss: blackout", "protocols: [ddp]"));
        Desk desk = show.NewDesk();
        desk.Ddp(0, Packets.Full(200, 6));
        show.Wait(60_000);
        (isSame ? desk : show.NewDesk()).Ddp(3, [50, 50, 50]);
        Assert.Equal([kept, kept, kept, 50, 50, 50], show.Wire);
    }

    [Theory]
    [InlineData("lenient", 2)]
    [InlineData("standard", 1)]
    public void WhenPushesStopItRunsFreeOnlyIfLenient(string sync, int expected)
    {
        var show = new FakeShow(FakeShow.Patch(input: $"protocols: [ddp], sync: {sync}"));
        Desk desk = show.NewDesk();
        desk.Ddp(0, [1, 1, 1]);
        show.Repeat(100, 2400, () => desk.Ddp(0, [2, 2, 2], push: false));
        show.Wait(99.999);
        Assert.Equal(1, show.Wire[0]);
        show.Wait(5);
        Assert.Equal(expected, show.Wire[0]);
    }

    [Fact]
    public void EmptyPushesDoNotKeepASenderAlive()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: blackout", "protocols: [ddp]"));
        Desk desk = show.NewDesk();
        desk.Ddp(0, [9, 9, 9]);
        show.Repeat(100, 2400, () => desk.Ddp(0, []));
        show.Wait(99.999);
        Assert.Equal([9], show.Seen());
        show.Repeat(100, 1000, () => desk.Ddp(0, []));
        Assert.Equal([9, 0], show.Seen());
    }
}
