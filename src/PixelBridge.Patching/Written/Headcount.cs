using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Written;

/// <summary>Holds nodes, outputs and segments against their limits before anything is made of them, so that a refusal is cheap.</summary>
internal static class Headcount
{
    private const string Split = "split the patch";

    public static bool Fits(IReadOnlyList<Node> outputs, ProblemList problems)
    {
        var outputsOfNode = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        (int Outputs, long Segments) everywhere = (0, 0);
        (string Name, int Outputs) fullest = ("", 0);
        long named = 0;
        foreach (Node output in outputs)
        {
            int segments = Math.Max(1, (ValueOf(output, "segments") as Sequence)?.Items.Count ?? 0);
            if ((ValueOf(output, "node") as Scalar)?.Text.Trim() is { Length: > 0 } node)
            {
                int count = outputsOfNode[node] = outputsOfNode.GetValueOrDefault(node) + 1;
                if (count > fullest.Outputs) fullest = (node, count);
                named += segments;
            }
            else
            {
                everywhere = (everywhere.Outputs + 1, everywhere.Segments + segments);
            }

            if (outputsOfNode.Count > Limits.Nodes) return Refuse(output, "the patch", $"{Limits.Nodes} nodes", Split);
            if (named + everywhere.Segments * Math.Max(1, outputsOfNode.Count) > Limits.Segments)
                return Refuse(output, "the patch", $"{Limits.Segments} segments, counted for each node that drives them", Split);
            if (fullest.Outputs + everywhere.Outputs <= Limits.OutputsPerNode) continue;
            string title = fullest.Outputs == 0 ? "the node" : $"node {ProblemList.Quote(fullest.Name)}";
            return Refuse(output, title, $"{Limits.OutputsPerNode} outputs", "give some to another Pi with 'node'");
        }
        return true;

        bool Refuse(Node output, string what, string limit, string remedy)
        {
            problems.Error(output.Place, $"with this output, {what} is past the limit of {limit}", remedy);
            return false;
        }
    }

    private static Node? ValueOf(Node output, string key) =>
        (output as Mapping)?.Entries.FirstOrDefault(entry => Spelling.AreSame(entry.Key.Text, key))?.Value;
}
