using PixelBridge.Dmx;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Dmx;

public class MergingTests
{
    private static FakeShow Start(string input = "", string output = "pixels: 1") =>
        new(FakeShow.Patch(output, input), settled: false);

    [Fact]
    public void NothingIsSentUntilSamplingEndsSoABackupHeardFirstCannotFlash()
    {
        FakeShow show = Start();
        Desk backup = show.NewDesk();
        Desk main = show.NewDesk();
        main.Priority = 101;
        show.Repeat(100, 1400, () => backup.Level(255));
        main.Level(10);
        show.Wait(99.999);
        Assert.Empty(show.Frames);
        show.Wait(0.001);
        Assert.Equal([10], show.Seen());
    }

    [Fact]
    public void AfterSamplingPixelsWithNoSourceAreBlackAndNotTheLossLook()
    {
        FakeShow show = Start(output: "pixels: 1, on_loss: '#ffffff'");
        show.Wait(10_000);
        Assert.Equal([0], show.Seen());
    }

    [Fact]
    public void WithoutSacnThereIsNoSampling()
    {
        FakeShow show = Start("protocols: [artnet]");
        show.Wait(1000);
        show.NewDesk().ArtDmx([7]);
        Assert.Equal([7], show.Seen());
    }

    [Fact]
    public void ANetworkThatComesUpIsSampledAgain()
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk backup = show.NewDesk();
        Desk main = show.NewDesk();
        main.Priority = 101;
        show.Engine.Receiver.Resample(show.Time);
        show.Repeat(100, 1000, () => backup.Level(255));
        main.Level(10);
        show.Wait(500);
        Assert.Equal([0, 10], show.Seen());
    }

    [Theory]
    [InlineData(100, 100, new byte[] { 200, 90, 70 })]
    [InlineData(100, 101, new byte[] { 1, 1, 70 })]
    [InlineData(101, 100, new byte[] { 50, 90, 0 })]
    [InlineData(100, 99, new byte[] { 200, 90, 10 })]
    public void TheHighestPriorityWinsAndTiesTakeTheHighestLevel(int second, int artNet, byte[] expected)
    {
        FakeShow show = Start($"artnet_priority: {artNet}");
        show.NewDesk().Sacn([200, 0, 10]);
        Desk desk = show.NewDesk();
        desk.Priority = second;
        desk.Sacn([50, 90, 0]);
        show.NewDesk().ArtDmx([1, 1, 70]);
        show.Wait(FakeShow.Sampling);
        Assert.Equal(expected, show.Wire);
    }

    [Fact]
    public void PriorityOneBeatsZeroAndZeroStillShowsAlone()
    {
        FakeShow show = Start();
        Desk zero = show.NewDesk();
        Desk one = show.NewDesk();
        zero.Priority = 0;
        one.Priority = 1;
        one.Level(10);
        show.Repeat(100, 3000, () => zero.Level(200));
        Assert.Equal([10, 200], show.Seen());
    }

    [Fact]
    public void LtpFollowsTheLastMoveOfEachSlotAndDoesNotFlutter()
    {
        FakeShow show = Start("merge: ltp");
        Desk a = show.NewDesk();
        Desk b = show.NewDesk();
        Desk outranked = show.NewDesk();
        outranked.Priority = 50;
        void Send(byte[] fromA, byte[] fromB, int noise = 0) => show.Repeat(30, 1800, () =>
        {
            a.Sacn(fromA);
            b.ArtDmx(fromB);
            outranked.Level(noise);
            noise++;
        });

        Send([200, 200, 200], [0, 0, 0]);
        Send([200, 200, 200], [50, 0, 0]);
        Assert.Equal([50, 200, 200], show.Wire);
        Send([190, 200, 200], [50, 20, 0]);
        Assert.Equal([190, 20, 200], show.Wire);
        Assert.Equal([200, 50, 190], show.Seen());
    }

    [Fact]
    public void PerAddressPriorityDecidesEachSlotAndLapsesAfterItsTimeOut()
    {
        FakeShow show = Start(output: "pixels: 2");
        Desk a = show.NewDesk();
        Desk b = show.NewDesk();
        void Send()
        {
            a.Sacn([1, 250, 250, 250, 250]);
            b.Sacn([99, 2, 3, 4, 5, 6]);
        }

        a.Priorities(150, 0, 50, 100);
        show.Repeat(100, 2400, Send);
        show.Wait(99.999);
        Send();
        Assert.Equal([1, 2, 3, 250, 5, 6], show.Wire);
        show.Wait(0.001);
        Send();
        show.Wait(5);
        Assert.Equal([99, 250, 250, 250, 250, 6], show.Wire);
    }

    [Fact]
    public void PrioritiesAloneDoNotKeepASourceAlive()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: blackout"));
        Desk desk = show.NewDesk();
        desk.Level(10);
        show.Repeat(500, 3000, () => desk.Priorities(100, 100, 100));
        Assert.Equal([10, 0], show.Seen());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ANewcomerIsWithheldUntilItsPrioritiesComeOrTheWaitEnds(bool sendsPriorities)
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk first = show.NewDesk();
        Desk newcomer = show.NewDesk();
        first.Level(10);
        newcomer.Level(255);
        show.Wait(1499.999);
        Assert.Equal([10], show.Seen());
        if (sendsPriorities) newcomer.Priorities(0, 100, 0);
        show.Wait(5);
        Assert.Equal(sendsPriorities ? [10, 255, 10] : [255, 255, 255], show.Wire);
    }

    [Fact]
    public void AWithheldNewcomerTakesOverAtOnceWhenTheOnlyOtherSourceEnds()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: blackout"));
        Desk first = show.NewDesk();
        Desk newcomer = show.NewDesk();
        first.Level(10);
        newcomer.Level(20);
        show.Wait(100);
        first.Terminate();
        show.Wait(20);
        newcomer.Level(20);
        Assert.Equal([10, 20], show.Seen());
    }

    [Fact]
    public void ABackupsPacketsMakeNoFrames()
    {
        FakeShow show = Start();
        Desk main = show.NewDesk();
        Desk backup = show.NewDesk();
        backup.Priority = 99;
        main.Level(1);
        show.Repeat(25, 2400, () => backup.Level(2));
        Assert.Single(show.Frames);
    }

    [Fact]
    public void ArtAddressCancelsAMergeUntilTheSoleSenderHasBeenSilentForTenSeconds()
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk a = show.NewDesk();
        Desk b = show.NewDesk();
        a.ArtDmx([200]);
        b.ArtDmx([50]);
        show.Wait(25);
        b.ArtNet(Packets.ArtAddress(command: 1));
        b.ArtDmx([50]);
        show.Wait(9999.999);
        a.ArtDmx([200]);
        Assert.Equal([200, 50], show.Seen());
        Assert.Equal(1, show.Packets(DropReason.MergeCancelled, Protocol.ArtNet));
        show.Wait(0.001);
        a.ArtDmx([200]);
        show.Wait(5);
        Assert.Equal([200, 50, 200], show.Seen());
    }

    [Fact]
    public void TwoPhysicalPortsOfOneArtNetSenderAreTwoSources()
    {
        var show = new FakeShow(FakeShow.Patch());
        show.Receive(Protocol.ArtNet, Packets.ArtDmx(1, [9, 0], physical: 0));
        show.Receive(Protocol.ArtNet, Packets.ArtDmx(1, [0, 8], physical: 1));
        show.Wait(5);
        Assert.Equal([9, 8, 0], show.Wire);
    }

    [Fact]
    public void ALoneSourceDoesNotKeepSlotsThatItsFirstPrioritiesDisown()
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk desk = show.NewDesk();
        desk.Level(255);
        show.Wait(20);
        desk.Priorities(100);
        Assert.Equal([255, 0, 0], show.Wire);
    }

    [Fact]
    public void ADropoutDoesNotCancelPerAddressPriorities()
    {
        FakeShow show = Start();
        Desk a = show.NewDesk();
        Desk b = show.NewDesk();
        a.Priorities(0);
        foreach (double pause in new[] { 0, 1800 })
        {
            show.Wait(pause);
            show.Repeat(25, 900, () =>
            {
                a.Level(255);
                b.Level(10);
            });
        }
        Assert.Equal([10], show.Seen());
    }
}
