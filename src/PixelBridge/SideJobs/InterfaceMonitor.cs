using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Reloading;

namespace PixelBridge.SideJobs;

/// <summary>Tells the listener when to look at the interfaces again, and which sync addresses sources name.</summary>
internal sealed class InterfaceMonitor(
    NodeOptions options, ShowLoop loop, ShowObserver observer, Listener listener, Interfaces interfaces, ILogger log)
    : SideJob("interface monitor", log)
{
    private static readonly TimeSpan RefreshEvery = TimeSpan.FromSeconds(2);

    // So that sources which never rest cost ten snapshots a second at most.
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(100);

    // For a link, a switch that lost power too, and DHCP. A node with no network must still light in the end.
    private static readonly TimeSpan NetworkTime = TimeSpan.FromSeconds(45);

    private readonly Signal _changed = loop.Subscribe();

    /// <summary>The system has only just started, and none of its networks is ready.</summary>
    public static bool IsNetworkComing(IEnumerable<Link> links, TimeSpan? uptime)
    {
        Link[] networks = [.. links.Where(link => !link.IsLoopback)];
        return uptime < NetworkTime && networks.Length > 0 && !networks.Any(link => link.IsUp && link.IPv4.Any());
    }

    protected override void Run(CancellationToken stopping)
    {
        // A run that failed may have missed a change.
        _changed.Set();
        TimeSpan nextRefresh = Clock.Now;
        bool awaitsNetwork = true;
        while (true)
        {
            if (_changed.Wait(nextRefresh, stopping))
            {
                FollowSync(observer.Read(show => show.Sources));
                Sleep(Rest, stopping);
            }
            if (Clock.Now < nextRefresh) continue;
            listener.Refresh();
            nextRefresh = Clock.Now + RefreshEvery;
            awaitsNetwork = awaitsNetwork && IsNetworkComing(interfaces.InUse, options.System.Uptime);
            if (awaitsNetwork) loop.Send((engine, now) => engine.AwaitNetwork(now + RefreshEvery));
        }
    }

    private void FollowSync(SourceTable sources)
    {
        IEnumerable<Sender> winnersFirst = sources.Senders.Values.OrderByDescending(sender => sender.Winning.Count);
        listener.FollowSync(winnersFirst.SelectMany(sender => sender.SyncAddresses).Distinct());
    }
}
