using System.Text.Json.Nodes;

namespace PixelBridge.Patching.Editing;

/// <summary>Where each value of a tree was written, which stays with the value when an edit moves it.</summary>
internal sealed class Origins
{
    private readonly Dictionary<JsonNode, object> _origins = [];

    public void Set(JsonNode value, object origin) => _origins[value] = origin;

    public T? Of<T>(JsonNode value) where T : class => _origins.GetValueOrDefault(value) as T;

    /// <summary>A value that replaces another is written in its place, and so are the parts that both have.</summary>
    public void HandOver(JsonNode old, JsonNode value)
    {
        if (_origins.Remove(old, out object? origin)) _origins[value] = origin;
        if (old is JsonArray oldItems && value is JsonArray items) HandOverItems(oldItems, items);
        if (old is not JsonObject oldMembers || value is not JsonObject members) return;
        foreach (var (key, member) in members)
        {
            if (oldMembers[key] is { } oldMember) HandOver(oldMember, member!);
        }
    }

    private static bool AreNamesakes(JsonNode one, JsonNode other) =>
        one is JsonObject a && other is JsonObject b && a["name"] is { } name && TreeValues.AreSame(name, b["name"]);

    // Equal items pair off first, then those of one name, then the rest in order.
    private void HandOverItems(JsonArray oldItems, JsonArray items)
    {
        const int FarthestMatch = 100;
        List<JsonNode> spare = [.. TreeValues.Children(oldItems)];
        bool Pair(JsonNode item, Func<JsonNode, JsonNode, bool> matches)
        {
            if (spare.Take(FarthestMatch).FirstOrDefault(old => matches(old, item)) is not { } match) return false;
            spare.Remove(match);
            HandOver(match, item);
            return true;
        }

        List<JsonNode> unpaired = [.. TreeValues.Children(items)];
        unpaired.RemoveAll(item => Pair(item, TreeValues.AreSame));
        unpaired.RemoveAll(item => Pair(item, AreNamesakes));
        unpaired.RemoveAll(item => Pair(item, (_, _) => true));
    }
}
