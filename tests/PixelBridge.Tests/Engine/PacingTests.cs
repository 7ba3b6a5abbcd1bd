using PixelBridge.Engine;

namespace PixelBridge.Tests.Engine;

public class PacingTests
{
    [Fact]
    public void ABurstIsOneFrameAndGoesOutWithItsLastUniverse()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 510"));
        Desk desk = show.NewDesk();
        for (int level = 1; level <= 10; level++)
        {
            foreach (int universe in level % 2 == 0 ? new[] { 1, 2, 3 } : [3, 1, 2])
            {
                show.Wait(0.5);
                desk.Level(level, universe);
            }
            Assert.Equal((level, show.Now), (show.Frames.Count, show.Frames[^1].At));
            Assert.Equal(Packets.Full(level, 1530), show.Wire);
            show.Wait(25);
        }
    }

    [Fact]
    public void AFastUniverseCannotPutOffTheFrameWhileAnotherRests()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 171"));
        Desk desk = show.NewDesk();
        desk.Level(1, 2);
        show.Wait(25);
        show.Frames.Clear();
        show.Repeat(1, 100, () => desk.Level(5));
        Assert.InRange(show.Frames.Count, 14, 20);
    }

    [Fact]
    public void AFastConsoleThatIsJoinedInMidFrameIsNotTornForEver()
    {
        const string Segments = "[{address: 1/1, pixels: 1}, {address: 2/1, pixels: 1}]";
        var show = new FakeShow($"outputs: [{{gpio: 10, chip: sk6812, segments: {Segments}}}]");
        Desk desk = show.NewDesk();
        for (int level = 1; level < 100; level++)
        {
            if (level > 1) desk.Level(level, 1);
            show.Wait(0.05);
            desk.Level(level, 2);
            show.Wait(2.5);
        }
        Assert.All(show.Frames.Skip(2), frame => Assert.Single(frame.Wire.Distinct()));
    }

    [Fact]
    public void ASlowStripGetsTheNewestWholeFrameAndTheRestAreCounted()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1020"));
        Desk desk = show.NewDesk();
        for (int level = 1; level <= 200; level++)
        {
            for (int universe = 1; universe <= 6; universe++)
            {
                desk.Level(level, universe);
                show.Wait(0.9);
            }
            show.Wait(4.6);
        }
        show.Wait(31);

        Assert.All(show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
        Assert.Equal(200, show.Wire[0]);
        Assert.InRange(show.Frames.Count, 2 * 30, 2 * 34);
        Assert.Equal(200 - show.Frames.Count, show.Engine.Running!.Devices[0].State.Skipped);
    }

    [Fact]
    public void ASlowBusDoesNotDelayAFastOne()
    {
        var show = new FakeShow("""
            outputs:
              - { name: slow, gpio: 10, driver: spi, chip: sk6812, address: 1/1, pixels: 1, skip: 3000 }
              - { name: fast, gpio: 20, driver: spi, chip: sk6812, address: 1/1, pixels: 1 }
            """);
        Desk desk = show.NewDesk();
        show.Repeat(10, 1000, () => desk.Level(1));
        Assert.Equal(100, show.Frames.Count(frame => frame.Output == "fast"));
    }

    [Fact]
    public void MaxFpsHoldsAndTheLastLookStillArrives()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, max_fps: 25"));
        Desk desk = show.NewDesk();
        int level = 0;
        show.Repeat(2.5, 500, () => desk.Level(++level));
        show.Wait(40);
        Assert.All(show.Frames.Zip(show.Frames.Skip(1)), pair => Assert.Equal(40, pair.Second.At - pair.First.At, 3));
        Assert.Equal(level, show.Wire[0]);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(9, 3)]
    public void KnowsHowManyPacketsOfAFrameAreStillToCome(int syncAddress, long expected)
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 510"));
        Desk desk = show.NewDesk();
        desk.SyncAddress = syncAddress;
        show.Repeat(25, 75, () =>
        {
            Array.ForEach([1, 2, 3], universe => desk.Level(1, universe));
            if (syncAddress != 0) desk.Sync();
        });
        Assert.Equal(0, show.Engine.Missing);
        desk.Level(2);
        Assert.Equal(expected, show.Engine.Missing);
    }

    [Fact]
    public void AnIdleStripIsRefreshedOnceASecond()
    {
        var show = new FakeShow(FakeShow.Patch());
        show.NewDesk().Level(9);
        show.Wait(2499);
        Assert.Equal([0, 1000, 2000], show.Frames.Select(frame => frame.At - show.Frames[0].At));
        show.Wait(60_000);
        Assert.Equal([9], show.Seen());
        Assert.InRange(show.Frames.Count, 63, 64);
    }

    [Fact]
    public void AFailingDeviceIsRetriedWithBackOffAndThenGetsTheNewestLook()
    {
        var show = new FakeShow("""
            outputs:
              - { name: a, gpio: 10, driver: spi, chip: sk6812, address: 1/1, pixels: 1 }
              - { name: b, gpio: 20, driver: spi, chip: sk6812, address: 1/1, pixels: 1 }
            """);
        Desk desk = show.NewDesk();
        show.Broken.Add("a");
        show.Repeat(25, 10_000, () => desk.Level(7));
        Assert.Equal(400, show.Frames.Count);

        // At once, then after 0.1, 0.2, 0.4, 0.8 and 1.6 s, and then every 2 s.
        DeviceState broken = show.Engine.Running!.Strips[0].Device.State;
        Assert.Equal(9, broken.Failures);
        show.Broken.Clear();
        show.Wait(2001);
        Assert.Equal([7, 7, 7], show.WireOf("a"));
        Assert.False(broken.IsFailing);
    }
}
