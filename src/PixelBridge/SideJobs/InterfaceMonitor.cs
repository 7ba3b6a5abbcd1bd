using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Reloading;

namespace PixelBridge.SideJobs;

/// <summary>Tells the listener when to look at the interfaces again, and which sync addresses sources name.</summary>
internal sealed class InterfaceMonitor(ShowLoop loop, ShowObserver observer, Listener listener, ILogger log)
    : SideJob("interface monitor", log)
{
    private static readonly TimeSpan RefreshEvery = TimeSpan.FromSeconds(2);

    // So that sources which never rest cost ten snapshots a second at most.
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(100);

    private readonly Signal _changed = loop.Subscribe();

    protected override void Run(CancellationToken stopping)
    {
        // A run that failed may have missed a change.
        _changed.Set();
        TimeSpan nextRefresh = Clock.Now;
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
        }
    }

    private void FollowSync(SourceTable sources)
    {
        IEnumerable<Sender> winnersFirst = sources.Senders.Values.OrderByDescending(sender => sender.Winning.Count);
        listener.FollowSync(winnersFirst.SelectMany(sender => sender.SyncAddresses).Distinct());
    }
}
