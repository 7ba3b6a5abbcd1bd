using System.Text.Json.Nodes;

namespace PixelBridge.Patching.Editing;

/// <summary>
/// What each anchor means so far in the new text. An alias or merge stays only if that still gives the right values.
/// </summary>
internal sealed class YamlAnchors
{
    private readonly Dictionary<string, JsonNode> _values = [];
    private readonly HashSet<string> _passedOn = [];
    private readonly ILookup<string, JsonObject> _users;

    /// <param name="values">Every value of the new tree that was written in the old text.</param>
    public YamlAnchors(IEnumerable<(JsonNode Value, YamlItem Item)> values)
    {
        var users =
            from each in values
            where each.Value is JsonObject
            from name in MergedBy(each.Item.Value)
            select (Name: name, User: each.Value.AsObject());
        _users = users.ToLookup(each => each.Name, each => each.User);
    }

    public JsonNode? this[string name] => _values.GetValueOrDefault(name);

    /// <summary>A merge cannot take a key away, so it serves only a mapping that has all of its keys.</summary>
    public static bool CanMerge(JsonObject source, JsonObject into) => source.All(each => into.ContainsKey(each.Key));

    /// <summary>The anchor that a node has in the new text, given its new value.</summary>
    public string? Define(YamlNode node, JsonNode value)
    {
        if (node.Anchor is { } own && !GivesUp(own, value))
        {
            _values[own] = value;
            return own;
        }

        // The first to lose a merge is written out, and the others can merge that one.
        string? vacant = MergedBy(node).FirstOrDefault(name => this[name] is null && _users[name].Count() > 1);
        if (vacant is null || node.Anchor is not null || value is not JsonObject { Count: > 0 }) return null;
        _passedOn.Add(vacant);
        _values[vacant] = value;
        return vacant;
    }

    private static IEnumerable<string> MergedBy(YamlNode node) =>
        node.Items.Where(item => item.IsMerge).SelectMany(merge => merge.Sources)
            .Where(source => source.Value.Meaning is Reading.Mapping)
            .Select(source => source.Value.Alias).OfType<string>();

    // A key that only the anchor's own mapping has gained would otherwise have every user written out.
    private bool GivesUp(string name, JsonNode value) =>
        _passedOn.Contains(name) ||
        (value is JsonObject source && _users[name].Count() > 1 && !_users[name].Any(user => CanMerge(source, user)));
}
