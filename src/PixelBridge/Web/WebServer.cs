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
internal sealed class WebServer(
    NodeOptions options, Api api, AccessKey key, PlanApplier applier, PatchKeeper patch, ILogger log)
    : SideJob("web server", log)
{
    private const int MostConnections = 64;
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(5);

    // Long enough for the answer to a save that moved the page. Live streams would never end by themselves.
    private static readonly TimeSpan Farewell = TimeSpan.FromMilliseconds(300);

    private readonly Signal _reloaded = patch.Subscribe();
    private readonly TaskCompletionSource<Uri?> _firstAddress = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private IPEndPoint? _reported;

    /// <summary>How the first attempt to serve went: null if it failed or the page is off.</summary>
    public Task<Uri?> FirstAddress => _firstAddress.Task;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        key.Load();
        return base.StartAsync(cancellationToken);
    }

    protected override void Run(CancellationToken stopping)
    {
        while (true)
        {
            IPEndPoint? listen = Choose(served: null);
            bool hasFailed = false;
            try
            {
                if (listen is null) Remember(null);
                else Serve(listen, stopping);
            }
            catch (Exception e) when (e is IOException or SocketException)
            {
                ReportBusy(listen!, e.GetBaseException().Message);
                hasFailed = true;
            }
            finally
            {
                _firstAddress.TrySetResult(null);
            }

            if (listen is null) _reloaded.Wait(Times.Never, stopping);
            else if (hasFailed) _reloaded.Wait(Clock.Now + Retry, stopping);
        }
    }

    /// <summary>The patch's address; but while that cannot be had, the one before.</summary>
    private IPEndPoint? Choose(IPEndPoint? served)
    {
        if (applier.Current.WebAddress is not { } wanted) return null;
        if (wanted.Equals(served)) return wanted;
        IPEndPoint? former = options.Stays && !options.OverridesWeb ? options.State.LastPageAddress() : null;
        if ((served ?? former) is not { } fallback || PagePort.WhyNot(wanted, served) is not { } why) return wanted;
        ReportBusy(wanted, why);
        return fallback;
    }

    private void Remember(IPEndPoint? listen)
    {
        try
        {
            if (!options.OverridesWeb) options.State.NotePageAddress(listen);
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            // The key and the last good patch have warned of this folder already.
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
        var settings = new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory };
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(settings);
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, listen));
        using WebApplication app = builder.Build();
        app.Run(api.Handle);
        app.StartAsync(stopping).GetAwaiter().GetResult();
        try
        {
            var address = new Uri(app.Urls.First());
            if (!_firstAddress.Task.IsCompleted) Heap.Settle();
            _firstAddress.TrySetResult(address);
            Logger.Information($"The web page is at {address}");
            Remember(listen);
            while (listen.Equals(Choose(served: listen)))
            {
                bool isWanted = listen.Equals(applier.Current.WebAddress);
                if (isWanted) _reported = null;
                _reloaded.Wait(isWanted ? Times.Never : Clock.Now + Retry, stopping);
            }
        }
        finally
        {
            app.StopAsync(Farewell).GetAwaiter().GetResult();
        }
    }

    private void ReportBusy(IPEndPoint listen, string why)
    {
        if (listen.Equals(_reported)) return;
        _reported = listen;
        Logger.Warning(
            $"The web page cannot be served on {listen} ({why}); " +
            "free that port or change web.listen. The show is not affected, and the port is retried.");
    }

    /// <summary>Leaves Ctrl+C and SIGTERM to the daemon's own host.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
