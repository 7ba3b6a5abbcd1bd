using System.Collections.Concurrent;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using PixelBridge.Dmx;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Virtual;
using PixelBridge.Hosting;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Reloading;
using PixelBridge.Status;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Loop;

public sealed class ShowLoopTests : IDisposable
{
    private const string TwoBuses = """
        outputs:
          - { name: a, gpio: 10, driver: spi, chip: sk6812, address: 1/1, pixels: 1 }
          - { name: b, gpio: 20, driver: spi, chip: sk6812, address: 1/1, pixels: 1, on_stop: hold }
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void PacketsOnLoopbackReachTheStripModelOnEitherPoller(bool portable)
    {
        NodeOptions options = VirtualNode();
        if (portable) options = options with { CreatePoller = () => new PortablePoller() };
        using ServiceProvider parts = NodeHost.CreateShowOnly(options);
        AppliedPlan plan = Apply(parts);
        using var desk = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        UdpPort port = parts.GetRequiredService<PortSet>().Open[0];
        desk.SendTo(Packets.ArtDmx(1, [1, 2, 3]), port.Socket.LocalEndPoint!);

        // The second frame is the idle refresh, which only the alarm can bring.
        var strip = ((VirtualDriver)plan.Devices[0].Driver).Strips[0];
        Eventually.True(() => strip.Frames >= 2 && strip.Showing is [2, 1, 3]);
        Assert.Equal(0, strip.Faults);
        var sources = parts.GetRequiredService<ShowObserver>().Read(show => show.Sources);
        Assert.Equal("127.0.0.1", Assert.Single(sources.Streams).Source.Address.ToString());
    }

    [Fact]
    public void FramesAndMessagesGetThroughAFloodThatNeverEnds()
    {
        NodeOptions options = VirtualNode();
        var flood = new FloodPoller(options.CreatePoller());
        using ServiceProvider parts = NodeHost.CreateShowOnly(options with { CreatePoller = () => flood });
        var strip = ((VirtualDriver)Apply(parts).Devices[0].Driver).Strips[0];

        Eventually.True(() => strip.Frames >= 20 && strip.Showing is [2, 1, 3]);
        var observer = parts.GetRequiredService<ShowObserver>();
        Assert.True(observer.Read(show => show.Traffic.Packets(Protocol.ArtNet, DropReason.None)) > 20);
    }

    [Fact]
    public void RealTimePriorityFollowsEachPlanAndPassesVirtualStripsBy()
    {
        Needs.Root();
        var policies = new ConcurrentDictionary<string, string>();
        var options = VirtualNode() with { Virtual = false, CreateDriver = kind => new PolicyNoter(policies, kind) };
        using ServiceProvider parts = NodeHost.CreateShowOnly(options);
        const string Real = "{gpio: 10, driver: spi, chip: sk6812, address: 1/1, pixels: 1}";
        const string Virtual = "{gpio: 20, driver: virtual, chip: sk6812, address: 1/1, pixels: 1}";
        (string Outputs, string Expected, RealTimeState State)[] steps =
        [
            (Virtual, "Virtual: ordinary", RealTimeState.Off),
            ($"{Real}, {Virtual}", "Spi: real time, Virtual: ordinary", RealTimeState.On),
            (Virtual, "Virtual: ordinary", RealTimeState.Off),
        ];
        foreach (var (outputs, expected, state) in steps)
        {
            Apply(parts, $"input: {{protocols: [artnet]}}\noutputs: [{outputs}]");
            policies.Clear();
            Eventually.Equal(expected, () => string.Join(", ", policies.Select(p => $"{p.Key}: {p.Value}").Order()));
            Assert.Equal(state, parts.GetRequiredService<ShowLoop>().RealTime);
        }
    }

    [Fact]
    public async Task StoppingLeavesStripsDarkUnlessTheyHold()
    {
        await using TestDaemon daemon = await Lit(7);
        await daemon.Stop();
        Assert.Equal(("000000", "070707"), (daemon.Seen(10)[^1], daemon.Seen(20)[^1]));
    }

    [Fact]
    public async Task AnIdentifyFlashIsNotHeld()
    {
        await using TestDaemon daemon = await Lit(7);
        daemon.Part<Identifier>().Set(segment: null, isOn: true);
        daemon.WaitUntilShowing("404040", gpio: 20);
        await daemon.Stop();
        Assert.Equal("000000", daemon.Seen(20)[^1]);
    }

    [Fact]
    public async Task AFailingDeviceIsLoggedOnceAndRecoversWhileTheOtherGoesOn()
    {
        await using TestDaemon daemon = await Lit(1);
        daemon.OnSend = gpio =>
        {
            if (gpio == 20) throw new DeviceException("/dev/spidev1.0 failed.");
        };
        Eventually.True(() => daemon.Read(show => show.Strips[1].Device.Failures) >= 3);
        Send(daemon, 2);
        daemon.WaitUntilShowing("020202");
        daemon.OnSend = null;
        daemon.WaitUntilShowing("020202", gpio: 20);
        daemon.WaitUntilLogged("Output b: working again");
        Assert.Single(daemon.Log.Split('\n'), line => line.Contains("spidev1.0 failed", StringComparison.Ordinal));
    }

    [Fact]
    public async Task AHungDeviceDelaysNoOtherAndStarvesTheWatchdog()
    {
        await using TestDaemon daemon = await Lit(1);
        using var hung = new ManualResetEventSlim();
        using var released = new ManualResetEventSlim();
        daemon.OnSend = gpio =>
        {
            if (gpio != 20) return;
            hung.Set();
            released.Wait(Eventually.Patience);
        };
        hung.Wait(TestContext.Current.CancellationToken);
        Send(daemon, 2);
        daemon.WaitUntilShowing("020202");
        Eventually.True(() => daemon.Read(ShowHealth.HasHungDevice));

        daemon.OnSend = null;
        released.Set();
        daemon.WaitUntilShowing("020202", gpio: 20);
        Eventually.True(() => !daemon.Read(ShowHealth.HasHungDevice));
    }

    [Fact]
    public void AMessageThatNoShowThreadTakesIsWithdrawn()
    {
        using var poller = new PortablePoller();
        using var mailbox = new Mailbox(poller, patience: TimeSpan.FromMilliseconds(10));
        Assert.Throws<StalledException>(() => mailbox.Send((_, _) => Assert.Fail("It was delivered.")));
        Assert.False(mailbox.HasMail);
    }

    private static AppliedPlan Apply(ServiceProvider parts, string? patch = null)
    {
        var applier = parts.GetRequiredService<PlanApplier>();
        patch ??= FakeShow.Patch(input: "protocols: [artnet]", chip: "sk6812");
        applier.Apply(FakeShow.Compile(patch), TestContext.Current.CancellationToken);
        return applier.Current;
    }

    private NodeOptions VirtualNode() =>
        new("", new StateFolder(_folder.Root)) { Virtual = true, Reception = Reception.Private };

    private static void Send(TestDaemon daemon, int level) =>
        daemon.Console = frame => [Packets.Sacn(1, Packets.Full(level), sequence: frame)];

    private async Task<TestDaemon> Lit(int level)
    {
        TestDaemon daemon = await TestDaemon.Start(_folder, TwoBuses);
        Send(daemon, level);
        string lit = Convert.ToHexString(Packets.Full(level, 3));
        daemon.WaitUntilShowing(lit, gpio: 10);
        daemon.WaitUntilShowing(lit, gpio: 20);
        return daemon;
    }
}
