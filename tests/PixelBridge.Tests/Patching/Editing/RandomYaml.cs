using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PixelBridge.Tests.Patching.Editing;

/// <summary>One way to type a patch: block or flow, any indent and quotes, comments, anchors and merges.</summary>
internal sealed class RandomYaml(RandomPatch patch)
{
    private readonly List<(string Name, JsonNode Value)> _anchors = [];

    public string Write()
    {
        string text = patch.OneIn(10) ? Flow(patch.Root, 1) : Block(patch.Root, 0);
        return $"{patch.Comment(null)}\n{patch.Pick("", "---\n")}{text.TrimStart('\n')}{patch.Pick("", "\n", "\n\n")}";
    }

    private static string Line(int column) => "\n" + new string(' ', column);

    private string Trailing(JsonNode? owner) => patch.OneIn(4) ? $"  {patch.Comment(owner)}" : "";

    private string Key(string key) =>
        key == "<<" ? key : patch.Pick(key, key, key.ToUpperInvariant(), key.Replace('_', '-'), $"\"{key}\"");

    private string? Alias(JsonNode value)
    {
        string? name = _anchors.Find(anchor => anchor.Value.ToJsonString() == value.ToJsonString()).Name;
        return name is not null && patch.OneIn(2) ? $"*{name} " : null;
    }

    private string Anchor(JsonNode value)
    {
        if (!patch.OneIn(value is JsonObject ? 2 : 6)) return "";
        _anchors.Add(($"a{_anchors.Count}", value));
        return $"&{_anchors[^1].Name} ";
    }

    // A merge has no value, and an item of a list no key.
    private List<(string? Key, JsonNode? Value, string Text)> Entries(JsonNode node)
    {
        if (node is not JsonObject members) return [.. node.AsArray().Select(item => ((string?)null, item, ""))];
        var (name, merged) = _anchors.FindLast(anchor =>
            anchor.Value is JsonObject { Count: > 0 } source && source.All(each => members.ContainsKey(each.Key)));
        List<(string?, JsonNode?, string)> entries =
        [
            .. members.Where(each => merged?[each.Key]?.ToJsonString() != each.Value!.ToJsonString() || patch.OneIn(4))
                .Select(each => (each.Key, each.Value, "")),
        ];
        if (name is not null) entries.Insert(patch.Pick(0, 0, entries.Count), ("<<", null, $"*{name} "));
        return entries;
    }

    private string Block(JsonNode node, int column, bool isCompact = false)
    {
        var text = new StringBuilder();
        foreach (var (key, value, merge) in Entries(node))
        {
            bool hasOwnLine = text.Length > 0 || !isCompact;
            if (hasOwnLine && patch.OneIn(6)) text.Append(Line(patch.Pick(0, column)) + patch.Comment(node));
            if (hasOwnLine && patch.OneIn(8)) text.Append('\n');
            text.Append(Line(column)).Append(key is null ? "-" : $"{Key(key)}:");
            text.Append(value is null ? $" {merge}{Trailing(node)}" : Rest(value, column, afterDash: key is null));
        }
        return text.ToString();
    }

    private string Rest(JsonNode value, int column, bool afterDash)
    {
        if (value is JsonValue || value.ToJsonString().Length == 2 || patch.OneIn(3))
            return $" {Inline(value, column + 1)}{Trailing(value)}";

        int inner = column + (value is JsonArray && !afterDash ? patch.Pick(0, 2, 4) : patch.Pick(2, 4));
        if (afterDash && patch.OneIn(2))
            return Block(value, inner, isCompact: true)[(column + 2)..];
        string block = Block(value, inner);
        return $" {Anchor(value)}".TrimEnd() + Trailing(value) + block;
    }

    private string Inline(JsonNode value, int column, bool precedesKey = false)
    {
        if (Alias(value) is { } alias) return alias;
        string text = value is JsonValue ? Scalar(value) : Flow(value, column);

        // Between braces, YamlDotNet reads a scalar with an anchor only if no key follows it.
        return precedesKey && value is JsonValue ? text : Anchor(value) + text;
    }

    private string Flow(JsonNode node, int column)
    {
        var entries = Entries(node);
        bool hasLines = patch.OneIn(3);
        string padding = patch.Pick("", " ");
        var text = new StringBuilder(node is JsonObject ? "{" : "[");
        if (hasLines) text.Append(Trailing(node));
        foreach (var (index, (key, value, merge)) in entries.Index())
        {
            if (hasLines && patch.OneIn(6)) text.Append(Line(column + 2) + patch.Comment(node));
            text.Append(hasLines ? Line(column + 2) : padding).Append(key is null ? "" : $"{Key(key)}: ");
            bool hasComma = index < entries.Count - 1 || patch.OneIn(6);
            text.Append(value is null ? merge : Inline(value, column + 2, precedesKey: key is not null && hasComma));
            if (hasComma) text.Append(',');
            if (hasLines) text.Append(Trailing(value ?? node));
        }
        return text.Append(hasLines ? Line(column) : padding).Append(node is JsonObject ? '}' : ']').ToString();
    }

    private string Scalar(JsonNode value)
    {
        if (value.GetValueKind() != JsonValueKind.String) return value.ToJsonString();
        string text = value.GetValue<string>();
        bool canBePlain = text != "null" && text.All(letter => char.IsLetterOrDigit(letter) || "/%. ".Contains(letter));
        if (canBePlain && !patch.OneIn(3)) return text;
        return patch.Pick($"'{text.Replace("'", "''")}'", $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"");
    }
}
