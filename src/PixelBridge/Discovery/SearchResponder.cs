using System.Net;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.SideJobs;

namespace PixelBridge.Discovery;

/// <summary>Answers a <see cref="NodeSearch"/>.</summary>
internal sealed class SearchResponder(
    NodeOptions options,
    ShowLoop loop,
    Replies replies,
    ShowObserver observer,
    PlanApplier applier,
    PatchKeeper patch,
    ILogger log) : SideJob("search responder", log)
{
    // So that a flood costs the show four snapshots a second.
    private static readonly TimeSpan OldestSnapshot = TimeSpan.FromMilliseconds(250);

    protected override void Run(CancellationToken stopping)
    {
        while (loop.Questions.Searches.Take(Times.Never, stopping) is { From: var from })
        {
            // Another program on this host may have joined the group.
            if (applier.Current.Plan.Input.Remote == RemoteMode.Off) continue;
            if (replies.Facing(from) is not var (_, address)) continue;

            NodeAnswer answer = observer.Read(show => AnswerAt(address, show), mayBeOlderBy: OldestSnapshot);
            byte[] packet = JsonSerializer.SerializeToUtf8Bytes(answer, Json.Default.NodeAnswer);
            replies.Send(from, packet);
        }
    }

    private NodeAnswer AnswerAt(IPAddress address, ShowSnapshot show)
    {
        AppliedPlan current = applier.Current;
        NodeReport report = PollReplies.ReportOf(show, patch.State);
        bool isHealthy = report.Code == ReportCode.PowerOk;
        string signal = show.IsSilent ? "no signal" : "live";
        return new NodeAnswer(
            Id: NodeSearch.OwnId,
            Name: current.Name,
            Host: options.Host,
            Version: $"{Product.Version}",
            Universes: Phrases.Ranges(show.NodePlan.Universes),
            Healthy: isHealthy,
            Health: isHealthy ? signal : report.Text,
            PagePort: current.ServesPageAt(address) ? current.WebAddress!.Port : null);
    }
}
