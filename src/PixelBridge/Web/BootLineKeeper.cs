using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Loop;
using PixelBridge.Reloading;
using PixelBridge.SideJobs;

namespace PixelBridge.Web;

/// <summary>
/// Someone may write boot lines for a new patch, and go back to the old one before the reboot. That still runs, but
/// would find its device gone at the next power-on. So until the reboot the lines follow each patch that is applied.
/// </summary>
internal sealed class BootLineKeeper(PatchKeeper patch, SystemRoutes system, ILogger log)
    : SideJob("boot line keeper", log)
{
    private readonly Signal _applied = patch.Subscribe();

    protected override void Run(CancellationToken stopping)
    {
        while (true)
        {
            _applied.Wait(Times.Never, stopping);
            if (patch.State.Condition != PatchCondition.Ok) continue;
            if (system.Setup.MendAgain().WaitAsync(stopping).GetAwaiter().GetResult() is { } why)
                Logger.Warning($"The boot files were changed for another patch, and this one needs its own. {why}");
        }
    }
}
