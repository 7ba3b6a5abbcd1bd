using System.Text.Json.Nodes;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;
using PixelBridge.Reloading;

namespace PixelBridge.Remote;

/// <summary>Carries a console's changes over to a patch that someone else has edited meanwhile.</summary>
internal sealed class TreeMerge
{
    // An output or a segment is the same one if the other edit has left these alone.
    private static readonly string[] Telling = ["node", "gpio", "name", "address"];

    private readonly List<PatchEdit> _edits = [];

    /// <summary>Null if both changed the same thing, or the two together are not sound.</summary>
    /// <param name="ours">It has the outputs and segments of <paramref name="before"/>, with other keys.</param>
    public static PatchResult? Of(PatchResult before, PatchResult ours, PatchResult theirs, PatchStore store)
    {
        var merge = new TreeMerge();
        if (!merge.Carry(TreeOf(before), TreeOf(ours), TreeOf(theirs), path: "")) return null;
        try
        {
            var (patch, sheet) = PatchEditor.Apply(theirs.File!, theirs.Sheet, merge._edits);
            return store.Load(patch, sheet) is { Plan: not null } sound ? sound : null;
        }
        catch (EditException)
        {
            return null;
        }
    }

    private static JsonObject TreeOf(PatchResult sound) => PatchTree.Read(sound.File!, sound.Sheet)!.Root;

    private static int? IndexOf(JsonNode item, JsonArray list)
    {
        bool IsSame(int at) => Telling.All(key => TreeValues.AreSame(item[key], list[at]![key]));
        int[] alike = [.. Enumerable.Range(0, list.Count).Where(IsSame)];
        if (alike.Length == 1) return alike[0];
        bool hasStayed = list.Count == item.Parent!.AsArray().Count && alike.Contains(item.GetElementIndex());
        return hasStayed ? item.GetElementIndex() : null;
    }

    private bool Carry(JsonNode? before, JsonNode? ours, JsonNode? theirs, string path)
    {
        if (TreeValues.AreSame(before, ours) || TreeValues.AreSame(ours, theirs)) return true;
        if ((before, ours, theirs) is (JsonObject old, JsonObject own, JsonObject other))
        {
            IEnumerable<string> keys = old.Concat(own).Select(member => member.Key).Distinct();
            return keys.All(key => Carry(old[key], own[key], other[key], JsonPointer.Append(path, key)));
        }
        if ((before, ours, theirs) is (JsonArray olds, JsonArray owns, JsonArray others))
            return olds.Zip(owns).All(pair => CarryItem(pair.First!, pair.Second!, others, path));

        if (!TreeValues.AreSame(before, theirs)) return false;
        _edits.Add(ours is null ? PatchEdit.Remove(path) : PatchEdit.Add(path, ours));
        return true;
    }

    private bool CarryItem(JsonNode before, JsonNode ours, JsonArray theirs, string path) =>
        TreeValues.AreSame(before, ours) ||
        (IndexOf(before, theirs) is { } at && Carry(before, ours, theirs[at], $"{path}/{at}"));
}
