using PixelBridge.Patching.Plans;

namespace PixelBridge.Status;

/// <summary>What the hints ask of a plan again and again, worked out once.</summary>
internal sealed class PatchedChannels
{
    /// <summary>The slots of a universe that whole RGB pixels fill.</summary>
    public const int ShortUniverse = 510;

    public PatchedChannels(NodePlan node)
    {
        Node = node;
        SegmentPlan[] segments = [.. node.Outputs.SelectMany(output => output.Segments)];
        Runs = [.. segments.SelectMany(segment => segment.Channels.Runs)];
        RunsThatGoOn = node.Outputs.ToDictionary(
            output => output,
            output => output.Segments.SelectMany(RunsBeforeTheLast).ToArray());
        UniversesOf = node.Outputs.ToDictionary(output => output, output => output.Universes.Distinct().ToArray());

        IEnumerable<ChannelRun> sent = segments.SelectMany(segment => segment.Channels.Whole.Runs);
        IEnumerable<Address> lastSlots = sent.Select(run => run.First with { Slot = LastSlot(run) });
        IEnumerable<Address> masters = segments.Select(segment => segment.Master).OfType<Address>();
        IEnumerable<Address> late = lastSlots.Concat(masters).Where(address => address.Slot > ShortUniverse);
        UsedToTheEnd = [.. late.Select(address => address.Universe)];
    }

    public NodePlan Node { get; }

    /// <summary>Those of every segment, in patch order.</summary>
    public ChannelRun[] Runs { get; }

    /// <summary>The runs after which a segment goes on in the next universe.</summary>
    public Dictionary<OutputPlan, ChannelRun[]> RunsThatGoOn { get; }

    public Dictionary<OutputPlan, int[]> UniversesOf { get; }

    /// <summary>The universes of which slot 511 or 512 is patched, or is part of a panel's picture.</summary>
    public HashSet<int> UsedToTheEnd { get; }

    public static int LastSlot(ChannelRun run) => run.First.Slot + run.Count - 1;

    // A console fills universes with a panel's whole picture.
    private static IEnumerable<ChannelRun> RunsBeforeTheLast(SegmentPlan segment) =>
        segment.Channels.Whole.Runs.SkipLast(1).IntersectBy(segment.Channels.Universes, run => run.First.Universe);
}
