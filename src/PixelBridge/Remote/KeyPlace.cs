using System.Text.Json.Nodes;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Editing;

namespace PixelBridge.Remote;

/// <summary>Where a key stands in the patch's tree, or would.</summary>
/// <param name="Holder">The JSON Pointer of an output, or of another mapping.</param>
/// <param name="Segment">Which of that output's it is for; null if it is the holder's own.</param>
internal readonly record struct KeyPlace(string Holder, int? Segment, string Key)
{
    /// <summary>The least edit that gives it this value. Null if it takes none.</summary>
    public PatchEdit? EditIn(JsonObject root, string text, bool isDefault)
    {
        JsonNode holder = JsonPointer.Steps(Holder).Aggregate<string, JsonNode>(root, Within);

        // With only one segment, its keys may stand on the output.
        JsonNode? listed = Segment is { } index ? holder["segments"]?[index] : null;
        string path = JsonPointer.Append(listed is null ? Holder : $"{Holder}/segments/{Segment}", Key);
        JsonNode? inherited = listed is not null && Keys.Shared.Contains(Key) ? holder[Key] : null;
        bool isNeeded = inherited is null ? !isDefault : TreeValues.Text(inherited) != text;
        if (isNeeded) return PatchEdit.Add(path, TreeValues.FromText(text, Key));
        return (listed ?? holder)[Key] is null ? null : PatchEdit.Remove(path);
    }

    private static JsonNode Within(JsonNode parent, string step) =>
        JsonPointer.Index(step) is { } index ? parent[index]! : parent[step]!;
}
