using PixelBridge.Engine.Layers;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.Shows;

namespace PixelBridge.Status;

/// <summary>The node's status and metrics, for any thread.</summary>
internal sealed class StatusReader(
    NodeOptions options,
    ShowLoop loop,
    ShowObserver observer,
    PlanApplier applier,
    PatchKeeper patch,
    Interfaces interfaces,
    PortSet ports,
    Listener listener,
    ShowFeeder feeder,
    ShowRecorder recorder,
    Identifier identifier,
    Trends trends)
{
    // Both are used only under the observer's lock.
    private readonly StatusMapper _mapper = new();
    private PatchedChannels? _channels;

    /// <exception cref="StalledException">The show's threads do not answer.</exception>
    public NodeStatus ReadStatus() => observer.Read(StatusOf, withLevels: true);

    /// <exception cref="StalledException">The show's threads do not answer.</exception>
    public string ReadMetrics() => observer.Read(show => Metrics.Of(Around(show)), withLevels: true);

    private NodeStatus StatusOf(ShowSnapshot show)
    {
        NodeSnapshot node = Around(show);
        if (node.Show.IsSilent && !node.Patch.IsWaiting) listener.SearchOtherProtocols();
        return _mapper.Map(node);
    }

    private NodeSnapshot Around(ShowSnapshot show)
    {
        if (!ReferenceEquals(_channels?.Node, show.NodePlan)) _channels = new PatchedChannels(show.NodePlan);
        AppliedPlan current = applier.Current;
        RecordingReport take = recorder.Report;
        return new NodeSnapshot(show, _channels, trends)
        {
            Name = current.Name,
            Host = options.Host,
            PatchPath = options.PatchPath,
            Patch = patch.State,
            RealTime = loop.RealTime,
            IsVirtual = options.Virtual,
            KernelDrops = ports.KernelDrops,
            Links = interfaces.InUse,
            OnlyInterface = interfaces.Only,
            AbsentInterface = interfaces.Absent,
            ShowProblems = feeder.Problems.Hints,
            Recording = take.Running ? new RecordingStatus(take.Name!, take.Seconds, take.Bytes) : null,
            RecordingProblem = recorder.Hint,
            Identify = IdentifyOf(show.NodePlan),
        };
    }

    private IdentifyStatus IdentifyOf(NodePlan node)
    {
        IEnumerable<FlashingSegment> segments =
            from output in node.Outputs
            from index in Enumerable.Range(0, output.Segments.Count)
            where identifier.IsOn(new SegmentPlace(output.Gpio, index))
            select new FlashingSegment(output.Name, index + 1);
        return new IdentifyStatus(identifier.IsOn(segment: null), [.. segments]);
    }
}
