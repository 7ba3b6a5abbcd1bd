using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Dmx;

public class SyncTests
{
    [Fact]
    public void EveryOutputTakesItsFrameFromTheSameSyncPacket()
    {
        var show = new FakeShow("""
            outputs:
              - { name: a, gpio: 10, driver: spi, chip: sk6812, address: 1/1, pixels: 340 }
              - { name: b, gpio: 20, driver: spi, chip: sk6812, address: 3/1, pixels: 1 }
            """);
        Desk desk = show.NewDesk();
        desk.SyncAddress = 7962;
        foreach (int universe in new[] { 1, 2, 3 }) desk.Level(1, universe);
        desk.Sync();
        show.Wait(50);
        show.Frames.Clear();

        foreach (var (universe, level) in new[] { (3, 2), (1, 9), (2, 2), (1, 2) })
        {
            desk.Level(level, universe);
            show.Wait(100);
        }
        Assert.Empty(show.Frames);
        desk.Sync();
        Assert.Equal([show.Now, show.Now], show.Frames.Select(frame => frame.At));
        Assert.All(show.Frames, frame => Assert.Equal([2], frame.Wire.Distinct()));
    }

    [Fact]
    public void ASyncPacketDoesNotCutShortTheBurstOfAnOutputThatRunsFree()
    {
        var show = new FakeShow("""
            outputs:
              - { name: synced, gpio: 10, driver: spi, chip: sk6812, address: 1/1, pixels: 1 }
              - { name: free, gpio: 20, driver: spi, chip: sk6812, address: 2/1, pixels: 171 }
            """);
        Desk synced = show.NewDesk();
        Desk free = show.NewDesk();
        synced.SyncAddress = 9;
        foreach (int level in new[] { 1, 2, 3 })
        {
            synced.Level(level);
            free.Level(level, 2);
            synced.Sync();
            free.Level(level, 3);
            show.Wait(25);
        }
        var freeFrames = show.Frames.Where(frame => frame.Output == "free");
        Assert.Equal([1, 2, 3], freeFrames.Select(frame => frame.Wire.Distinct().Single()));
    }

    [Fact]
    public void DataThatNamesASyncAddressShowsUntilTheFirstSyncPacket()
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk desk = show.NewDesk();
        desk.SyncAddress = 50;
        desk.Level(7);
        Assert.Equal([7], show.Seen());
    }

    [Theory]
    [InlineData("standard", Packets.ForceSync, true)]
    [InlineData("standard", 0, false)]
    [InlineData("lenient", 0, true)]
    public void WhenSyncStopsTheSourceOrThePatchDecidesWhetherToFreeze(string mode, int options, bool runsFree)
    {
        var (show, desk) = Synced(mode);
        show.Repeat(100, 2400, () => desk.Level(2, options: options));
        show.Wait(99.999);
        Assert.Equal([1], show.Seen());
        show.Wait(0.001);
        Assert.Equal(runsFree ? [1, 2] : [1], show.Seen());
        Assert.Equal(runsFree ? SyncState.Free : SyncState.Frozen, show.Sources()[0].Sync);

        desk.Level(3, options: options);
        desk.Sync();
        show.Wait(5);
        Assert.Equal(3, show.Wire[0]);
    }

    [Fact]
    public void DataWithoutASyncAddressReplacesWhatWasHeld()
    {
        var (show, desk) = Synced();
        show.Wait(25);
        desk.Level(2);
        desk.SyncAddress = 0;
        desk.Level(3);
        Assert.Equal([1, 3], show.Seen());
    }

    [Fact]
    public void IgnoreNeverHolds()
    {
        var (show, desk) = Synced("ignore");
        show.Wait(25);
        desk.Level(2);
        show.Wait(25);
        desk.ArtDmx([3]);
        desk.ArtNet(Packets.ArtSync());
        show.Wait(25);
        desk.ArtDmx([4]);
        Assert.Equal([1, 2, 3, 4], show.Seen());
    }

    [Theory]
    [InlineData(9, 2, 3)] // another source's
    [InlineData(8, 1, 3)] // another address
    [InlineData(9, 1, 2)] // a repeat
    public void OnlyTheSourcesOwnNextSyncPacketReleasesItsData(int address, int cid, int sequence)
    {
        var (show, desk) = Synced();
        desk.Sync();
        desk.Level(2);
        show.Receive(Protocol.Sacn, Packets.SacnSync(address, cid, sequence));
        show.Wait(100);
        Assert.Equal([1], show.Seen());
    }

    [Fact]
    public void ArtSyncHoldsForFourSeconds()
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk desk = show.NewDesk();
        desk.ArtDmx([1]);
        desk.ArtNet(Packets.ArtSync());
        desk.ArtDmx([2]);
        show.Wait(100);
        Assert.Equal([1], show.Seen());
        desk.ArtNet(Packets.ArtSync());
        desk.ArtDmx([3]);
        show.Wait(3999.999);
        Assert.Equal([1, 2], show.Seen());
        show.Wait(0.001);
        Assert.Equal([1, 2, 3], show.Seen());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ArtSyncIsIgnoredFromAStrangerAndOnAPortThatMerges(bool merging)
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk desk = show.NewDesk();
        Desk other = show.NewDesk();
        desk.ArtDmx([1]);
        if (merging) other.ArtDmx([0]);
        (merging ? desk : other).ArtNet(Packets.ArtSync());
        show.Wait(25);
        desk.ArtDmx([2]);
        Assert.Equal([1, 2], show.Seen());
    }

    [Fact]
    public void ASyncedBackupTakesOverEveryUniverseInOneFrame()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 171"), settled: false);
        Desk main = show.NewDesk();
        Desk backup = show.NewDesk();
        main.Priority = 150;
        backup.SyncAddress = 9;
        show.Wait(0.5);
        main.Level(1, 1);
        main.Level(1, 2);
        show.Wait(24.5);

        // The main's time runs out between the two universes of one of these frames.
        show.Repeat(24, 3000, () =>
        {
            backup.Level(2, 1);
            show.Wait(1);
            backup.Level(2, 2);
            backup.Sync();
        });
        Assert.Equal([1, 2], show.Frames.Select(frame => frame.Wire.Distinct().Single()).Distinct());
    }

    [Fact]
    public void ASyncInTheMidstOfATakeoverLeavesNoUniverseOnTheFrameBefore()
    {
        var show = new FakeShow(FakeShow.OnePixelEach(2));
        Desk main = show.NewDesk();
        Desk guest = show.NewDesk();
        main.SyncAddress = 9;
        guest.Priority = 150;
        void SendFrame(int level)
        {
            main.Level(level, 1);
            main.Level(level, 2);
            main.Sync();
        }

        // The guest is let in 1.5 s after its first packet on each universe.
        SendFrame(1);
        guest.Level(200, 1);
        show.Wait(2);
        guest.Level(200, 2);
        show.Wait(1499);
        SendFrame(2);
        Assert.Equal([200, 200, 200, 2, 2, 2], show.Wire);
    }

    private static (FakeShow, Desk) Synced(string mode = "standard")
    {
        var show = new FakeShow(FakeShow.Patch(input: $"sync: {mode}"));
        Desk desk = show.NewDesk();
        desk.SyncAddress = 9;
        desk.Level(1);
        desk.Sync();
        return (show, desk);
    }
}
