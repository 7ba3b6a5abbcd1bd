using System.Text.Json.Nodes;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Editing;

/// <summary>Makes edits to a tree. The text is written only once, after the last of them.</summary>
internal sealed class EditedTree(JsonObject root, Origins origins)
{
    private const string Reload = "check the path, or load the patch again";

    public JsonObject Root { get; private set; } = root;

    public void Apply(PatchEdit edit)
    {
        if (edit is { Path: "", Kind: EditKind.Add or EditKind.Replace, Value: JsonObject })
        {
            var whole = (JsonObject)TreeValues.Copy(edit.Value, key: "", "the patch");
            origins.HandOver(Root, whole);
            Root = whole;
        }
        else if (edit.Kind == EditKind.Remove)
        {
            Take(Find(edit.Path));
        }
        else if (edit.Kind == EditKind.Move)
        {
            Move(edit.From ?? "", edit.Path);
        }
        else
        {
            Set(edit);
        }
    }

    private static int Height(JsonNode value) => 1 + TreeValues.Children(value).Select(Height).DefaultIfEmpty().Max();

    private static JsonNode Take(Spot spot)
    {
        JsonNode value = spot.Existing;
        if (spot.Parent is JsonArray list) list.Remove(value);
        else spot.Parent.AsObject().Remove(spot.Step);
        return value;
    }

    private static void Put(Spot spot, JsonNode value)
    {
        if (JsonPointer.Steps(spot.Path).Length + Height(value) > Limits.Nesting)
            throw EditException.At(spot.Path, $"the value is nested more than {Limits.Nesting} deep", "check the path");
        if (spot.Parent is not JsonArray list)
        {
            spot.Parent[spot.Step] = value;
            return;
        }
        int? index = spot.Step == "-" ? list.Count : JsonPointer.Index(spot.Step);
        if (index is null || index > list.Count)
            throw EditException.At(spot.Path, "the list has no such place", $"use 0 to {list.Count}, or - for its end");
        list.Insert(index.Value, value);
    }

    private void Set(PatchEdit edit)
    {
        Spot spot = Find(edit.Path, adding: edit.Kind == EditKind.Add);
        JsonNode value = TreeValues.Copy(edit.Value, spot.Key, edit.Path);
        if (edit.Kind == EditKind.Replace || (spot.Parent is JsonObject && spot.Value is not null))
            origins.HandOver(spot.Parent is JsonArray ? Take(spot) : spot.Existing, value);
        Put(spot, value);
    }

    private void Move(string from, string path)
    {
        if (path.StartsWith($"{from}/", StringComparison.Ordinal))
            throw EditException.At(path, "a value cannot be moved into itself", "check both paths");
        JsonNode value = Take(Find(from));
        Put(Find(path, adding: true), value);
    }

    private Spot Find(string path, bool adding = false)
    {
        string[] steps = JsonPointer.Steps(path);
        if (steps.Length == 0) throw EditException.At("the patch", "it must have keys", "edit one of them");
        var spot = new Spot(path, Root, TreeValues.NewKey(steps[0], "", path), ListKey: "");
        foreach (string step in steps.Skip(1))
        {
            JsonNode parent = spot.Existing;
            if (adding && parent is JsonValue && TreeValues.Text(parent) == "") parent = Open(spot, step);
            if (parent is JsonValue)
                throw EditException.At(path, $"{Quote(spot.Key)} is a single value", "replace it as a whole");
            string known = parent is JsonArray ? step : TreeValues.NewKey(step, spot.Key, path);
            spot = new Spot(path, parent, known, spot.Key);
        }
        return spot;
    }

    // A key with nothing after it, such as 'outputs:', is waiting for its first entry.
    private JsonNode Open(Spot spot, string step)
    {
        JsonNode opened = step is "-" or "0" ? new JsonArray() : new JsonObject();
        origins.HandOver(spot.Existing, opened);
        if (spot.Parent is JsonArray list) list[spot.Existing.GetElementIndex()] = opened;
        else spot.Parent[spot.Step] = opened;
        return opened;
    }

    private sealed record Spot(string Path, JsonNode Parent, string Step, string ListKey)
    {
        public string Key => Parent is JsonArray ? ListKey : Step;

        public JsonNode? Value =>
            Parent is JsonArray list ? list.ElementAtOrDefault(JsonPointer.Index(Step) ?? -1) : Parent[Step];

        public JsonNode Existing => Value ?? throw EditException.At(Path, $"there is no {Quote(Step)} here", Reload);
    }
}
