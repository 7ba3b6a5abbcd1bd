using System.Net;
using PixelBridge.Dmx;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.Status;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Status;

/// <summary>Each fault gives its one hint and no other.</summary>
public class HintTests
{
    [Fact]
    public void AHealthyShowHasNoHintsEvenBesideOtherNodesUniverses()
    {
        static void Send(Desk desk)
        {
            for (int universe = 1; universe <= 3; universe++) desk.Sacn([.. Packets.Full(9, 510), 0, 0], universe);
        }

        Assert.Empty(After(FakeShow.Patch("pixels: 171"), Send));
    }

    [Theory]
    [InlineData(
        1, 0,
        "Art-Net universe 0 is arriving from 10.0.0.1 but is not patched; universe 1 is. Set artnet_offset: -1.")]
    [InlineData(
        3, 0,
        "Art-Net universe 0 is arriving from 10.0.0.1 but is not patched; universe 1 is. Set artnet_offset: -1.")]
    [InlineData(
        3, 2,
        "Art-Net universe 4 is arriving from 10.0.0.1 but is not patched; universe 3 is. Set artnet_offset: 1.")]
    [InlineData(
        2, 40,
        "Art-Net is arriving from 10.0.0.1 for universes 40-41, but the patch uses universes 1-2. Change one of them.")]
    public void ExplainsTheWrongUniverse(int universes, int firstSent, string expected)
    {
        void Send(Desk desk)
        {
            foreach (int portAddress in Enumerable.Range(firstSent, universes)) desk.ArtDmx([9], portAddress);
        }

        Assert.Equal([expected], After(FakeShow.Patch($"pixels: {170 * universes}"), Send));
    }

    [Fact]
    public void ExplainsADdpOffset() =>
        Says("Set ddp_offset: 3000", FakeShow.Patch(input: "protocols: [ddp]"), desk => desk.Ddp(3000, [1]));

    [Fact]
    public void SaysWhenNothingArrivesAndWhereTheNodeIs()
    {
        var show = new FakeShow(FakeShow.Patch());
        var eth0 = new Link("eth0", 2, true, false, true, [], [(IPAddress.Parse("10.0.0.2"), 24)]);
        NodeSnapshot node = show.Snapshot() with { Links = [eth0] };
        Assert.Equal(
            "Nothing is arriving. Check the cable, and that the console sends sACN or Art-Net on universe 1. " +
            "This node is at 10.0.0.2 (eth0).",
            Assert.Single(Hints.For(node)));
        node = show.Snapshot() with { AbsentInterface = "eht0" };
        Assert.Contains("no interface 'eht0'", Assert.Single(Hints.For(node)));
    }

    [Fact]
    public void SaysWhichUniversesAreMissing() =>
        Says("Nothing is arriving for universes 2-3", FakeShow.Patch("pixels: 510"), desk => desk.Sacn([1]));

    [Fact]
    public void SaysWhenTheConsoleSendsOnlyZerosToThePatchedChannels() =>
        Says("every patched channel is at zero", FakeShow.Patch(), desk => desk.Sacn([0, 0, 0, 255]));

    [Fact]
    public void SaysWhenOnlyPreviewDataArrives() =>
        Says("out of blind", FakeShow.Patch(), desk => desk.Level(9, options: Packets.Preview));

    [Theory]
    [InlineData("sk6812-rgbw", 510, "Set universe_size: 510 and packing: continuous")]
    [InlineData("sk6812", 512, "Set universe_size: 512 and packing: continuous")]
    public void SpotsAUniverseSizeMismatch(string chip, int slots, string expected)
    {
        void Send(Desk desk)
        {
            desk.Sacn(Packets.Full(9, slots), universe: 1);
            desk.Sacn(Packets.Full(9, slots), universe: 2);
        }

        Says(expected, FakeShow.Patch("pixels: 200", chip: chip), Send);
    }

