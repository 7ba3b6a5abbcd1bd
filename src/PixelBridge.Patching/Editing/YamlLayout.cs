using System.Text;

namespace PixelBridge.Patching.Editing;

/// <summary>An item that is ready to be laid out.</summary>
/// <param name="Old">What it was in this same collection, or null if it is new here.</param>
/// <param name="Above">Comments to put on lines above it.</param>
internal sealed record PrintedItem(YamlItem? Old, string Text, IReadOnlyList<string> Above);

/// <summary>Puts a collection's items together with the spaces, commas and comments that were between them.</summary>
/// <param name="kept">The items that are still somewhere in the patch.</param>
/// <param name="loose">Gets the comments that are left with nowhere to stand.</param>
internal sealed class YamlLayout(YamlSyntax syntax, HashSet<YamlItem> kept, List<string> loose)
{
    private readonly SourceText _source = syntax.Source;

    public string NewLine(int column) => _source.NewLine + new string(' ', column);

    /// <summary>A new block. Like an old one, it starts with a line end and ends without one.</summary>
    public string Block(IEnumerable<PrintedItem> items, int column) =>
        string.Concat(items.Select(item => Above(item, column) + NewLine(column) + item.Text));

    /// <summary>Comments directly above an item go where it goes. Blank lines and other comments stay put.</summary>
    public string Block(YamlNode node, List<PrintedItem> items)
    {
        int column = node.Items[0].Column;
        bool isSpaced = node.IsList && node.Items is [_, .., var last] && IsBlankLines(_source[last.Gap, last.Lead]);
        string usualGap = isSpaced ? _source.NewLine : "";
        Queue<string> gaps = GapsOf(node, items);
        var text = new StringBuilder();
        foreach (var (index, item) in items.Index())
        {
            if (item.Old is not { } old)
            {
                text.Append(index > 0 ? usualGap : "").Append(Block([item], column));
                continue;
            }
            string gap = gaps.Dequeue();
            text.Append(index > 0 && gap == "" && old == node.Items[0] ? usualGap : gap);
            text.Append(_source[old.Lead, old.Space]).Append(Above(item, column));
            text.Append(old.Space == old.Start ? NewLine(column) : _source[old.Space, old.Start]).Append(item.Text);
        }
        return text.Append(gaps.Dequeue()).ToString();
    }

    /// <summary>From bracket to bracket.</summary>
    public string Flow(YamlNode node, List<PrintedItem> items, string padding)
    {
        if (items.Select(item => item.Old).SequenceEqual(node.Items)) return SameFlow(node, items);
        LoosenDropped(node, items);
        if (node.Items.Count == 0 || !node.HasBrackets || items.Count == 0)
        {
            loose.AddRange(syntax.Comments(node.Open, node.End, except: node.Items));
            return Brackets(node.IsList, items.Select(item => item.Text), padding);
        }

        YamlItem first = node.Items[0];
        YamlItem last = node.Items[^1];
        string newLine = NewLine(first.Start - _source.LineStart(first.Start));
        bool isOneToALine = node.Items.Skip(node.Items.Count > 1 ? 1 : 0).All(StartsLine);
        string usualSpace = isOneToALine ? Before(last, last.Space) : " ";
        var text = new StringBuilder(_source[node.Open, first.Gap]);
        bool inComment = first.Gap > node.Open + 1;
        void Append(string part)
        {
            bool needsLine = inComment && part is not ['\r' or '\n', ..];
            text.Append(needsLine ? newLine + part.TrimStart() : part);
        }

        foreach (var (index, (old, body, _)) in items.Index())
        {
            string space = old is null || old == first ? usualSpace : Before(old, old.Space);
            if (index == 0) space = _source[first.Space, first.Start];
            string lead = old is null ? "" : Between(node, old.Lead, old.Space);
            if (lead != "" && space is not ['\r' or '\n', ..]) space = newLine;
            Append(lead + space + body);
            if (index < items.Count - 1 || last.Comma >= 0) text.Append(',');
            string comment = old is null ? "" : Between(node, old.End, old.Stop);
            inComment = comment.Contains('#');
            if (inComment) text.Append(comment);
        }
        Append(Between(node, last.Stop, node.End));
        return text.ToString();

        string Before(YamlItem item, int start) => Between(node, start, item.Start);
    }

    public static string Brackets(bool isList, IEnumerable<string> items, string padding)
    {
        string inside = string.Join(", ", items);
        if (isList) return $"[{inside}]";
        return inside == "" ? "{}" : $"{{{padding}{inside}{padding}}}";
    }

    private static bool IsBlankLines(string text) => text != "" && string.IsNullOrWhiteSpace(text);

    private bool StartsLine(YamlItem item) => _source.HasLineEnd(item.Space, item.Start);

    private string Above(PrintedItem item, int column) =>
        string.Concat(item.Above.Select(comment => NewLine(column) + comment));

    // One for each old item that stays, in the order of the text, and one for the end.
    private Queue<string> GapsOf(YamlNode node, List<PrintedItem> items)
    {
        HashSet<YamlItem?> staying = [.. items.Select(item => item.Old)];
        var gaps = new Queue<string>();
        string left = "";
        foreach (YamlItem item in node.Items)
        {
            string gap = _source[item.Gap, item.Lead];
            if (staying.Contains(item))
            {
                bool becomesFirst = gaps.Count == 0 && item != node.Items[0] && left == "" && IsBlankLines(gap);
                gaps.Enqueue(becomesFirst ? "" : left + gap);
                left = "";
                continue;
            }
            if (!kept.Contains(item)) gap += _source[item.Lead, item.Space];
            if (!string.IsNullOrWhiteSpace(gap)) left += gap;

            // On the line of a dash, a comment may as well be about the whole entry.
            if (item.Space == item.Start && !kept.Contains(item))
                loose.AddRange(syntax.Comments(item.Start, _source.LineEnd(item.Start)));
        }
        gaps.Enqueue(left);
        return gaps;
    }

    private string SameFlow(YamlNode node, List<PrintedItem> items)
    {
        var text = new StringBuilder();
        int at = node.Open;
        foreach (PrintedItem item in items)
        {
            text.Append(_source[at, item.Old!.Start]).Append(item.Text);
            at = item.Old.End;
        }
        return text.Append(_source[at, node.End]).ToString();
    }

    private void LoosenDropped(YamlNode node, List<PrintedItem> items)
    {
        foreach (YamlItem item in node.Items.Except(items.Select(item => item.Old)).OfType<YamlItem>())
        {
            if (kept.Contains(item)) continue;
            loose.AddRange(syntax.Comments(item.Lead, item.Start));
            if (!StartsLine(item)) loose.AddRange(syntax.Comments(item.End, item.Stop));
        }
    }

    // Without the comma that may be there.
    private string Between(YamlNode node, int start, int end)
    {
        if (!_source.Text.AsSpan(start, end - start).Contains(',')) return _source[start, end];
        return node.Items.Find(item => item.Comma >= start && item.Comma < end) is { Comma: var comma }
            ? _source[start, comma] + _source[comma + 1, end]
            : _source[start, end];
    }
}
