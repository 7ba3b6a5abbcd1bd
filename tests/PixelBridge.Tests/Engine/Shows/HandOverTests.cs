using System.Net;
using PixelBridge.Engine.Shows;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;
using PixelBridge.SideJobs;

namespace PixelBridge.Tests.Engine.Shows;

/// <summary>The moments at which pixels pass between a console and a show.</summary>
public class HandOverTests
{
    private static readonly FseqFile Fifties = new([Packets.Full(50, 1020), Packets.Full(50, 1020)]);

    [Fact]
    public void ACueThatAlsoZeroesThePixelsShowsNoBlackWhileItsFileOpens()
    {
        var show = new FakeShow(Patch("pixels: 1", ", show_channel: 1/10"));
        var card = new FakeCard(show, ("a", Fifties));
        Desk desk = show.NewDesk();
        show.Repeat(20, 100, () => desk.Sacn([200, .. new byte[9]]));
        card.IsStalled = true;
        show.Repeat(20, 200, () => desk.Sacn([.. new byte[9], 1]));
        card.IsStalled = false;
        show.Wait(100);
        Assert.Equal([200, 50], show.Seen());
    }

    [Fact]
    public void ACueWhoseFileIsMissingLeavesTheStripsToTheConsole()
    {
        var show = new FakeShow(Patch("pixels: 1", ", show_channel: 1/10"));
        Desk desk = show.NewDesk();
        show.Repeat(20, 300, () => desk.Sacn([7, .. new byte[8], 1]));
        Assert.Equal([7], show.Seen());
    }

    [Fact]
    public void LevelZeroWaitsForTheRestOfItsFrame()
    {
        var show = new FakeShow(Patch("pixels: 1", ", show_channel: 9/1"));
        _ = new FakeCard(show, ("a", Fifties));
        Desk desk = show.NewDesk();
        void Send(byte cue, int level) => show.Repeat(25, 200, () =>
        {
            desk.Sacn([cue], universe: 9);
            show.Wait(2);
            desk.Level(level);
        });

        Send(cue: 1, level: 0);
        Send(cue: 0, level: 200);
        Assert.Equal([50, 200], show.Seen());
    }

    [Fact]
    public void OnLossPlaysOnASegmentWhoseUniversesAreLostOneByOneWithTheMasterDown()
    {
        var show = new FakeShow(Patch("pixels: 171, master: 3/1, on_loss: play a"));
        _ = new FakeCard(show, ("a", Fifties));
        Desk desk = show.NewDesk();
        for (int universe = 1; universe <= 3; universe++)
        {
            desk.Level(0, universe);
            show.Wait(5);
        }
        show.Wait(5000);
        Assert.Equal((50, 50), (show.Wire[0], show.Wire[^1]));
    }

    [Fact]
    public void WithNoOnStartACellThatWasNeverDrivenIsLostWithItsUniverse()
    {
        var show = new FakeShow(Patch("pixels: 2, on_loss: '#400000'"));
        Desk desk = show.NewDesk();
        show.Repeat(25, 200, () =>
        {
            desk.Priorities(100, 100, 100, 0, 0, 0);
            desk.Level(9);
        });
        show.Wait(5000);
        Assert.Equal([0x40, 0, 0, 0x40, 0, 0], show.Wire);
    }

    [Fact]
    public void AShowAndItsStripMoveTogetherWithNoBlackFrame()
    {
        string patch = Patch("pixels: 1");
        var show = new FakeShow(patch);
        Playback before = Open(new ShowPlan("a"));
        show.Engine.Player.Put(before, show.Time);
        show.Wait(100);

        show.Load(patch.Replace("1/1", "5/1"));
        show.Wait(200);
        show.Engine.Player.Put(Open(show.Engine.Running!.Plan.Shows[0]), show.Time, renewed: before);
        show.Wait(100);
        Assert.Equal([50], show.Seen());
    }

    [Fact]
    public void AShowThatIsStoppedWhileItIsOpenedAgainStaysStopped()
    {
        var show = new FakeShow(Patch("pixels: 1"));
        Playback before = Open(new ShowPlan("a"));
        show.Engine.Player.Put(before, show.Time);
        show.Engine.Player.Stop(show.Time);
        show.Engine.Player.Put(Open(new ShowPlan("a")), show.Time, renewed: before);
        Assert.Null(show.Engine.Player.Started);
    }

    [Fact]
    public void OnStartCountsItsWaitFromTheNetwork()
    {
        var show = new FakeShow(Patch("pixels: 1, on_start: '#400000'"), settled: false);
        show.Engine.AwaitNetwork(show.Time + TimeSpan.FromSeconds(10));
        show.Wait(11_400);
        Assert.Equal([0, 0, 0], show.Wire);
        show.Wait(200);
        Assert.Equal([0x40, 0, 0], show.Wire);
    }

    [Theory]
    [InlineData(20, false, true)]
    [InlineData(20, true, false)]
    [InlineData(46, false, false)]
    public void ANetworkIsWaitedForOnlyJustAfterPowerOn(int uptime, bool hasAddress, bool waits)
    {
        (IPAddress, int)[] addresses = hasAddress ? [(IPAddress.Parse("10.0.0.5"), 24)] : [];
        var link = new Link("eth0", 2, IsUp: true, IsLoopback: false, HasMulticast: true, Mac: [], addresses);
        Assert.Equal(waits, InterfaceMonitor.IsNetworkComing([link], TimeSpan.FromSeconds(uptime)));
        Assert.False(InterfaceMonitor.IsNetworkComing([link with { IsLoopback = true }], TimeSpan.Zero));
    }

    private static string Patch(string output, string input = "") => $$"""
        input: { protocols: [sacn]{{input}} }
        shows: [{ name: a, address: 1/1 }]
        outputs: [{ gpio: 10, chip: sk6812, order: rgb, address: 1/1, {{output}} }]
        """;

    private static Playback Open(ShowPlan entry) =>
        FakeCard.Open(Fifties.ToBytes(), entry, ShowRole.Commanded, loops: true).Playback;
}
