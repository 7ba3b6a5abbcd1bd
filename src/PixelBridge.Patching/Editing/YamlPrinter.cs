using System.Text.Json.Nodes;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Editing;

/// <summary>Writes an edited tree over the YAML that it was read from, keeping all text that still holds.</summary>
internal sealed partial class YamlPrinter
{
    private readonly YamlSyntax _syntax;
    private readonly SourceText _source;
    private readonly Origins _origins;
    private readonly YamlStyle _style;
    private readonly YamlLayout _layout;
    private readonly YamlAnchors _anchors;
    private readonly HashSet<YamlItem> _kept = [];

    // Comments that have lost their place. They go above the nearest item that has a line of its own.
    private readonly List<string> _loose = [];

    private YamlPrinter(YamlSyntax syntax, Origins origins, JsonObject root)
    {
        _syntax = syntax;
        _source = syntax.Source;
        _origins = origins;
        _style = new YamlStyle(syntax);
        _layout = new YamlLayout(syntax, _kept, _loose);
        JsonNode[] written = [.. TreeValues.Descendants(root).Where(value => OriginOf(value) is not null)];
        _kept.UnionWith(written.Select(value => OriginOf(value)!));
        _anchors = new YamlAnchors(written.Select(value => (value, OriginOf(value)!)));
    }

    /// <summary>Notes where the values of a tree are written. Those from an alias or a merge are nowhere.</summary>
    public static void Trace(YamlNode node, JsonNode value, string key, Origins origins)
    {
        var names = new HashSet<string>();
        foreach (var (index, item) in node.Items.Index())
        {
            if (item.Key is not null)
            {
                if (item.IsMerge || item.Key.Meaning is not Scalar typed) continue;
                item.Name = TreeValues.Key(typed.Text, key);
                if (!names.Add(item.Name)) continue;
            }
            JsonNode child = item.Name is null ? value[index]! : value[item.Name]!;
            origins.Set(child, item);
            Trace(item.Value, child, item.Name ?? key, origins);
        }
    }

    public static PatchFile Print(YamlSyntax syntax, Origins origins, JsonObject root) =>
        syntax.Source.Save(new YamlPrinter(syntax, origins, root).Print(root));

    private string Print(JsonObject root)
    {
        if (_syntax.Root is { } file)
        {
            string text = Rest(file, root, key: "");
            return string.Concat(_loose.Select(comment => comment + _source.NewLine)) + text;
        }
        string comments = _source[0, _source.Text.Length];
        if (root.Count == 0) return comments;
        if (_source.Text is not ("" or [.., '\n'])) comments += _source.NewLine;
        return comments + NewBlock(root, key: "", column: 0).TrimStart() + _source.NewLine;
    }

    private YamlItem? OriginOf(JsonNode value) => _origins.Of<YamlItem>(value);

    private static int StopOf(YamlItem item) => item.InFlow ? item.End : item.Stop;

    private PrintedItem Printed(YamlItem? old, bool inFlow, Func<string> print)
    {
        int before = _loose.Count;
        string text = print();
        if (inFlow) return new PrintedItem(old, text, []);
        List<string> above = _loose[before..];
        _loose.RemoveRange(before, above.Count);
        return new PrintedItem(old, text, above);
    }

    private PrintedItem Old(YamlItem item, JsonNode value, string key) =>
        Printed(item, item.InFlow, () => Head(item, key) + Rest(item, value, key));

    private PrintedItem Untouched(YamlItem item) => new(item, _source[item.Start, StopOf(item)], []);

    // The key and colon, or the dash.
    private string Head(YamlItem item, string key)
    {
        if (item.Name is not null && item.Name != key) return _style.Key(key) + _source[item.Key!.End, item.Rest];
        if (item.Key is { Anchor: not null, Meaning: Scalar typed }) _anchors.Define(item.Key, typed.Text);
        return _source[item.Start, item.Rest];
    }

    // All that follows the colon or dash.
    private string Rest(YamlItem item, JsonNode value, string key)
    {
        YamlNode node = item.Value;
        if (StaysCollection(item, value, key))
        {
            List<PrintedItem> items =
                value is JsonObject members ? Members(node, members, key) : Items(node, value.AsArray(), key);
            return Collection(item, items, _anchors.Define(node, value));
        }

        JsonNode? meant = node.Alias is { } alias ? _anchors[alias] : null;
        if (node.Meaning is Refused || (node.Alias is null && node.Meaning is Scalar))
            meant ??= TreeValues.From(node.Meaning, key);
        if (!TreeValues.AreSame(meant, value)) return Rewrite(item, value, key);
        _anchors.Define(node, value);
        return _source[item.Rest, StopOf(item)];
    }

    private static bool StaysCollection(YamlItem item, JsonNode value, string key)
    {
        YamlNode node = item.Value;
        if (!(node.IsMapping && value is JsonObject) && !(node.IsList && value is JsonArray)) return false;
        if (item.Parent is null) return true;
        if (node.IsBlock) return TreeValues.Children(value).Any();
        return node.Items.Count > 0 || !OpensBlock(item, value, key);
    }

    private static bool OpensBlock(YamlItem item, JsonNode value, string key) =>
        item is { InFlow: false, Key: not null } && YamlStyle.IsBlock(key, value);

