using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using PixelBridge.Discovery;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Reloading;
using PixelBridge.Remote;
using PixelBridge.Shows;
using PixelBridge.SideJobs;
using PixelBridge.Status;
using PixelBridge.Web;

namespace PixelBridge.Hosting;

/// <summary>The one place where the daemon's parts are put together.</summary>
internal static class NodeHost
{
    /// <param name="leastLogged">Less than this is not written to standard error.</param>
    public static IHost Create(NodeOptions options, LogLevel leastLogged = LogLevel.Information)
    {
        var settings = new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory };
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(settings);
        IServiceCollection services = builder.Services;
        services.AddSystemd();
        bool isUnderSystemd = services.Any(service => service.ServiceType == typeof(ISystemdNotifier));
        AddLog(builder, leastLogged);
        AddShow(services, options);
        AddPatch(services);
        services.AddSingleton<ShowFolder>();
        services.AddSingleton<ShowFeeder>();
        services.AddSingleton<ShowRecorder>();
        services.AddSingleton<SplashWait>();
        services.AddSingleton<Trends>();
        services.AddSingleton<StatusReader>();
        AddDiscovery(services);
        AddRemote(services);
        AddWeb(services);

        // They start in this order and stop in the reverse, so the show is there for as long as any side job.
        services.AddHostedService<ShowService>();
        services.AddHostedService(provider => provider.GetRequiredService<ShowFeeder>());
        services.AddHostedService(provider => provider.GetRequiredService<ShowRecorder>());
        services.AddHostedService<PatchWatcher>();
        services.AddHostedService<InterfaceMonitor>();
        services.AddHostedService(provider => provider.GetRequiredService<ArtPollResponder>());
        services.AddHostedService<DdpResponder>();
        services.AddHostedService<SearchResponder>();
        services.AddHostedService<DeskSaver>();
        services.AddHostedService<RemoteResponder>();
        services.AddHostedService<ShowLogger>();
        services.AddHostedService<TrendRecorder>();
        services.AddHostedService<BootLineKeeper>();
        if (isUnderSystemd) services.AddHostedService<SystemdReporter>();
        services.AddHostedService(provider => provider.GetRequiredService<WebServer>());
        return builder.Build();
    }

    /// <summary>Just enough to drive strips, with no side job and no log. Disposing of it leaves them dark.</summary>
    public static ServiceProvider CreateShowOnly(NodeOptions options)
    {
        var services = new ServiceCollection();
        services.AddSingleton<ILogger>(NullLogger.Instance);
        AddShow(services, options);
        return services.BuildServiceProvider();
    }

    private static void AddShow(IServiceCollection services, NodeOptions options)
    {
        services.AddSingleton(options);
        services.AddSingleton(_ => options.CreatePoller());
        services.AddSingleton<Interfaces>();
        services.AddSingleton<ShowLoop>();
        services.AddSingleton<ShowObserver>();
        services.AddSingleton<PortSet>();
        services.AddSingleton<Listener>();
        services.AddSingleton<PlanApplier>();
    }

    private static void AddPatch(IServiceCollection services)
    {
        services.AddSingleton<PatchStore>();
        services.AddSingleton<PatchHistory>();
        services.AddSingleton<PatchRecords>();
        services.AddSingleton<PatchKeeper>();
        services.AddSingleton<LengthTrial>();
    }

    private static void AddDiscovery(IServiceCollection services)
    {
        services.AddSingleton<Replies>();
        services.AddSingleton<Identifier>();
        services.AddSingleton<PollReplies>();
        services.AddSingleton<ArtPollResponder>();
    }

    private static void AddRemote(IServiceCollection services)
    {
        services.AddSingleton<DeskLog>();
        services.AddSingleton<DeskPatch>();
        services.AddSingleton<RdmNode>();
    }

    private static void AddWeb(IServiceCollection services)
    {
        services.AddSingleton<AccessKey>();
        services.AddSingleton<StatusRoutes>();
        services.AddSingleton<PixelEvents>();
        services.AddSingleton<KeyRoutes>();
        services.AddSingleton<PatchSaving>();
        services.AddSingleton<PatchRoutes>();
        services.AddSingleton<HistoryRoutes>();
        services.AddSingleton<TestRoutes>();
        services.AddSingleton<FindingRoutes>();
        services.AddSingleton<ShowRoutes>();
        services.AddSingleton<PlayRoutes>();
        services.AddSingleton<SystemRoutes>();
        services.AddSingleton<Api>();
        services.AddSingleton<WebServer>();
    }

    private static void AddLog(HostApplicationBuilder builder, LogLevel leastLogged)
    {
        builder.Logging.AddFilter("Microsoft", LogLevel.Critical);
        builder.Logging.AddFilter<ConsoleLoggerProvider>(nameof(PixelBridge), leastLogged);
        builder.Logging.AddConsole(console =>
        {
            console.FormatterName = nameof(LogFormat);
            console.LogToStandardErrorThreshold = LogLevel.Trace;

            // A log that nobody reads must not stop the show.
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });
        builder.Services.AddSingleton<ConsoleFormatter>(new LogFormat(journal: SystemdHelpers.IsSystemdService()));
        builder.Services.AddSingleton(
            provider => provider.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(PixelBridge)));
    }
}
