using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PixelBridge.Patching.Editing;

// The values that have no text yet, or whose text was somewhere else. A column of null means between brackets.
internal sealed partial class YamlPrinter
{
    // Another value for an old item, whose anchor and comments stay.
    private string Rewrite(YamlItem item, JsonNode value, string key)
    {
        YamlNode node = item.Value;
        string before = _source[item.Rest, node.Start];
        string after = _source[node.Stop, StopOf(item)];
        if (node.IsBlock)
        {
            before = " ";
            _loose.AddRange(_syntax.Comments(item.Rest, node.TagEnd));
            after = _source[node.TagEnd, node.Open].TrimEnd(' ') + _layout.Block(node, []) + after;
        }
        else
        {
            _loose.AddRange(_syntax.Comments(node.Start, node.End, except: KeptIn(node)));
        }

        bool lacksColon = item.Key is not null && item.Rest == item.Key.End;
        string colon = lacksColon ? ":" : "";
        string? merge = MergeOfAlias(node, value);
        if (merge is null && OpensBlock(item, value, key))
        {
            string block = NewBlock(value, key, item.Column + IndentOf(value));
            _loose.AddRange(_syntax.Comments(item.Rest, node.IsBlock ? item.Rest : node.Start));
            return $"{colon} {AnchorOf(node, value)}".TrimEnd() + after + block;
        }

        string text = merge ?? Inline(value, key, item.InFlow, node);
        if (before == "" && item.Rest > item.Start) before = " ";
        return colon + before + AnchorOf(node, value) + text + after;
    }

    private string AnchorOf(YamlNode node, JsonNode value) =>
        _anchors.Define(node, value) is { } name ? $"&{name} " : "";

    // An alias of a mapping becomes a merge with the keys that differ.
    private string? MergeOfAlias(YamlNode node, JsonNode value)
    {
        if (node.Alias is not { } alias || _anchors[alias] is not JsonObject source) return null;
        if (value is not JsonObject members || !YamlAnchors.CanMerge(source, members)) return null;
        IEnumerable<string> own = members
            .Where(member => !IsSupplied(member.Value!, source[member.Key]))
            .Select(member => NewMember(member.Key, member.Value!, column: null).Text);
        return YamlLayout.Brackets(isList: false, own.Prepend($"{TreeValues.Merge}: *{alias}"), _style.Padding);
    }

    // These bring their own comments, wherever they are now.
    private List<YamlItem> KeptIn(YamlNode node) =>
        [.. node.Items.SelectMany(item => _kept.Contains(item) ? [item] : KeptIn(item.Value))];

    private int IndentOf(JsonNode value) => value is JsonArray ? _style.ListIndent : _style.MappingIndent;

    private string Inline(JsonNode value, string key, bool inFlow, YamlNode? like = null) => value is JsonValue
        ? _style.Scalar(value, key, inFlow, like?.Style ?? default)
        : YamlLayout.Brackets(
            value is JsonArray,
            NewItems(value, key, column: null).Select(item => item.Text),
            _style.PaddingLike(like));

    private string NewBlock(JsonNode value, string key, int column) =>
        _layout.Block(NewItems(value, key, column), column);

    private IEnumerable<PrintedItem> NewItems(JsonNode value, string key, int? column) => value is JsonObject members
        ? members.Select(member => NewMember(member.Key, member.Value!, column))
        : TreeValues.Children(value).Select(item => NewItem(item, key, column, _style.ItemOf(key)));

    private PrintedItem NewMember(string key, JsonNode value, int? column) => Printed(old: null, column is null, () =>
    {
        if (Moved(value, key, column, hasKey: true) is { } moved) return moved;
        if (column is { } own && YamlStyle.IsBlock(key, value))
            return $"{_style.Key(key)}:{NewBlock(value, key, own + IndentOf(value))}";
        return $"{_style.Key(key)}: {Inline(value, key, column is null, OriginOf(value)?.Value)}";
    });

    private PrintedItem NewItem(JsonNode value, string key, int? column, YamlItem? neighbour) =>
        Printed(old: null, column is null, () =>
        {
            if (Moved(value, key, column, hasKey: false) is { } moved) return moved;
            if (column is not { } own) return Inline(value, key, inFlow: true, neighbour?.Value);

            bool likeBlock = neighbour is { InFlow: false, Value: { IsBlock: true, IsMapping: true } };
            bool hasComments = TreeValues.Descendants(value).Select(OriginOf).OfType<YamlItem>()
                .Any(item => _syntax.Comments(item.Lead, item.Stop).Any());
            bool isBlock = likeBlock || hasComments || (neighbour is null && key == "outputs");
            if (!isBlock || value is not JsonObject { Count: > 0 })
                return $"- {Inline(value, key, inFlow: false, neighbour?.Value)}";
            int indent = likeBlock ? Math.Max(2, neighbour!.Value.Items[0].Column - neighbour.Column) : 2;
            return "-".PadRight(indent) + NewBlock(value, key, own + indent).TrimStart();
        });

    // From one block to another an item's lines only shift. Otherwise it is written anew, and its comments are loose.
    private string? Moved(JsonNode value, string key, int? column, bool hasKey)
    {
        if (OriginOf(value) is not { } item) return null;
        if (column is not { } own || item.InFlow || hasKey != item.Key is not null)
        {
            _loose.AddRange(_syntax.Comments(item.Lead, item.Stop, except: KeptIn(item.Value)));
            return null;
        }

        _loose.AddRange(_syntax.Comments(item.Lead, item.Start));
        string Shift(Match indent) => new(' ', Math.Max(0, indent.Length + own - item.Column));
        return Indent().Replace(Head(item, key) + Rest(item, value, key), Shift);
    }

    [GeneratedRegex(@"(?<=[\r\n])(?>[^\S\r\n]*)(?=\S)")]
    private static partial Regex Indent();
}
