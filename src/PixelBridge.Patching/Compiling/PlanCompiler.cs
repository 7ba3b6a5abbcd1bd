using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Compiling;

/// <summary>
/// Checks that a patch's values fit together, node by node, and makes the plan. It is whole only if there was no error.
/// </summary>
internal sealed class PlanCompiler(PatchConfig patch, ProblemList problems)
{
    private readonly Dictionary<OutputConfig, OutputPlan> _plans = new(ReferenceEqualityComparer.Instance);

    public static Plan Compile(PatchConfig patch, Target target, ProblemList problems) =>
        new PlanCompiler(patch, problems).Compile(target);

    private Plan Compile(Target target)
    {
        foreach (OutputConfig output in patch.Outputs)
        {
            int leastPixels = target.Lengthened?.Output == output.Name ? target.Lengthened.Value.Pixels : 0;
            if (OutputCompiler.Compile(output, patch.Input, leastPixels, problems) is { } plan) _plans[output] = plan;
        }
        CheckSuppliesStayOnOneNode();
        VoltageCheck.Run(patch.Outputs, problems);
        NodeNameCheck.Run(patch.Outputs, problems);
        ChannelUser[] users = [.. ChannelUser.AllOf(WithPlans(patch.Outputs))];
        ShowChannelCheck.Run(patch, users, problems);
        NodeOverlapCheck.Run(users, problems);

        var byNode = patch.Outputs.Index().ToLookup(output => output.Item.Node, StringComparer.OrdinalIgnoreCase);
        bool targetIsNamed = target.Node is not null && byNode.Contains(target.Node);
        var nodes = new List<NodePlan>();
        foreach (var node in byNode)
        {
            bool isTarget = node.Key?.Equals(target.Node, StringComparison.OrdinalIgnoreCase) ?? !targetIsNamed;
            Board board = target.Node is null || isTarget ? target.Board : Board.Any;
            var outputs = node.Concat(node.Key is null ? [] : byNode[null]).OrderBy(output => output.Index);
            nodes.Add(CompileNode(node.Key, [.. outputs.Select(output => output.Item)], board));
            if (problems.IsFull) break;
        }
        return new Plan(patch.Name, patch.Input, patch.Web, PlansOf(patch.Outputs), nodes)
        {
            Shows = patch.Shows,
            ShowChannel = patch.ShowChannel?.Address,
            TopKeys = [.. Keys.Top.Where(patch.Fields.Has)],
        };
    }

    private NodePlan CompileNode(string? name, OutputConfig[] outputs, Board board)
    {
        string title = name is null ? "the node" : $"node {Quote(name)}";
        CheckNames(outputs);
        OutputConfig[] compiled = [.. outputs.Where(_plans.ContainsKey)];
        CheckUniverses(title, compiled);
        CheckSupplies(compiled);
        SharedChannelCheck.Run(WithPlans(compiled), patch.Input, problems);
        return new NodePlan(name, PlansOf(compiled), new LaneChooser(board, _plans, problems).Choose(outputs))
        {
            ShowChannel = patch.ShowChannel?.Address,
            DdpOffset = patch.Input.Protocols.Contains(Protocol.Ddp) ? patch.Input.DdpOffset : null,
        };
    }

    private OutputPlan[] PlansOf(IEnumerable<OutputConfig> outputs) =>
        [.. outputs.Where(_plans.ContainsKey).Select(output => _plans[output])];

    private (OutputConfig, OutputPlan)[] WithPlans(IEnumerable<OutputConfig> outputs) =>
        [.. outputs.Where(_plans.ContainsKey).Select(output => (output, _plans[output]))];

    private static void CheckNames(OutputConfig[] outputs)
    {
        foreach (var namesakes in outputs.GroupBy(output => output.Name, StringComparer.OrdinalIgnoreCase))
        {
            // Two that are named after one pin get the message about the pin.
            bool firstIsNamed = namesakes.First().Fields.Has("name");
            foreach (OutputConfig later in namesakes.Skip(1).Where(later => firstIsNamed || later.Fields.Has("name")))
            {
                string found = $"two outputs{later.OnNode} are named {Quote(later.Name)}";
                later.Fields.Refuse("name", found, "rename one of them");
            }
        }
    }

    private void CheckUniverses(string title, OutputConfig[] compiled)
    {
        var universes = new HashSet<int>();
        if (patch.ShowChannel is var (channel, _)) universes.Add(channel.Universe);
        foreach (OutputConfig output in compiled)
        {
            foreach (int universe in _plans[output].Universes)
            {
                universes.Add(universe);
                if (universes.Count <= Limits.UniversesPerNode) continue;
                string limit = $"{Limits.UniversesPerNode} universes";
                string found = $"with output {Quote(output.Name)}, {title} is past the limit of {limit}";
                problems.Error(output.Fields.Place, found, "give some outputs to another Pi with 'node'");
                return;
            }
        }

        if (!patch.Input.Protocols.Contains(Protocol.ArtNet)) return;
        int unlisted = PortPages.Unlisted(universes, patch.Input.ArtNetOffset);
        if (unlisted > 0)
        {
            string found = $"Art-Net discovery has no room for the last {unlisted} of the universes on {title}";
            const string Remedy = "enter the node's address for them on the console, or use sACN";
            problems.Note(compiled[^1].Fields.Place, found, Remedy);
        }
    }

    private static IEnumerable<IGrouping<SupplyPlan, OutputConfig>> BySupply(IEnumerable<OutputConfig> outputs) =>
        outputs.Where(output => output.Supply is not null).GroupBy(output => output.Supply!);

    private void CheckSupplies(OutputConfig[] compiled)
    {
        foreach (var shared in BySupply(compiled))
        {
            var (name, amps) = shared.Key;
            double idle = shared.Sum(output => _plans[output].Current.Idle) / 1000;
            if (idle < amps) continue;
            string found = $"the strips on supply {Quote(name)} draw {idle:0.###} A while dark, and it has {amps} A";
            shared.First().Fields.Refuse("supply", found, "raise its amps");
        }
    }

    private void CheckSuppliesStayOnOneNode()
    {
        foreach (var shared in BySupply(patch.Outputs))
        {
            string? node = shared.First().Node;
            OutputConfig? elsewhere =
                shared.FirstOrDefault(output => !string.Equals(output.Node, node, StringComparison.OrdinalIgnoreCase));
            if (elsewhere is null) continue;
            string found =
                $"supply {Quote(shared.Key.Name)} feeds outputs of different nodes, which cannot share a budget";
            elsewhere.Fields.Refuse("supply", found, "divide its amps between a supply for each node");
        }
    }
}
