using System.Runtime.InteropServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using PixelBridge.Status;
using PixelBridge.Web;

namespace PixelBridge.Running;

/// <summary>The hosted service: a node, and the threads that look after it.</summary>
internal sealed class Daemon : IHostedService, IDisposable
{
    private readonly ILogger _log;
    private readonly Housekeeper _housekeeper;
    private readonly CancellationTokenSource _stopping = new();
    private readonly AutoResetEvent _hangUp = new(false);
    private readonly PosixSignalRegistration? _signal;
    private readonly Trends _trends = new();
    private readonly List<Thread> _threads = [];

    public Daemon(NodeOptions options, ILoggerFactory logs, ISystemdNotifier? systemd = null)
    {
        _log = logs.CreateLogger(nameof(PixelBridge));
        if (!OperatingSystem.IsWindows())
            _signal = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => signal.Cancel = _hangUp.Set());
        Node = new Node(options, _log);
        Patch = new PatchKeeper(Node, _log);
        _housekeeper = new Housekeeper(Node, _log);
        _housekeeper.Ticked += now => _trends.Note(Node.Engine, Node.KernelDrops, now);
        if (systemd is { IsEnabled: true }) _housekeeper.Ticked += new SystemdReporter(systemd, Node, Patch, _housekeeper).Report;
    }

    public Node Node { get; }

    public PatchKeeper Patch { get; }

    /// <summary>The web access key; null if none could be stored.</summary>
    public string? Key { get; private set; }

    public Scene Look() => new(Node.Engine, _trends, Patch.State, Clock.Now)
    {
        Name = Node.Name,
        PatchPath = Node.Options.PatchPath,
        KernelDrops = Node.KernelDrops,
        AbsentInterface = Node.Networks.Absent,
        Addresses =
        [
            .. from link in Node.Networks.InUse
               where link.IsUp && (!link.IsLoopback || Node.Networks.InUse.Length == 1)
               from address in link.IPv4
               select $"{address} ({link.Name})",
        ],
    };

    /// <param name="leastLogged">Less than this is not written to standard error.</param>
    public static IHost CreateHost(NodeOptions options, LogLevel leastLogged = LogLevel.Information)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSystemd();
        builder.Services.AddSingleton<ConsoleFormatter>(new LogFormat(journal: SystemdHelpers.IsSystemdService()));
        builder.Logging.AddFilter("Microsoft", LogLevel.Critical).AddFilter<ConsoleLoggerProvider>(nameof(PixelBridge), leastLogged);
        builder.Logging.AddConsole(console =>
        {
            console.FormatterName = nameof(LogFormat);
            console.LogToStandardErrorThreshold = LogLevel.Trace;

            // A log that nobody reads must not stop the show.
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });
        builder.Services.AddSingleton(services =>
            new Daemon(options, services.GetRequiredService<ILoggerFactory>(), services.GetService<ISystemdNotifier>()));
        builder.Services.AddHostedService(services => services.GetRequiredService<Daemon>());
        builder.Services.AddSingleton<WebServer>().AddHostedService(services => services.GetRequiredService<WebServer>());
        return builder.Build();
    }

    /// <exception cref="SetupException">It cannot start.</exception>
    public Task StartAsync(CancellationToken cancellationToken)
    {
        Patch.Start();
        _log.Information($"PixelBridge {Product.Version} is running {Node.Options.PatchPath}: {Node.Summary}.");
        try
        {
            Key = Node.Options.State.ReadOrMakeKey();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            _log.Warning($"The web page is read-only, since its key cannot be kept ({e.Message}); choose another folder with --state.");
        }
        Start("housekeeper", () => _housekeeper.Run(_stopping.Token));
        Start("patch", () => Patch.Watch(_hangUp, _stopping.Token));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        _stopping.Cancel();
        foreach (Thread thread in _threads) thread.Join();
        Patch.Close();
        Node.Dispose();
        _log.Information("Stopped.");
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        _signal?.Dispose();
        _hangUp.Dispose();
        _stopping.Dispose();
    }

    private void Start(string name, ThreadStart work)
    {
        _threads.Add(new Thread(work) { Name = name, IsBackground = true });
        _threads[^1].Start();
    }
}
