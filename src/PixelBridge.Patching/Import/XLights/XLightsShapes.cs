namespace PixelBridge.Patching.Import;

/// <summary>One string of a model.</summary>
/// <param name="First">How many nodes lie between the model's first channel and its own.</param>
internal readonly record struct NodeRange(int First, int Count);

/// <summary>
/// How many strings and nodes each kind of xLights model has. Newer files name each count; older ones have parm1-3.
/// </summary>
internal static class XLightsShapes
{
    public const int MostStrings = 2000;

    private const int MostNodes = 1_000_000;

    /// <summary>Null for a kind whose size is not known.</summary>
    /// <param name="joined">This many of the model's strings are one on the controller.</param>
    public static NodeRange[]? StringsOf(XmlTag model, int joined)
    {
        int Count(params string[] keys) => model.Whole(MostNodes, keys) ?? 1;
        NodeRange[] Alike(long nodes, long spacing)
        {
            int strings = Math.Max(1, StringCount(model, "NumStrings", "parm1") / joined);
            int step = Bounded(model, spacing * joined * strings) / strings;
            return [.. Enumerable.Range(0, strings).Select(each => new NodeRange(each * step, (int)nodes * joined))];
        }
        NodeRange[] One(long nodes) => [new NodeRange(0, Bounded(model, nodes))];

        string kind = model.Text("DisplayAs");
        switch (kind.StartsWith("Tree", StringComparison.Ordinal) ? "Tree" : kind)
        {
            case "Single Line" or "Circle" or "Star" or "Wreath" or "Icicles":
                return Alike(Count("NodesPerString", "parm2"), Count("NodesPerString", "parm2"));
            case "Matrix" or "Vert Matrix" or "Horiz Matrix" or "Tree" or "Sphere":
                // Nodes that fill no strand are dropped, but their channels are still passed over.
                int given = Count("NodesPerString", "parm2");
                int strands = Math.Max(1, Math.Min(given, Count("StrandsPerString", "parm3")));
                return Alike(given - given % strands, given);
            case "Spinner":
                long arms = (long)Count("NodesPerArm", "parm2") * Count("ArmsPerString", "parm3");
                return Alike(arms, arms);
            case "Arches":
                long arches = model.Text("LayerSizes") == "" ? Count("NumArches", "parm1") : 1;
                return One(arches * Count("NodesPerArch", "parm2"));
            case "Candy Canes":
                return One((long)Count("NumCanes", "parm1") * Count("NodesPerCane", "parm2"));
            case "Window Frame":
                int Edge(params string[] keys) => model.Whole(MostNodes, keys) ?? 0;
                return One(Edge("TopNodes", "parm1") + 2 * Edge("SideNodes", "parm2") + Edge("BottomNodes", "parm3"));
            case "Cube" when model.Text("CubeShape") is "" or "0":
                long face = (long)Count("CubeWidth", "parm1") * Count("CubeHeight", "parm2");
                return Divide(model, face * Count("CubeDepth", "parm3"), StringCount(model, "Strings"), []);
            case "Poly Line":
                return Divide(model, PolyLineNodes(model), StringCount(model, "PolyStrings"), ["PolyNode"]);
            case "Custom":
                // Older files use one name for a string's first node and, with Advanced, for its start channel.
                string[] names = model.IsOn("Advanced") ? ["NodeStart"] : ["NodeStart", "String"];
                return Divide(model, CustomNodes(model), StringCount(model, "CustomStrings"), names);
            default:
                return null;
        }
    }

    /// <summary>The lights of a model whose every string is one colour; null if that is not known.</summary>
    public static int? LightsOf(XmlTag model) => model.Text("DisplayAs") switch
    {
        "Custom" => CustomNodes(model),
        "Window Frame" => 1,
        "Cube" or "Poly Line" or "MultiPoint" or "Image" or "Label" => null,
        _ => StringCount(model, "NumStrings", "NumArches", "NumCanes", "parm1"),
    };

    private static int StringCount(XmlTag model, params string[] keys) =>
        Math.Max(1, model.Whole(MostStrings, keys) ?? 1);

    private static int Bounded(XmlTag model, long nodes) => nodes <= MostNodes
        ? (int)nodes
        : throw new ImportException(model.Place, $"the model has more than {MostNodes} nodes", "check its size");

    // Each string starts at the node that its attribute gives, or else they share the nodes evenly.
    private static NodeRange[] Divide(XmlTag model, long nodes, int strings, string[] names)
    {
        int total = Bounded(model, nodes);
        if (strings == 1) return [new NodeRange(0, total)];

        int FirstOf(int each)
        {
            int node = model.Whole(MostNodes, [.. names.Select(name => $"{name}{each + 1}")]) ?? 0;
            return node > 0 ? Math.Min(node - 1, total) : (int)((long)total * each / strings);
        }
        int[] firsts = [.. Enumerable.Range(0, strings).Select(FirstOf)];
        int[] ends = [.. firsts.Append(total).Distinct().Order()];
        int EndOf(int first) => ends[Math.Min(Array.BinarySearch(ends, first) + 1, ends.Length - 1)];
        return [.. firsts.Select(first => new NodeRange(first, EndOf(first) - first))];
    }

    // The highest number in "node,row,column;..." or else in the grid, whose rows and layers end in ; and |.
    private static int CustomNodes(XmlTag model)
    {
        bool isList = model.Text("CustomModelCompressed") != "";
        string key = isList ? "CustomModelCompressed" : "CustomModel";
        ReadOnlySpan<char> cells = model.Text(key);
        int highest = 0;
        foreach (Range range in cells.SplitAny(isList ? ";" : ",;|"))
        {
            ReadOnlySpan<char> cell = cells[range].Trim();
            if (cell.IndexOf(',') is >= 0 and var comma) cell = cell[..comma];
            if (cell.IsEmpty) continue;
            if (!int.TryParse(cell, out int node)) throw model.Wrong(key, "it must hold node numbers");
            highest = Math.Max(highest, node);
        }
        return Bounded(model, highest);
    }

    // Each point along the line has a drop of so many nodes, by a pattern that repeats, and the last drop is whole.
    private static long PolyLineNodes(XmlTag model)
    {
        int DropOf(string text) => short.TryParse(text, out short drop)
            ? Math.Abs((int)drop)
            : throw model.Wrong("DropPattern", "it must hold numbers of nodes");
        string[] pattern = model.Text("DropPattern").Split(',', StringSplitOptions.RemoveEmptyEntries);
        long[] drops = [.. pattern.Select(DropOf).Where(drop => drop > 0).DefaultIfEmpty(1).Select(drop => (long)drop)];
        if (model.Text("Seg1") != "")
        {
            int lines = Math.Max(1, (model.Whole(MostStrings, "NumPoints") ?? MostStrings) - 1);
            int points = Enumerable.Range(1, lines).Sum(line => model.Whole(MostNodes, $"Seg{line}") ?? 0);
            return points / drops.Length * drops.Sum() + drops.Take(points % drops.Length).Sum();
        }

        int least = model.Whole(MostNodes, "NodesPerString", "parm2") ?? 0;
        long nodes = least - least % drops.Sum();
        for (int drop = 0; nodes < least; drop++) nodes += drops[drop];
        return nodes;
    }
}
