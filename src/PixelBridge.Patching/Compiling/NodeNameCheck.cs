using System.Text.RegularExpressions;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Compiling;

/// <summary>Warns, once for each node, of a name that no host can have.</summary>
internal static partial class NodeNameCheck
{
    // RFC 1123, section 2.1.
    private const int Longest = 63;

    public static void Run(IEnumerable<OutputConfig> outputs, ProblemList problems)
    {
        foreach (OutputConfig output in outputs.DistinctBy(output => output.Node, StringComparer.OrdinalIgnoreCase))
        {
            if (output.Node is not { } name) continue;
            string usable = HostNameLike(name);
            if (usable.Equals(name, StringComparison.OrdinalIgnoreCase)) continue;
            string found = $"a Pi cannot be named {Quote(name)}, so only one run with --node drives this node";
            string remedy = $"use the Pi's host name, of letters, digits and hyphens, such as '{usable}'";
            problems.Warning(output.Fields.PlaceOf("node"), found, remedy);
        }
    }

    private static string HostNameLike(string name)
    {
        string plain = DomainOrMark().Replace(Accents.Apart(name), "");
        string label = Unusable().Replace(plain, "-").TrimStart('-').ToLowerInvariant();
        return label == "" ? "truss-1" : label[..Math.Min(label.Length, Longest)].TrimEnd('-');
    }

    // A host is matched without its domain.
    [GeneratedRegex(@"(\.[A-Za-z][A-Za-z0-9-]*)+\z|\p{Mn}")]
    private static partial Regex DomainOrMark();

    [GeneratedRegex("-*[^A-Za-z0-9-][^A-Za-z0-9]*")]
    private static partial Regex Unusable();
}
