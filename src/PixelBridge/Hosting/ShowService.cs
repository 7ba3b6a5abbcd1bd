using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Reloading;

namespace PixelBridge.Hosting;

/// <summary>Lights the patch at the start, and leaves the strips as <c>on_stop</c> says at the stop.</summary>
internal sealed class ShowService(
    NodeOptions options, PatchKeeper patch, PlanApplier applier, SplashWait splash, ILogger log) : IHostedService
{
    /// <exception cref="SetupException">It cannot start.</exception>
    public Task StartAsync(CancellationToken cancellationToken)
    {
        splash.Start(patch.Start, cancellationToken);
        string what = patch.State.IsWaiting ? "waiting to run" : "running";
        string summary = patch.State.IsWaiting ? "" : $": {applier.Current.Summary}";
        log.Information($"PixelBridge {Product.Version} is {what} {options.PatchPath}{summary}.");
        return Task.CompletedTask;
    }

    // It is not cut short for the token: strips that stay lit are worse than a late exit, and every wait has a limit.
    public Task StopAsync(CancellationToken cancellationToken)
    {
        patch.Close();
        applier.Dispose();
        log.Information("Stopped.");
        return Task.CompletedTask;
    }
}
