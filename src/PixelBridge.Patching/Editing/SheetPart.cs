using System.Text.Json.Nodes;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Editing;

/// <summary>The part of a tree that is kept in a sheet: the outputs, and the supplies that no YAML lists.</summary>
internal sealed class SheetPart
{
    private readonly SheetShape _shape;
    private readonly SheetPrinter _printer;
    private readonly Origins _origins;
    private readonly bool _isAlone;
    private readonly List<JsonObject> _supplies = [];

    /// <param name="root">The tree before any edit, with the origins of its YAML already set.</param>
    public SheetPart(SheetTable table, JsonObject root, Origins origins, YamlSyntax? yaml)
    {
        _shape = new SheetShape(table, root);
        _printer = new SheetPrinter(table, root, origins);
        _origins = origins;
        _isAlone = yaml is null;
        foreach (JsonObject supply in SuppliesOf(root).Where(supply => IsInSheet(supply, table)))
            origins.Set(supply, this);
    }

    /// <summary>Takes out what a sheet does not keep: empty lists, and the order and letter case of supplies.</summary>
    public static void Level(JsonObject root)
    {
        if (root["outputs"] is JsonArray { Count: 0 }) root.Remove("outputs");
        if (root["supplies"] is not JsonArray supplies) return;
        string[] texts = [.. supplies.Select(supply => Summary(supply!)).Order(StringComparer.Ordinal)];
        if (texts.Length == 0) root.Remove("supplies");
        else root["supplies"] = string.Join('\n', texts);
    }

    /// <summary>Also brings the tree into the shape that the sheet will read back as.</summary>
    public PatchFile Print(JsonObject root)
    {
        string? other = root.Select(member => member.Key).FirstOrDefault(key => key is not ("outputs" or "supplies"));
        if (_isAlone && other is not null)
        {
            const string Remedy = "set it in a YAML patch that names this file with 'sheet:'";
            throw EditException.At(JsonPointer.Append("", other), $"a sheet cannot hold {Quote(other)}", Remedy);
        }

        JsonObject[] outputs = SheetShape.Mappings(root["outputs"], "/outputs");
        foreach (var (index, output) in outputs.Index()) _shape.FitOutput(output, $"/outputs/{index}");
        var used = outputs.Select(output => TextOf(output, "supply")).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, supply) in SuppliesOf(root).ToList().Index()) Sort(supply, $"/supplies/{index}", used);
        return _printer.Print(root, _supplies.Select(supply => TextOf(supply, "name")));
    }

    /// <summary>Leaves what the YAML is to hold.</summary>
    public void TakeFrom(JsonObject root)
    {
        root.Remove("outputs");
        if (root["supplies"] is not JsonArray supplies) return;
        supplies.RemoveAll(_supplies.Contains);
        if (supplies.Count == 0 && _origins.Of<YamlItem>(supplies) is null) root.Remove("supplies");
    }

    private static IEnumerable<JsonObject> SuppliesOf(JsonObject root) =>
        (root["supplies"] as JsonArray ?? []).OfType<JsonObject>();

    private static string TextOf(JsonObject members, string key) =>
        members[key] is JsonValue value ? TreeValues.Text(value) : "";

    private static string Summary(JsonNode supply) =>
        supply is JsonObject keys ? $"{TextOf(keys, "name").ToUpperInvariant()} {TextOf(keys, "amps")}" : "";

    private bool IsInSheet(JsonObject supply, SheetTable table) =>
        _origins.Of<YamlItem>(supply) is null && table.Items("supplies").Any();

    // A sheet gives a supply's amps on the row of an output that uses it.
    private void Sort(JsonObject supply, string path, HashSet<string> used)
    {
        bool wasHere = _origins.Of<SheetPart>(supply) is not null;
        if (!wasHere && !_isAlone) return;
        _shape.FitSupply(supply, path);
        if (supply.Count == 2 && used.Contains(TextOf(supply, "name")))
        {
            _supplies.Add(supply);
        }
        else if (_isAlone)
        {
            const string Found = "a sheet holds a supply only on the row of an output that uses it";
            if (!wasHere || supply.Count < 2) throw EditException.At(path, Found, "give it a name, amps and an output");
            supply.Parent!.AsArray().Remove(supply);
        }
    }
}
