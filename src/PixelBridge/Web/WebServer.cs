using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Loop;
using PixelBridge.Reloading;
using PixelBridge.SideJobs;

namespace PixelBridge.Web;

/// <summary>
/// Keeps Kestrel on the address that the patch asks for. It has a host of its own, so a busy port cannot stop the show.
/// </summary>
internal sealed class WebServer(Api api, AccessKey key, PlanApplier applier, PatchKeeper patch, ILogger log)
    : SideJob("web server", log)
{
    private const int MostConnections = 64;
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(5);

    // Long enough for the answer to a save that moved the page. Live streams would never end by themselves.
    private static readonly TimeSpan Farewell = TimeSpan.FromMilliseconds(300);

    private readonly Signal _reloaded = new();
    private readonly TaskCompletionSource<Uri?> _firstAddress = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>How the first attempt to serve went: null if it failed or the page is off.</summary>
    public Task<Uri?> FirstAddress => _firstAddress.Task;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        key.Load();
        patch.Applied += _reloaded.Set;
        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        patch.Applied -= _reloaded.Set;
        _reloaded.Dispose();
        base.Dispose();
    }

    protected override void Run(CancellationToken stopping)
    {
        IPEndPoint? reported = null;
        while (true)
        {
            IPEndPoint? listen = applier.Current.WebAddress;
            try
            {
                if (listen is not null) Serve(listen, stopping);
                reported = null;
            }
            catch (Exception e) when (e is IOException or SocketException)
            {
                if (!Equals(listen, reported)) ReportBusy(listen, e);
                reported = listen;
            }
            finally
            {
                _firstAddress.TrySetResult(null);
            }

            if (listen is null) _reloaded.Wait(Times.Never, stopping);
            else if (reported is not null) _reloaded.Wait(Clock.Now + Retry, stopping);
        }
    }

    private static void Configure(KestrelServerOptions kestrel, IPEndPoint listen)
    {
        kestrel.Listen(listen);
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxConcurrentConnections = MostConnections;
        kestrel.Limits.MaxRequestBufferSize = 64 * 1024;
        kestrel.Limits.MaxRequestBodySize = Patching.Limits.FileBytes;
        kestrel.Limits.KeepAliveTimeout = TimeSpan.FromSeconds(15);
        kestrel.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(15);
    }

    /// <summary>Until the patch asks for another address.</summary>
    private void Serve(IPEndPoint listen, CancellationToken stopping)
    {
        var options = new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory };
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(options);
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, listen));
        using WebApplication app = builder.Build();
        app.Run(api.Handle);
        app.StartAsync(stopping).GetAwaiter().GetResult();
        try
        {
            var address = new Uri(app.Urls.First());
            _firstAddress.TrySetResult(address);
            Logger.Information($"The web page is at {address}");
            while (listen.Equals(applier.Current.WebAddress)) _reloaded.Wait(Times.Never, stopping);
        }
        finally
        {
            app.StopAsync(Farewell).GetAwaiter().GetResult();
        }
    }

    private void ReportBusy(IPEndPoint? listen, Exception e) => Logger.Warning(
        $"The web page cannot be served on {listen} ({e.GetBaseException().Message}); " +
        "free that port or change web.listen. The show is not affected, and the port is retried.");

    /// <summary>Leaves Ctrl+C and SIGTERM to the daemon's own host.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
