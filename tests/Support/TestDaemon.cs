using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Hardware;
using PixelBridge.Hosting;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Reloading;
using PixelBridge.Web;

namespace PixelBridge.TestSupport;

/// <summary>The whole daemon inside the test, on free loopback ports, with drivers that keep every frame.</summary>
internal sealed class TestDaemon : IAsyncDisposable, ILoggerProvider, ILogger
{
    /// <summary>A device that the drivers refuse to open.</summary>
    public const string MissingDevice = "/dev/spidev9.0";

    private readonly ConcurrentQueue<(int Gpio, byte[] Wire)> _frames = [];
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Socket _desk = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly CancellationTokenSource _streaming = new();
    private readonly IHost _host;
    private Task _stream = Task.CompletedTask;
    private bool _running;

    private TestDaemon(string patchPath, string statePath, IPEndPoint? web, Func<NodeOptions, NodeOptions>? adjust)
    {
        var options = new NodeOptions(patchPath, new StateFolder(statePath))
        {
            Reception = Reception.Private,
            OverridesWeb = true,
            Web = web ?? new IPEndPoint(IPAddress.Loopback, 0),
            System = new SystemFiles(statePath),
            CreateDriver = _ => new Recorder(this),
        };
        _host = NodeHost.Create(adjust?.Invoke(options) ?? options, LogLevel.None);
        _host.Services.GetRequiredService<ILoggerFactory>().AddProvider(this);
    }

    public PatchKeeper Patch => Part<PatchKeeper>();

    public string? Key => Part<AccessKey>().Value;

    public Uri? Address { get; private set; }

    public string Log => string.Join('\n', _log);

    /// <summary>Called in each transfer, with its first pin. It may throw or block, as a device would.</summary>
    public Action<int>? OnSend { get; set; }

    /// <summary>It may throw, as a device would that is there but busy.</summary>
    public Action<DevicePlan>? OnConfigure { get; set; }

    /// <summary><see cref="MissingDevice"/> has appeared.</summary>
    public bool HasEveryDevice { get; set; }

    /// <summary>The packets of each frame that the console sends, given its number. It sends 100 a second.</summary>
    public Func<int, byte[][]> Console { get; set; } = _ => [];

    /// <summary>The folder "state" is also the root of the system's files.</summary>
    /// <param name="web">By default any free port.</param>
    public static async Task<TestDaemon> Start(
        TempFolder folder,
        string? patch,
        IPEndPoint? web = null,
        string file = "patch.yaml",
        Func<NodeOptions, NodeOptions>? adjust = null)
    {
        string patchPath = patch is null ? folder.PathOf(file) : folder.Write(file, patch);
        var daemon = new TestDaemon(patchPath, folder.PathOf("state"), web, adjust);
        await daemon._host.StartAsync();
        daemon._running = true;
        daemon.Address = await daemon._host.Services.GetRequiredService<WebServer>().FirstAddress;
        daemon._stream = Task.Factory.StartNew(daemon.Stream, TaskCreationOptions.LongRunning);
        return daemon;
    }

    public T Part<T>() where T : notnull => _host.Services.GetRequiredService<T>();

    public void Save(string patch)
    {
        var file = new PatchFile(Part<NodeOptions>().PatchPath, Encoding.UTF8.GetBytes(patch));
        Assert.True(Patch.Save(Part<PatchStore>().Load(file, sheet: null), PatchOrigin.Text));
    }

    public T Read<T>(Func<ShowSnapshot, T> read) => Part<ShowObserver>().Read(read);

    /// <summary>The universes that the receiver listens to, which during a reload are more than the plan's.</summary>
    public int[] Listened()
    {
        int[] numbers = [];
        Part<ShowLoop>().Send((engine, _) => numbers = [.. engine.Receiver.Table.Numbers]);
        return numbers;
    }

    public byte[][] Frames(int gpio = 10)
    {
        var ofPin = _frames.Where(frame => frame.Gpio == gpio);
        return [.. ofPin.Select(frame => frame.Wire)];
    }

    /// <summary>The frames in hex, without repeats.</summary>
    public string[] Seen(int gpio = 10)
    {
        string[] all = [.. Frames(gpio).Select(Convert.ToHexString)];
        return [.. all.Where((frame, at) => at == 0 || frame != all[at - 1])];
    }

    public void WaitUntilShowing(string hex, int gpio = 10) => Eventually.Equal(hex, () => Seen(gpio).LastOrDefault());

    public void WaitUntilLogged(string text) =>
        Eventually.True(() => Log.Contains(text, StringComparison.Ordinal), () => $"No '{text}' in:\n{Log}");

    public void ForgetFrames() => _frames.Clear();

    public async Task Stop()
    {
        await _streaming.CancelAsync();
        await _stream;
        if (_running) await _host.StopAsync();
        _running = false;
    }

    public async ValueTask DisposeAsync()
    {
        await Stop();
        _host.Dispose();
        _desk.Dispose();
        _streaming.Dispose();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter) =>
        _log.Enqueue($"{logLevel}: {formatter(state, exception)}");

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void IDisposable.Dispose() => _log.Clear();

    private void Stream()
    {
        var ports = Part<PortSet>();
        EndPoint? port = null;
        for (int frame = 0; frame < 30_000; frame++)
        {
            if (_streaming.Token.WaitHandle.WaitOne(10)) return;

            // A daemon that waits for a patch has no port yet.
            if (port is null && Part<PlanApplier>().Current.Devices.Length == 0) continue;
            port ??= ports.Open.First(each => each.Protocol == Protocol.Sacn).Socket.LocalEndPoint!;
            foreach (byte[] packet in Console(frame)) _desk.SendTo(packet, port);
        }
    }

    private sealed class Recorder(TestDaemon daemon) : IStripDriver
    {
        private DevicePlan? _plan;

        public void Configure(DevicePlan plan)
        {
            Check(plan);
            daemon.OnConfigure?.Invoke(plan);
            _plan = plan;
        }

        public void Check(DevicePlan plan)
        {
            if (plan.Path == MissingDevice && !daemon.HasEveryDevice)
                throw DeviceException.AboutBootLines($"{plan.Path} does not exist.");
        }

        public void Send(byte[][] strips)
        {
            Assert.Equal(_plan!.Strips.Select(strip => strip.Bytes), strips.Select(wire => wire.Length));
            daemon.OnSend?.Invoke(_plan.Strips[0].Gpio);
            foreach (var (strip, wire) in _plan.Strips.Zip(strips)) daemon._frames.Enqueue((strip.Gpio, [.. wire]));
            Thread.Sleep(1);
        }

        public void Dispose() => _plan = null;
    }
}
