using System.Net.Sockets;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.Status;

namespace PixelBridge.SideJobs;

/// <summary>Keeps <c>systemctl status</c> true, and feeds the watchdog only while frames can move.</summary>
internal sealed class SystemdReporter(
    ISystemdNotifier systemd, ShowObserver observer, PlanApplier applier, PatchKeeper patch, ILogger log)
    : SideJob("systemd reporter", log)
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);
    private static readonly ServiceState Alive = new("WATCHDOG=1");

    private string? _reported;

    protected override void Run(CancellationToken stopping)
    {
        while (true)
        {
            var (isHung, line) = observer.Read(Judge, mayBeOlderBy: Tick);
            try
            {
                if (!isHung) systemd.Notify(Alive);
                if (line != _reported) systemd.Notify(new ServiceState($"STATUS={line}"));
                _reported = line;
            }
            catch (SocketException)
            {
                // systemd is re-executing. The next tick tries again.
            }
            Sleep(Tick, stopping);
        }
    }

    private (bool IsHung, string Line) Judge(ShowSnapshot show) => (ShowHealth.HasHungDevice(show), LineOf(show));

    private string LineOf(ShowSnapshot show)
    {
        PatchState state = patch.State;
        if (state.IsWaiting) return $"No strip is lit yet: {Phrases.Printable(state.Rejection[0])}";
        int sources = show.Sources.Senders.Count + (show.Ddp.State == FeedState.Live ? 1 : 0);
        int failing = show.Strips.Count(strip => strip.Device.IsFailing);
        string line = $"{applier.Current.Summary}; {Phrases.Count(sources, "source")}";
        if (failing > 0) line += $"; {Phrases.Count(failing, "output")} failing";
        return state.Condition switch
        {
            PatchCondition.LastGood => line + "; running the last good patch",
            PatchCondition.Rejected => line + "; the edited patch was rejected",
            PatchCondition.NextBoot => line + "; the saved patch waits for a reboot",
            _ => line,
        };
    }
}
