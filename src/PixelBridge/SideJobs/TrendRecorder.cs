using Microsoft.Extensions.Logging;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Status;

namespace PixelBridge.SideJobs;

/// <summary>Notes the counters once a second.</summary>
internal sealed class TrendRecorder(ShowObserver observer, PortSet ports, Trends trends, ILogger log)
    : SideJob("trend recorder", log)
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    protected override void Run(CancellationToken stopping)
    {
        while (true)
        {
            long kernelDrops = ports.KernelDrops;
            observer.Read(show => trends.Note(show, kernelDrops));
            Sleep(Tick, stopping);
        }
    }
}
