using PixelBridge.Dmx;
using PixelBridge.Loop;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.Status;
using PixelBridge.Tests.Engine;
using static PixelBridge.Tests.Status.HintChecks;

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

    [Fact]
    public void SaysWhenTheConsoleSendsOnlyZerosToThePatchedChannels() =>
        Says("every patched channel is at zero", FakeShow.Patch(), desk => desk.Sacn([0, 0, 0, 255]));

    [Fact]
    public void ARivalThatHoldsTheStripAtZeroComesBeforeTheGrandMaster()
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk[] desks = [show.NewDesk(), show.NewDesk("B")];
        desks[1].Priority = 90;
        Run(show, () => Array.ForEach(desks, desk => desk.Level(100 - desk.Priority)));
        Assert.Collection(
            Hints.For(show.Snapshot()),
            hint => Assert.Contains("is outranked", hint),
            hint => Assert.Contains("grand master", hint));
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(4, false)]
    public void SaysWhenFramesAreTornAndRecommendsSync(int stalls, bool tells)
    {
        var show = new FakeShow(FakeShow.OnePixelEach(2));
        Desk desk = show.NewDesk();
        show.Trends.Note(show.Snapshot().Show, 0);
        for (int frame = 1; frame <= 20 * stalls; frame++)
        {
            desk.Level(frame, 1);
            show.Wait(frame % 20 == 0 ? 10 : 0);
            desk.Level(frame, 2);
            show.Wait(25);
        }
        show.Trends.Note(show.Snapshot().Show, 0);
        const string Expected = "Output gpio10: 5 frames in the last ten seconds were torn, because their universes " +
            "came too unevenly. Turn on the console's sACN sync or ArtSync.";
        Assert.Equal(tells ? [Expected] : [], Hints.For(show.Snapshot()));
        Assert.Contains($"_output_torn_frames_total{{output=\"gpio10\"}} {stalls}\n", Metrics.Of(show.Snapshot()));
    }

    [Theory]
    [InlineData(0, "sACN has no universe 0: send it by Art-Net, or count the patch from 1.")]
    [InlineData(1, "though it is for others. Check that the console sends that far.")]
    public void SaysWhyOneOfTwoUniversesIsSilent(int first, string expected) =>
        Says(expected, FakeShow.Patch("pixels: 171").Replace("1/1", $"{first}/1"), desk => desk.Sacn(new byte[510]));

    [Fact]
    public void SaysWhenADdpSenderHasStoppedPushing()
    {
        int packets = 0;
        const string Expected = "the DDP sender at 10.0.0.1 has stopped sending its push. Turn its sync on again";
        Says(Expected, FakeShow.Patch(input: "protocols: [ddp]"), desk => desk.Ddp(0, [9, 9, 9], push: packets++ == 0));
    }

    [Fact]
    public void SaysWhenADdpSenderIsRefused()
    {
        var show = new FakeShow(FakeShow.Patch(input: "protocols: [ddp]"));
        Desk[] desks = [show.NewDesk(), show.NewDesk()];
        Run(show, () => Array.ForEach(desks, desk => desk.Ddp(0, [9, 9, 9])));
        Assert.StartsWith("DDP from 10.0.0.2 is refused, because 10.0.0.1", Assert.Single(Hints.For(show.Snapshot())));
        show.Repeat(25, 2600, () => desks[1].Ddp(0, [9, 9, 9]));
        Assert.Empty(Hints.For(show.Snapshot()));
    }

    // DDP's data type: 0x0B is RGB and 0x1B is RGBW, at 8 bits.
    [Theory]
    [InlineData("sk6812-rgbw", 0x0B, "set channels: rgb,")]
    [InlineData("sk6812-rgbw, channels: rgb", 0x1B, "set channels: rgbw")]
    [InlineData("sk6812-rgbw, channels: rgb", 0x0B, null)]
    [InlineData("sk6812-rgbw", 0x1B, null)]
    [InlineData("sk6812-rgbw", 0, null)]
    public void SaysWhenDdpDeclaresOtherPixelsThanThePatchHas(string chip, byte type, string? expected)
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 4", "protocols: [ddp]", chip));
        byte[] packet = Packets.Ddp(0, Packets.Full(9, 12));
        packet[2] = type;
        Run(show, () => show.Receive(Protocol.Ddp, packet));
        if (expected is null) Assert.Empty(Hints.For(show.Snapshot()));
        else Assert.Contains(expected, Assert.Single(Hints.For(show.Snapshot())));
    }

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
        Run(show, () => Send(sequence % 10 == 0 ? 2 : 1), () => drops += kernelDropsASecond);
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
        PatchCondition condition = lastGood ? PatchCondition.LastGood : PatchCondition.Rejected;
        var patch = new PatchState(condition, ["patch.yaml:3:1: error: x", "y"], 0, 1);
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
}
