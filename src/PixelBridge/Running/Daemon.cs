using System.Runtime.InteropServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace PixelBridge.Running;

/// <summary>The hosted service: a node, and the threads that look after it.</summary>
internal sealed class Daemon : IHostedService, IDisposable
{
    private readonly ILogger _log;
    private readonly Housekeeper _housekeeper;
    private readonly CancellationTokenSource _stopping = new();
    private readonly AutoResetEvent _hangUp = new(false);
    private readonly PosixSignalRegistration? _signal;
    private readonly List<Thread> _threads = [];

    public Daemon(NodeOptions options, ILoggerFactory logs, ISystemdNotifier? systemd = null)
    {
        _log = logs.CreateLogger(nameof(PixelBridge));
        _signal = PatchKeeper.OnHangUp(_hangUp);
        Node = new Node(options, _log);
        Patch = new PatchKeeper(Node, _log);
        _housekeeper = new Housekeeper(Node, _log);
        if (systemd is { IsEnabled: true }) _housekeeper.Ticked += new SystemdReporter(systemd, Node, Patch, _housekeeper).Report;
    }

    public Node Node { get; }

    public PatchKeeper Patch { get; }

    /// <param name="leastLogged">Less than this is not logged.</param>
    public static IHost CreateHost(NodeOptions options, LogLevel leastLogged = LogLevel.Information)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSystemd();
        builder.Services.AddSingleton<ConsoleFormatter>(new LogFormat(journal: SystemdHelpers.IsSystemdService()));
        builder.Logging.SetMinimumLevel(leastLogged).AddFilter("Microsoft", LogLevel.Critical).AddConsole(console =>
        {
            console.FormatterName = nameof(LogFormat);
            console.LogToStandardErrorThreshold = LogLevel.Trace;

            // A log that nobody reads must not stop the show.
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });
        builder.Services.AddSingleton(services =>
            new Daemon(options, services.GetRequiredService<ILoggerFactory>(), services.GetService<ISystemdNotifier>()));
        builder.Services.AddHostedService(services => services.GetRequiredService<Daemon>());
        return builder.Build();
    }

    /// <exception cref="SetupException">It cannot start.</exception>
    public Task StartAsync(CancellationToken cancellationToken)
    {
        Patch.Start();
        _log.Information($"PixelBridge {Product.Version} is running {Node.Options.PatchPath}: {Patch.Summary()}.");
        Start("housekeeper", () => _housekeeper.Run(_stopping.Token));
        Start("patch", () => Patch.Watch(_hangUp, _stopping.Token));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        _stopping.Cancel();
        foreach (Thread thread in _threads) thread.Join();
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
