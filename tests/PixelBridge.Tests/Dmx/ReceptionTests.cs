using PixelBridge.Dmx;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Dmx;

public class ReceptionTests
{
    private readonly FakeShow _show = new(FakeShow.Patch());

    [Fact]
    public void AShortArtDmxKeepsThatSourcesLevelsAfterIt()
    {
        Desk desk = _show.NewDesk();
        desk.ArtDmx([1, 2, 3, 0]);
        _show.Wait(25);
        desk.ArtDmx([4, 5]);
        Assert.Equal([4, 5, 3], _show.Wire);

        _show.Wait(10_500);
        _show.NewDesk().ArtDmx([6, 7]);
        Assert.Equal([6, 7, 0], _show.Wire);
    }

    [Fact]
    public void AShortSacnFrameClearsTheSlotsAfterIt()
    {
        Desk desk = _show.NewDesk();
        desk.Sacn([1, 2, 3]);
        _show.Wait(25);
        desk.Sacn([4]);
        Assert.Equal([4, 0, 0], _show.Wire);
    }

    [Theory]
    [InlineData(Packets.Preview, 0, DropReason.Preview)]
    [InlineData(0, 0x17, DropReason.OtherStartCode)]
    public void PreviewAndOtherStartCodesNeitherShowNorKeepASourceAlive(int options, int startCode, DropReason reason)
    {
        Desk desk = _show.NewDesk();
        Desk stranger = _show.NewDesk();
        desk.Level(10);
        _show.Repeat(500, 2000, () => stranger.Sacn([255], options: options, startCode: startCode));
        Assert.Single(_show.Sources());
        _show.Repeat(250, 500, () => desk.Sacn([255], options: options, startCode: startCode));
        Assert.Equal([10], _show.Seen());
        Assert.Empty(_show.Sources());
        Assert.Equal(6, _show.Packets(reason));
    }

    [Fact]
    public void ArtNetOffsetMovesOnlyArtNet()
    {
        var show = new FakeShow(FakeShow.Patch(input: "artnet_offset: -1"));
        Desk desk = show.NewDesk();
        desk.ArtDmx([200, 200], portAddress: 1);
        desk.ArtDmx([1], portAddress: 0);
        desk.Sacn([0, 2]);
        show.Wait(2000);
        Assert.Equal([1, 2, 0], show.Wire);
        Assert.Equal(1, show.Packets(DropReason.Unpatched, Protocol.ArtNet));
    }

    [Fact]
    public void ShowsDraftSacn()
    {
        _show.Receive(Protocol.Sacn, Packets.DraftSacn(1, [7, 8, 9]));
        Assert.Equal([7, 8, 9], _show.Wire);
    }

    [Fact]
    public void TheSameStreamByIPv4AndIPv6IsOneSource()
    {
        byte[] packet = Packets.Sacn(1, [5]);
        _show.Engine.Receive(Protocol.Sacn, packet, Peer.Of([0xFE, 0x80, .. new byte[13], 1]), _show.Time);
        Assert.Equal("fe80::1", Assert.Single(_show.Sources()).Address.ToString());
        _show.Receive(Protocol.Sacn, packet);
        var source = Assert.Single(_show.Sources());
        Assert.Equal(("10.0.0.1", false), (source.Address.ToString(), source.SharesItsCid));
    }

    [Fact]
    public void AFloodOfSourcesAndUniversesNeitherPushesOutTheDeskNorAllocates()
    {
        Desk desk = _show.NewDesk("Main");
        desk.Priority = 150;
        desk.Level(10);
        IEnumerable<int> cids = Enumerable.Range(100, 5000);
        byte[][] flood = [.. cids.Select(cid => Packets.Sacn(cid % 2 == 0 ? 1 : cid, [255], cid))];

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (byte[] packet in flood) _show.Engine.Receive(Protocol.Sacn, packet, new Peer(1), _show.Time);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal((16, 2500 - 15), (_show.Sources().Count, _show.Packets(DropReason.TooManySources)));
        Assert.InRange(_show.Engine.Receiver.Traffic.Strays(_show.Time).Count, 1, 32);

        _show.Repeat(25, 3000, () => desk.Level(10));
        Assert.Equal([10], _show.Seen());
        Assert.Equal("Main", Assert.Single(_show.Sources()).Name);
    }
}