    private string Collection(YamlItem item, List<PrintedItem> items, string? anchor)
    {
        YamlNode node = item.Value;
        string opening = _source[item.Rest, node.Open];
        bool isCompact = node.IsCompact;
        if (anchor is not null && node.Anchor is null)
        {
            opening = node.IsFlow ? $"{opening}&{anchor} " : $" &{anchor}{opening.TrimEnd()}";
            isCompact = false;
        }
        else if (anchor is null && node.Anchor is not null)
        {
            string after = _source[node.AnchorStart + node.Anchor.Length + 1, node.Open];
            opening = _source[item.Rest, node.AnchorStart] + after.TrimStart(' ');
            bool isBare = node.IsBlock && string.IsNullOrWhiteSpace(opening);
            isCompact = isBare && item.Key is null;
            if (isBare) opening = isCompact ? new string(' ', node.Items[0].Column - item.Column - 1) : "";
        }

        string text = node.IsFlow ? _layout.Flow(node, items, _style.Padding) : _layout.Block(node, items);
        return opening + (isCompact ? text.TrimStart() : text) + _source[node.Stop, StopOf(item)];
    }

    private List<PrintedItem> Items(YamlNode node, JsonArray list, string key)
    {
        var items = new List<PrintedItem>();
        YamlItem? neighbour = node.Items.FirstOrDefault();
        foreach (JsonNode value in TreeValues.Children(list))
        {
            if (OriginOf(value) is { } old && old.Parent == node)
            {
                neighbour = old;
                items.Add(Old(old, value, key));
            }
            else
            {
                items.Add(NewItem(value, key, ColumnOf(node), neighbour));
            }
        }
        return items;
    }

    private static int? ColumnOf(YamlNode node) => node.IsFlow ? null : node.Items[0].Column;

    private List<PrintedItem> Members(YamlNode node, JsonObject members, string key)
    {
        Dictionary<YamlItem, string> names = NamesOf(node, members);
        var merged = new Dictionary<string, JsonNode>();
        var items = new List<PrintedItem>();
        void AddNew()
        {
            foreach (var (name, value) in members.ExceptBy(names.Values, member => member.Key))
            {
                if (!IsSupplied(value!, merged.GetValueOrDefault(name)))
                    items.Add(NewMember(name, value!, ColumnOf(node)));
            }
        }

        YamlItem? next = ItemAfterNewKeys(node);
        foreach (YamlItem item in node.Items)
        {
            if (item == next) AddNew();
            if (names.TryGetValue(item, out string? name)) items.Add(Old(item, members[name]!, name));
            else if (item.IsMerge && Merge(item, members, key, merged) is { } merge) items.Add(merge);
            else if (!item.IsMerge && IsMistakeToKeep(item, members)) items.Add(Untouched(item));
        }
        if (next is null) AddNew();
        return items;
    }

    // New keys go above a long list, where they are seen, but after any merge. Null for the end.
    private static YamlItem? ItemAfterNewKeys(YamlNode node)
    {
        // Between braces, YamlDotNet reads a scalar with an anchor only if no key follows it.
        if (node is { IsFlow: true, Items: [.., { Value: { Anchor: not null, Meaning: Scalar } } last] }) return last;
        YamlItem? list = node.Items.Skip(1).LastOrDefault(item => item.IsMerge || item.Name is "segments" or "outputs");
        return list is { IsMerge: false } ? list : null;
    }

    // A value that was written elsewhere is written here too, with its comments.
    private bool IsSupplied(JsonNode value, JsonNode? merged) =>
        OriginOf(value) is null && TreeValues.AreSame(value, merged);

    // The key that each old item has now. One that is removed and added again keeps its place.
    private Dictionary<YamlItem, string> NamesOf(YamlNode node, JsonObject members)
    {
        var names = new Dictionary<YamlItem, string>();
        foreach (var (name, value) in members)
        {
            YamlItem? old = OriginOf(value!) ?? node.Items.Find(item => item.Name == name && !_kept.Contains(item));
            if (old?.Parent == node) names[old] = name;
        }
        return names;
    }

    // A key that is no word is not in the tree. One that is given twice is mended by changing its value.
    private bool IsMistakeToKeep(YamlItem item, JsonObject members)
    {
        if (item.Name is null) return true;
        if (members[item.Name] is not { } value || OriginOf(value) is not { } first) return false;
        bool isRepeat = first.Parent == item.Parent && first.Name == item.Name;
        return isRepeat && TreeValues.AreSame(value, TreeValues.From(first.Value.Meaning, item.Name));
    }

    // Null if none of its sources still serves.
    private PrintedItem? Merge(YamlItem merge, JsonObject members, string key, Dictionary<string, JsonNode> merged)
    {
        var sources = new List<PrintedItem>();
        foreach (YamlItem source in merge.Sources)
        {
            if (source.Value.Meaning is not Mapping)
            {
                sources.Add(Untouched(source));
            }
            else if (Supplied(source.Value, members, key) is { } supplied)
            {
                sources.Add(Old(source, supplied, key));
                foreach (var (name, value) in supplied) merged.TryAdd(name, value!);
            }
        }

        if (sources.Count == 0 && merge.Sources.Count > 0)
        {
            _kept.Add(merge);
            _loose.AddRange(_syntax.Comments(merge.Lead, merge.Stop));
            return null;
        }
        if (!merge.Value.IsList) return sources[0];
        return Printed(merge, merge.InFlow, () => Head(merge, key) + Collection(merge, sources, merge.Value.Anchor));
    }

    private JsonObject? Supplied(YamlNode source, JsonObject members, string key)
    {
        if (source.Alias is { } alias)
            return _anchors[alias] is JsonObject anchored && YamlAnchors.CanMerge(anchored, members) ? anchored : null;

        // Keys that are written right after the '<<' can be removed there.
        JsonObject written = TreeValues.From(source.Meaning, key).AsObject();
        Trace(source, written, key, _origins);
        foreach (string name in written.Select(member => member.Key).Where(name => members[name] is null).ToList())
            written.Remove(name);
        return written;
    }
}
