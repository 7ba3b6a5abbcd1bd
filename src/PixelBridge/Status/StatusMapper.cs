using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using PixelBridge.Reloading;
using PixelBridge.Reports;

namespace PixelBridge.Status;

/// <summary>
/// Turns a snapshot into the status that is served. What has not changed since the last one is used again, since
/// collecting garbage stops the show's threads. One thread at a time may use it.
/// </summary>
internal sealed class StatusMapper
{
    private static readonly Protocol[] Protocols = Enum.GetValues<Protocol>();
    private static readonly DropReason[] Drops = [.. Enum.GetValues<DropReason>().Except([DropReason.None])];

    private NodePlan? _plan;
    private (CheckedOutput Output, string[] Tints, int PatchIndex)[] _outputs = [];
    private SourceTable? _sources;
    private UniverseStatus[] _universes = [];

    public NodeStatus Map(NodeSnapshot node)
    {
        ShowSnapshot show = node.Show;
        if (!ReferenceEquals(_plan, show.NodePlan)) MapPlan(show.Plan, show.NodePlan);
        if (_sources != show.Sources) MapSources(show.Sources);
        return new NodeStatus(
            Name: node.Name,
            Host: node.Host,
            Version: Product.Version.ToString(),
            UptimeSeconds: (long)show.TakenAt.TotalSeconds,
            RealTime: Phrases.Key(node.RealTime),
            Hints: Hints.For(node),
            Patch: PatchOf(node.PatchPath, node.Patch),
            Test: TestOf(show),
            Identify: node.Identify,
            Playing: PlayingOf(show.Player),
            Recording: node.Recording,
            Outputs: [.. show.Strips.Select((strip, index) => OutputOf(node, strip, index))],
            Universes: _universes,
            Ddp: DdpOf(show),
            Unpatched: [.. show.Traffic.Strays(show.TakenAt).Select(StrayOf)],
            Packets: PacketsOf(node));
    }

    private void MapPlan(Plan plan, NodePlan node)
    {
        var indexes = plan.Outputs.Index().ToDictionary(each => each.Item, each => each.Index);
        _outputs = [.. node.Outputs.Select(each => (CheckedOutput.Of(node, each), TintsOf(each), indexes[each]))];
        _plan = node;
    }

    private void MapSources(SourceTable table)
    {
        var senders = table.Streams.Select(stream => stream.Source).Distinct().ToDictionary(each => each, SenderOf);
        UniverseStatus UniverseOf(UniverseSources universe) => new(
            Universe: universe.Number,
            State: Phrases.Key(universe.State),
            Sources: [.. universe.Sources.Select(source => senders[source])]);

        _universes = [.. table.Universes.Select(UniverseOf)];
        _sources = table;
    }

    private OutputStatus OutputOf(NodeSnapshot node, StripSnapshot strip, int index)
    {
        var (plan, tints, patchIndex) = _outputs[index];
        return new OutputStatus(
            Name: plan.Name,
            PatchIndex: patchIndex,
            Gpio: plan.Gpio,
            HeaderPin: Header.PinOf(plan.Gpio),
            Chip: plan.Chip,
            Order: plan.Order,
            Driver: node.IsVirtual ? "virtual" : plan.Driver,
            Pixels: plan.Pixels,
            Fps: Math.Round(node.Trends.RatesOf(strip.Device).Sent, 1),
            MaxFps: plan.MaxFps,
            Frames: strip.Device.Frames,
            SkippedFrames: strip.Device.Skipped,
            Amps: Math.Round(strip.Amps, 3),
            MaxAmps: plan.MaxAmps,
            Supply: plan.Supply,
            BudgetScale: Math.Round(strip.Scale, 3),
            OnStart: StartOf(strip.Plan),
            OnLoss: strip.Plan.LossShow is null ? Phrases.Key(strip.Plan.Loss.Action) : "play",
            Layer: Phrases.Key(strip.Layer),
            Show: strip.Show,
            Fault: strip.Device.Fault,
            Tints: tints,
            Segments: plan.Segments);
    }

    private static string StartOf(OutputPlan output)
    {
        if (output.StartShow is not null) return "play";
        return output.HasStartColour ? "look" : "blackout";
    }

    private static string[] TintsOf(OutputPlan output) => [.. Preview.TintsOf(output.Map).Select(tint => $"{tint}")];

    private static PatchStatus PatchOf(string path, PatchState patch) =>
        new(path, Phrases.Key(patch.Condition), patch.Rejection, patch.Reloads);

    private static TestStatus? TestOf(ShowSnapshot show)
    {
        if (show.Pattern is not { } pattern) return null;
        int secondsLeft = (int)Math.Max(0, Math.Ceiling((pattern.EndsAt - show.TakenAt).TotalSeconds));
        return new TestStatus(Phrases.Key(pattern.Kind), pattern.Output, secondsLeft);
    }

    private static PlayingStatus? PlayingOf(PlayerSnapshot player) => player.Playing is { } show
        ? new PlayingStatus(show.Name, show.Loops, show.Position.TotalSeconds, show.Length.TotalSeconds)
        : null;

    private static DdpStatus? DdpOf(ShowSnapshot show)
    {
        if (!show.Plan.Input.Takes(Protocol.Ddp)) return null;
        DdpSnapshot ddp = show.Ddp;
        return new DdpStatus(Phrases.Key(ddp.State), ddp.State == FeedState.Live ? $"{ddp.Sender}" : null);
    }

    private static StrayStatus StrayOf(Stray stray) => new(Phrases.Key(stray.Protocol), stray.Number, $"{stray.From}");

    private static PacketStatus PacketsOf(NodeSnapshot node)
    {
        Traffic traffic = node.Show.Traffic;
        long Count(DropReason reason) => Protocols.Sum(protocol => traffic.Packets(protocol, reason));
        return new PacketStatus(
            Taken: Count(DropReason.None),
            Missed: traffic.Missed,
            KernelDrops: node.KernelDrops,
            Dropped: Drops.ToDictionary(Phrases.Key, Count));
    }

    private static SenderStatus SenderOf(SourceStatus source) => new(
        Protocol: Phrases.Key(source.Protocol),
        Name: source.Name,
        Address: source.Address.ToString(),
        Priority: source.Priority,
        PerAddressPriority: source.PerAddress,
        Winning: source.Winning,
        Slots: source.Slots,
        Sync: Phrases.Key(source.Sync),
        SyncAddress: source.SyncAddress == 0 ? null : source.SyncAddress);
}
