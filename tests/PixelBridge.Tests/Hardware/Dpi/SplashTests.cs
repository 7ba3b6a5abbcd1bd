using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Hardware.Dpi;
using PixelBridge.Hosting;
using PixelBridge.Network;
using PixelBridge.Reloading;

namespace PixelBridge.Tests.Hardware.Dpi;

/// <summary>The daemon, started while a boot splash is master of the card.</summary>
public sealed class SplashTests : IDisposable
{
    private const string Patch = "outputs: [{ gpio: 4, driver: dpi, chip: sk6812, address: 1/1, pixels: 1 }]";

    private readonly FakeDrm _kernel = new() { IsMaster = false };
    private readonly NodeOptions _options;
    private readonly IHost _host;
    private readonly string _splash;

    public SplashTests()
    {
        _splash = _kernel.Files.Write("proc/212/comm", "plymouthd\n");
        _kernel.Files.Write("dev/dri/card1", "");
        var state = new StateFolder(_kernel.Files.PathOf("state"));
        _options = new NodeOptions(_kernel.Files.Write("patch.yaml", Patch), state)
        {
            Reception = Reception.Private,
            OverridesWeb = true,
            System = _kernel.System,
            CreateDriver = _ => new DpiDriver(_kernel, _kernel.System),
        };
        _host = NodeHost.Create(_options, LogLevel.None);
    }

    public void Dispose()
    {
        _host.Dispose();
        _kernel.Dispose();
    }

    [Fact]
    public async Task ItLightsOnceTheSplashHasEnded()
    {
        Task start = StartAndBeRefused();
        _kernel.IsMaster = true;
        File.Delete(_splash);

        await start;
        await _host.StopAsync(TestContext.Current.CancellationToken);
        Assert.Equal((2, 1), (_kernel.Opens, _kernel.ModeSets));
    }

    [Fact]
    public async Task ADesktopThatFollowsTheSplashStillStopsTheStart()
    {
        Task start = StartAndBeRefused();
        File.Delete(_splash);
        Assert.False((await Assert.ThrowsAsync<SetupException>(() => start)).AwaitsSplash);
    }

    [Fact]
    public async Task AStopEndsTheWait()
    {
        Task start = StartAndBeRefused();
        _host.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => start);
    }

    [Fact]
    public void SystemdIsAskedForMoreTimeForAsLongAsItWaits()
    {
        var systemd = new Listener(heard: count =>
        {
            if (count == 3) File.Delete(_splash);
        });
        void Start(CancellationToken stopping)
        {
            if (File.Exists(_splash)) throw new SetupException("Held.") { AwaitsSplash = true };
        }

        new SplashWait(_options, NullLogger.Instance, systemd).Start(Start, TestContext.Current.CancellationToken);

        Assert.Equal(3, systemd.Messages.Count);
        Assert.All(systemd.Messages, text => Assert.Matches(@"^EXTEND_TIMEOUT_USEC=\d{8}\nSTATUS=.*splash", text));
    }

    private Task StartAndBeRefused()
    {
        Task start = Task.Run(() => _host.StartAsync());
        Eventually.True(() => _kernel.Opens == 1 && !_kernel.IsOpen, () => "The card was not tried.");
        Assert.False(start.IsCompleted);
        return start;
    }

    private sealed class Listener(Action<int> heard) : ISystemdNotifier
    {
        public List<string> Messages { get; } = [];

        public bool IsEnabled => true;

        public void Notify(ServiceState state)
        {
            Messages.Add(state.ToString());
            heard(Messages.Count);
        }
    }
}