    [Theory]
    [InlineData(
        90,
        "sACN source 'B' at 10.0.0.2 (priority 90) is outranked by sACN source 'Desk' at 10.0.0.1 (priority 100).")]
    [InlineData(
        100,
        "sACN source 'Desk' at 10.0.0.1 and sACN source 'B' at 10.0.0.2 are merging, highest level first.")]
    public void NamesRivalSources(int priority, string expected)
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk[] desks = [show.NewDesk(), show.NewDesk("B")];
        desks[1].Priority = priority;
        Run(show, () => Array.ForEach(desks, desk => desk.Level(9)));
        Assert.StartsWith($"On universe 1, {expected}", Assert.Single(Hints.For(show.Snapshot())));
    }

    [Fact]
    public void SaysWhenFrozenWaitingForSync()
    {
        bool synced = false;
        const string Expected = "is frozen: sACN source 'Desk' at 10.0.0.1 has stopped sending sync on address 9";
        Says(Expected, FakeShow.Patch(), desk =>
        {
            desk.SyncAddress = 9;
            desk.Level(9);
            if (!synced) desk.Sync();
            synced = true;
        });
    }

    [Theory]
    [InlineData(
        "pixels: 1, max_fps: 20",
        "40 frames a second against 20, so some are skipped. Lower the console's rate, or raise max_fps")]
    [InlineData("pixels: 1, skip: 1500", "split the longest strip")]
    public void SaysWhenTheConsoleIsFasterThanTheStrip(string output, string expected) =>
        Says(expected, FakeShow.Patch(output), desk => desk.Level(9));

    [Theory]
    [InlineData(0, "The network lost")]
    [InlineData(1, "This Pi lost")]
    public void SaysWhenPacketsAreLostAndForgetsItAfterTenSeconds(int kernelDropsASecond, string expected)
    {
        var show = new FakeShow(FakeShow.Patch());
        int sequence = 0;
        int drops = 0;
        void Send(int step) => show.Receive(Protocol.Sacn, Packets.Sacn(1, [9], sequence: sequence += step));
        Run(show, () => Send(2), () => drops += kernelDropsASecond);
        Assert.StartsWith(expected, Assert.Single(Hints.For(show.Snapshot())));
        for (int run = 0; run < 3; run++) Run(show, () => Send(1), () => drops);
        Assert.Empty(Hints.For(show.Snapshot()));
    }

    [Theory]
    [InlineData("pixels: 100, max_amps: 1.865", "the current budget is dimming this look to 50%. Raise max_amps")]
    [InlineData("pixels: 100, supply: main", "dimming this look to 25%. Raise the amps of supply main")]
    [InlineData("pixels: 1, master: 1/400", "their master, 1/400, is at zero")]
    [InlineData("pixels: 1, brightness: 0%", "brightness is 0%")]
    public void SaysWhyALookIsDimOrDark(string output, string expected)
    {
        string patch = "supplies: [{name: main, amps: 0.965}]\n" + FakeShow.Patch(output);
        Says(expected, patch, desk => desk.Sacn(Packets.Full(255, 300)));
    }

    [Theory]
    [InlineData(false, "The edited patch was rejected, and the one before it runs on.")]
    [InlineData(true, "The last good patch is in use, because the patch file cannot be.")]
    public void SaysWhenThePatchFileIsNotTheOneThatRuns(bool lastGood, string expected)
    {
        var show = new FakeShow(FakeShow.Patch());
        show.NewDesk().Level(9);
        var patch = new PatchState(["patch.yaml:3:1: error: x", "y"], lastGood, 0, 1);
        NodeSnapshot node = show.Snapshot() with { Patch = patch };
        Assert.Equal([$"{expected} Mend it: patch.yaml:3:1: error: x (and 1 more)"], Hints.For(node));
    }

    [Fact]
    public void SaysWhenADeviceFails()
    {
        const string Expected = "Output gpio10: the device is failing and is being retried. /dev/spidev0.0 failed.";
        Says(Expected, FakeShow.Patch(), desk => desk.Level(9), show => show.Broken.Add("gpio10"));
    }

    [Fact]
    public void SaysWhenSpiTransfersAreStretched() =>
        Says("core clock", FakeShow.Patch("pixels: 170"), desk => desk.Level(9), show => show.Stretch = 1.6);

    [Fact]
    public void SaysWhenATestPatternHasTheStrips()
    {
        static void StartChase(FakeShow show)
        {
            var pattern = new TestRequest("chase").ToPattern(show.Engine.Running!.NodePlan.Outputs, show.Time, out _);
            show.Engine.ShowPattern(pattern, show.Time);
        }

        Says("'chase' is showing on every output", FakeShow.Patch(), desk => desk.Level(9), StartChase);
    }

    [Fact]
    public void SaysWhenAUniverseIsFullOrACidIsShared()
    {
        var show = new FakeShow(FakeShow.Patch());
        for (int cid = 1; cid <= 17; cid++) show.Receive(Protocol.Sacn, Packets.Sacn(1, [9], cid));
        show.Receive(Protocol.Sacn, Packets.Sacn(1, [9]), host: 2);
        Assert.Collection(
            Hints.For(show.Snapshot()),
            hint => Assert.Contains("More than 16 sources", hint),
            hint => Assert.Contains("more than one address", hint));
    }

    [Fact]
    public void DoesNotBlameAMastersLevelWhenItsUniverseIsMissing()
    {
        IReadOnlyList<string> hints = After(FakeShow.Patch("pixels: 1, master: 2/1"), desk => desk.Level(9));
        Assert.EndsWith("2/1, has never arrived.", hints[^1]);
    }

    [Fact]
    public void SaysWhenRealTimePriorityWasRefused()
    {
        var show = new FakeShow(FakeShow.Patch());
        show.NewDesk().Level(9);
        Assert.Empty(Hints.For(show.Snapshot() with { RealTime = RealTimeState.On }));
        string hint = Assert.Single(Hints.For(show.Snapshot() with { RealTime = RealTimeState.Refused }));
        Assert.StartsWith("Real-time priority was refused", hint);
    }

    private static void Says(string expected, string patch, Action<Desk> send, Action<FakeShow>? prepare = null) =>
        Assert.Contains(expected, Assert.Single(After(patch, send, prepare)));

    private static IReadOnlyList<string> After(string patch, Action<Desk> send, Action<FakeShow>? prepare = null)
    {
        var show = new FakeShow(patch);
        prepare?.Invoke(show);
        Desk desk = show.NewDesk();
        Run(show, () => send(desk));
        return Hints.For(show.Snapshot());
    }

    private static void Run(FakeShow show, Action send, Func<int>? kernelDrops = null)
    {
        for (int second = 0; second < 4; second++)
        {
            show.Repeat(25, 1000, send);
            show.Trends.Note(show.Snapshot().Show, kernelDrops?.Invoke() ?? 0);
        }
    }
}
