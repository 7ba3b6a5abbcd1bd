using System.Net.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Virtual;
using PixelBridge.Network;
using PixelBridge.Running;
using PixelBridge.Tests.Show;

namespace PixelBridge.Tests.Running;

public sealed class NodeTests : IDisposable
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
        var options = new NodeOptions("", new StateFolder(_folder.Root)) { Virtual = true, Reception = Reception.Private };
        using var node = new Node(options, NullLogger.Instance, portable ? new PortablePoller() : null);
        node.Apply(FakeShow.Compile(FakeShow.Patch(input: "protocols: [artnet]", chip: "sk6812")), TestContext.Current.CancellationToken);
        using var desk = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        desk.SendTo(Packets.ArtDmx(1, [1, 2, 3]), node.Pump.Ports[0].Socket.LocalEndPoint!);

        // The second frame is the idle refresh, which only the alarm can bring.
        var strip = ((VirtualDriver)node.Stage.Lanes[0].Device.Driver).Strips[0];
        Eventually.True(() => strip.Frames >= 2 && strip.Showing is [2, 1, 3]);
        Assert.Equal(0, strip.Faults);
        Assert.Equal("127.0.0.1", node.Stage.Table.All[0].DescribeSources()[0].Address.ToString());
    }

    [Fact]
    public async Task StoppingLeavesStripsDarkUnlessTheyHold()
    {
        await using TestDaemon daemon = await Lit(7);
        await daemon.Stop();
        Assert.Equal(("000000", "070707"), (daemon.Seen(10)[^1], daemon.Seen(20)[^1]));
    }

    [Fact]
    public async Task AFailingDeviceIsLoggedOnceAndRecoversWhileTheOtherGoesOn()
    {
        await using TestDaemon daemon = await Lit(1);
        daemon.OnSend = gpio => _ = gpio == 20 ? throw new DeviceException("/dev/spidev1.0 failed.") : 0;
        Eventually.True(() => daemon.Daemon.Node.Stage.Strips[1].Lane.Device.Failures >= 3);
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
        Pump pump = daemon.Daemon.Node.Pump;
        using ManualResetEventSlim hung = new(), released = new();
        daemon.OnSend = gpio =>
        {
            if (gpio != 20) return;
            hung.Set();
            released.Wait(Eventually.Patience);
        };
        hung.Wait(TestContext.Current.CancellationToken);
        Send(daemon, 2);
        daemon.WaitUntilShowing("020202");
        Eventually.True(() => !pump.IsAlive(Clock.Now));

        daemon.OnSend = null;
        released.Set();
        daemon.WaitUntilShowing("020202", gpio: 20);
        Eventually.True(() => pump.IsAlive(Clock.Now));
        Assert.False(pump.IsAlive(Clock.Now + TimeSpan.FromMinutes(1)));
    }

    private static void Send(TestDaemon daemon, int level) =>
        daemon.Console = frame => [Packets.Sacn(1, Packets.Full(level), sequence: frame)];

    private async Task<TestDaemon> Lit(int level)
    {
        TestDaemon daemon = await TestDaemon.Start(_folder, TwoBuses);
        Send(daemon, level);
        foreach (int gpio in new[] { 10, 20 }) daemon.WaitUntilShowing(Convert.ToHexString(Packets.Full(level, 3)), gpio);
        return daemon;
    }
}
