using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Written;
using PixelBridge.Pixels.Boards;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Compiling;

/// <summary>Checks that a patch's values fit together, node by node, and makes the plan. It is whole only if there was no error.</summary>
internal sealed class PlanCompiler(WrittenPatch patch, ProblemList problems)
{
    private readonly Dictionary<WrittenOutput, OutputPlan> _plans = new(ReferenceEqualityComparer.Instance);

    public static Plan Compile(WrittenPatch patch, Target target, ProblemList problems) =>
        new PlanCompiler(patch, problems).Compile(target);

    private Plan Compile(Target target)
    {
        foreach (WrittenOutput output in patch.Outputs)
        {
            if (OutputCompiler.Compile(output, patch.Input, problems) is { } plan) _plans[output] = plan;
        }
        CheckSuppliesStayOnOneNode();

        var byNode = patch.Outputs.Index().ToLookup(output => output.Item.Node, StringComparer.OrdinalIgnoreCase);
        bool targetIsNamed = target.Node is not null && byNode.Contains(target.Node);
        var nodes = new List<NodePlan>();
        foreach (var node in byNode)
        {
            bool isTarget = target.Node is null ||
                (node.Key is null ? !targetIsNamed : node.Key.Equals(target.Node, StringComparison.OrdinalIgnoreCase));
            var outputs = node.Concat(node.Key is null ? [] : byNode[null]).OrderBy(output => output.Index);
            nodes.Add(CompileNode(node.Key, [.. outputs.Select(output => output.Item)], isTarget ? target.Board : Board.Any));
            if (problems.IsFull) break;
        }
        return new Plan(patch, PlansOf(patch.Outputs), nodes);
    }

    private NodePlan CompileNode(string? name, WrittenOutput[] outputs, Board board)
    {
        string title = name is null ? "the node" : $"node {Quote(name)}";
        CheckNames(outputs);
        OutputPlan[] plans = PlansOf(outputs);
        CheckUniverses(title, plans);
        CheckSupplies(plans);
        NoteSharedChannels(plans);
        return new NodePlan(name, plans, new LaneChooser(board, _plans, problems).Choose(outputs));
    }

    private OutputPlan[] PlansOf(IEnumerable<WrittenOutput> outputs) =>
        [.. outputs.Where(_plans.ContainsKey).Select(output => _plans[output])];

    private static void CheckNames(WrittenOutput[] outputs)
    {
        foreach (var namesakes in outputs.GroupBy(output => output.Name, StringComparer.OrdinalIgnoreCase))
        {
            // Two that are named after one pin get the message about the pin.
            bool firstIsNamed = namesakes.First().Fields.Has("name");
            foreach (WrittenOutput later in namesakes.Skip(1).Where(later => firstIsNamed || later.Fields.Has("name")))
                later.Fields.Refuse("name", $"two outputs are named {Quote(later.Name)}", "rename one of them");
        }
    }

    private void CheckUniverses(string title, OutputPlan[] plans)
    {
        var universes = new HashSet<int>();
        foreach (OutputPlan plan in plans)
        {
            if (!plan.Universes.Any(universe => universes.Add(universe) && universes.Count > Limits.UniversesPerNode)) continue;
            problems.Error(
                plan.Written.Fields.Place, $"with {plan.Written.Title}, {title} is past the limit of {Limits.UniversesPerNode} universes",
                "give some outputs to another Pi with 'node'");
            return;
        }

        if (!patch.Input.Protocols.Contains(Protocol.ArtNet)) return;
        if (PortPages.Unlisted(universes, patch.Input.ArtNetOffset) is > 0 and var unlisted)
        {
            problems.Note(
                plans[^1].Written.Fields.Place, $"Art-Net discovery has no room for the last {unlisted} of the universes on {title}",
                "enter the node's address for them on the console, or use sACN");
        }
    }

    private static void CheckSupplies(OutputPlan[] plans)
    {
        foreach (var shared in plans.Where(plan => plan.Supply is not null).GroupBy(plan => plan.Supply!))
        {
            double idle = shared.Sum(plan => plan.Current.Idle) / 1000;
            if (idle < shared.Key.Amps) continue;
            shared.First().Written.Fields.Refuse(
                "supply", $"the strips on supply {Quote(shared.Key.Name)} draw {idle:0.###} A while dark, and it has {shared.Key.Amps} A",
                "raise its amps");
        }
    }

    private void CheckSuppliesStayOnOneNode()
    {
        foreach (var shared in patch.Outputs.Where(output => output.Supply is not null).GroupBy(output => output.Supply!))
        {
            string? node = shared.First().Node;
            shared.FirstOrDefault(output => !string.Equals(output.Node, node, StringComparison.OrdinalIgnoreCase))?.Fields.Refuse(
                "supply", $"supply {Quote(shared.Key.Name)} feeds outputs of different nodes, which cannot share a budget",
                "divide its amps between a supply for each node");
        }
    }

    private void NoteSharedChannels(OutputPlan[] plans)
    {
        (SegmentPlan Segment, OutputPlan Output)? furthest = null;
        var segments = plans.SelectMany(plan => plan.Segments.Select((segment, index) => (Segment: segment, Output: plan, Index: index)));
        foreach (var (segment, output, index) in segments.OrderBy(each => each.Segment.Channels.First.Absolute))
        {
            ChannelSpan channels = segment.Channels;
            if (furthest is var (other, owner) && other.Channels.Last.Absolute >= channels.First.Absolute)
            {
                problems.Note(
                    output.Written.Segments[index].Fields.PlaceOf("address"),
                    $"the channels from {channels.First} are also used by {owner.Written.Title} " +
                    $"({other.Channels.First} to {other.Channels.Last})",
                    "that is fine if both should show the same");
            }
            if (!(furthest?.Segment.Channels.Last.Absolute >= channels.Last.Absolute)) furthest = (segment, output);
        }
    }
}
