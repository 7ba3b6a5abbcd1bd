using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Running;

namespace PixelBridge.Web;

/// <summary>Keeps Kestrel on the address that the patch asks for. It has a host of its own, so a busy port cannot stop the show.</summary>
internal sealed class WebServer(Daemon daemon, ILoggerFactory logs) : BackgroundService
{
    private const int MostConnections = 64;
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(5), Farewell = TimeSpan.FromMilliseconds(300);

    private readonly ILogger _log = logs.CreateLogger(nameof(PixelBridge));
    private readonly SemaphoreSlim _reloaded = new(0);
    private readonly TaskCompletionSource<Uri?> _firstAddress = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>How the first attempt to serve went: null if it failed or the page is off.</summary>
    public Task<Uri?> FirstAddress => _firstAddress.Task;

    public override void Dispose()
    {
        base.Dispose();
        _reloaded.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        daemon.Patch.Applied += () => _reloaded.Release();
        var api = new Api(daemon, daemon.Key);
        IPEndPoint? reported = null;
        while (!stoppingToken.IsCancellationRequested)
        {
            IPEndPoint? listen = daemon.Node.WebAddress;
            try
            {
                if (listen is null) _firstAddress.TrySetResult(null);
                if (listen is null) await _reloaded.WaitAsync(stoppingToken);
                else await Serve(listen, api, stoppingToken);
                reported = null;
            }
            catch (Exception e) when (e is IOException or SocketException)
            {
                if (!Equals(listen, reported))
                {
                    _log.Warning(
                        $"The web page cannot be served on {listen} ({e.GetBaseException().Message}); " +
                        "free that port or change web.listen. " +
                        "The show is not affected, and the port is retried.");
                }
                reported = listen;
                _firstAddress.TrySetResult(null);
                await _reloaded.WaitAsync(Retry, stoppingToken);
            }
        }
    }

    private async Task Serve(IPEndPoint listen, Api api, CancellationToken stopping)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(listen);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
            kestrel.Limits.MaxRequestBufferSize = 64 * 1024;
            kestrel.Limits.MaxRequestBodySize = Patching.Limits.FileBytes;
            kestrel.Limits.KeepAliveTimeout = kestrel.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(15);
        });
        await using WebApplication app = builder.Build();
        app.Run(api.Handle);
        await app.StartAsync(stopping);
        var address = new Uri(app.Urls.First());
        _firstAddress.TrySetResult(address);
        _log.Information($"The web page is at {address}");
        try
        {
            while (listen.Equals(daemon.Node.WebAddress)) await _reloaded.WaitAsync(stopping);
        }
        finally
        {
            // Long enough for the answer to a save that moved the page; live streams would never end by themselves.
            using var farewell = new CancellationTokenSource(Farewell);
            await app.StopAsync(farewell.Token);
        }
    }

    /// <summary>Leaves Ctrl+C and SIGTERM to the daemon's own host.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
