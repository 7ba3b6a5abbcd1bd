using Microsoft.Extensions.Hosting.Systemd;
using PixelBridge.Patching;

namespace PixelBridge.Running;

/// <summary>Keeps the line in <c>systemctl status</c> true, and feeds the watchdog only while packets and frames can move.</summary>
internal sealed class SystemdReporter(ISystemdNotifier systemd, Node node, PatchKeeper patch, Housekeeper housekeeper)
{
    private static readonly ServiceState Alive = new("WATCHDOG=1");

    private (PatchState Patch, int Sources, int Failed)? _reported;

    public void Report(TimeSpan now)
    {
        int failed = node.Stage.Strips.Count(strip => strip.Lane.Device.Fault is not null);
        var state = (Patch: patch.State, Sources: housekeeper.SourceCount, Failed: failed);
        try
        {
            if (node.Pump.IsAlive(now)) systemd.Notify(Alive);
            if (state == _reported) return;
            string trouble =
                (state.Failed > 0 ? $"; {Phrases.Count(state.Failed, "output")} failing" : "") +
                (state.Patch.IsLastGood
                    ? "; running the last good patch"
                    : state.Patch.Rejection.Count > 0 ? "; the edited patch was rejected" : "");
            systemd.Notify(new ServiceState($"STATUS={node.Summary}; {Phrases.Count(state.Sources, "source")}{trouble}"));
            _reported = state;
        }
        catch (System.Net.Sockets.SocketException)
        {
            // systemd is re-executing. The next tick tries again.
        }
    }
}
