using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Config;

/// <summary>
/// Holds nodes, outputs and segments against their limits before anything is made of them, so that a refusal is cheap.
/// </summary>
internal static class SizeLimits
{
    private const string Split = "split the patch";

    public static bool Fits(IReadOnlyList<PatchValue> outputs, ProblemList problems)
    {
        var outputsOfNode = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        int sharedOutputs = 0;
        long sharedSegments = 0;
        long namedSegments = 0;
        (string Name, int Outputs) fullest = ("", 0);
        foreach (PatchValue output in outputs)
        {
            int segments = Math.Max(1, (ValueOf(output, "segments") as Sequence)?.Items.Count ?? 0);
            if ((ValueOf(output, "node") as Scalar)?.Text.Trim() is { Length: > 0 } node)
            {
                int count = outputsOfNode.GetValueOrDefault(node) + 1;
                outputsOfNode[node] = count;
                if (count > fullest.Outputs) fullest = (node, count);
                namedSegments += segments;
            }
            else
            {
                sharedOutputs++;
                sharedSegments += segments;
            }

            if (outputsOfNode.Count > Limits.Nodes) return Refuse(output, "the patch", $"{Limits.Nodes} nodes", Split);
            if (namedSegments + sharedSegments * Math.Max(1, outputsOfNode.Count) > Limits.Segments)
            {
                string limit = $"{Limits.Segments} segments, counted for each node that drives them";
                return Refuse(output, "the patch", limit, Split);
            }
            if (fullest.Outputs + sharedOutputs <= Limits.OutputsPerNode) continue;
            string title = fullest.Outputs == 0 ? "the node" : $"node {ProblemList.Quote(fullest.Name)}";
            return Refuse(output, title, $"{Limits.OutputsPerNode} outputs", "give some to another Pi with 'node'");
        }
        return true;

        bool Refuse(PatchValue output, string what, string limit, string remedy)
        {
            problems.Error(output.Place, $"with this output, {what} is past the limit of {limit}", remedy);
            return false;
        }
    }

    private static PatchValue? ValueOf(PatchValue output, string key) =>
        (output as Mapping)?.Entries.FirstOrDefault(entry => Spelling.AreSame(entry.Key.Text, key))?.Value;
}
