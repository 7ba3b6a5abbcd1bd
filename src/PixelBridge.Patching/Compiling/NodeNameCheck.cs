using System.Text.RegularExpressions;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Compiling;

/// <summary>Warns, once for each node, of a name that no host can have.</summary>
internal static partial class NodeNameCheck
{
    public static void Run(IEnumerable<OutputConfig> outputs, ProblemList problems)
    {
        foreach (OutputConfig output in outputs.DistinctBy(output => output.Node, StringComparer.OrdinalIgnoreCase))
        {
            if (output.Node is not { } name) continue;
            string usable = HostLabel.Like(Domain().Replace(name, ""))?.ToLowerInvariant() ?? "truss-1";
            if (usable.Equals(name, StringComparison.OrdinalIgnoreCase)) continue;
            string found = $"a Pi cannot be named {Quote(name)}, so only one run with --node drives this node";
            string remedy = $"use the Pi's host name, of letters, digits and hyphens, such as '{usable}'";
            problems.Warning(output.Fields.PlaceOf("node"), found, remedy);
        }
    }

    // A host is matched without its domain.
    [GeneratedRegex(@"(\.[A-Za-z][A-Za-z0-9-]*)+\z")]
    private static partial Regex Domain();
}
