using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace PixelBridge.Patching.Editing;

/// <summary>
/// Where each key, value and comment of a YAML file is. The parser gives only the places of scalars and aliases
/// exactly, so the dashes, colons, commas and comments are found between those.
/// </summary>
internal sealed class YamlSyntax
{
    private readonly string _text;

    // The start of each comment, in order.
    private readonly List<int> _comments = [];

    /// <param name="file">One that <see cref="YamlReader"/> can read.</param>
    /// <exception cref="EditException">A value has no key.</exception>
    public YamlSyntax(PatchFile file)
    {
        Source = new SourceText(file);
        _text = Source.Text;
        var pending = new Stack<(YamlNode Node, int Depth)>();
        void Add(Events.ParsingEvent start, PatchValue value, int depth)
        {
            var inside = new List<YamlNode>();
            while (pending.TryPeek(out var last) && last.Depth > depth) inside.Add(pending.Pop().Node);
            inside.Reverse();
            pending.Push((NodeOf(start, value, inside), depth));
        }

        PatchValue? meaning = YamlReader.Read(file, new ProblemList(), Add);
        YamlNode? top = pending.LastOrDefault(each => ReferenceEquals(each.Node.Meaning, meaning)).Node;
        if (top is null) return;
        Root = new YamlItem(parent: null, key: null, top) { Stop = _text.Length };
        Measure(Root);
    }

    public SourceText Source { get; }

    /// <summary>Null if the file has only comments.</summary>
    public YamlItem? Root { get; }

    /// <summary>The comments that start in a part of the text, but for those of some items.</summary>
    public IEnumerable<string> Comments(int start, int end, IReadOnlyList<YamlItem>? except = null)
    {
        int first = _comments.BinarySearch(start);
        for (int index = first < 0 ? ~first : first; index < _comments.Count && _comments[index] < end; index++)
        {
            int at = _comments[index];
            if (except?.Any(item => at >= item.Lead && at < item.Stop) != true)
                yield return Source[at, Source.LineEnd(at)];
        }
    }

    private static YamlNode NodeOf(Events.ParsingEvent start, PatchValue value, List<YamlNode> inside)
    {
        var node = new YamlNode(value)
        {
            Anchor = start is Events.NodeEvent { Anchor.IsEmpty: false } anchored ? anchored.Anchor.Value : null,
            Alias = (start as Events.AnchorAlias)?.Value.Value,
            Style = (start as Events.Scalar)?.Style ?? ScalarStyle.Any,
            IsFlow = start is Events.MappingStart { Style: Events.MappingStyle.Flow }
                or Events.SequenceStart { Style: Events.SequenceStyle.Flow },
            Start = (int)start.Start.Index,
            End = (int)start.End.Index,
            HasTag = start is Events.NodeEvent { Tag.IsEmpty: false },
            IsEmpty = start is Events.Scalar { Style: ScalarStyle.Plain, Value: "" },
        };
        if (node.IsMapping && KeylessValue.IsAmong(inside.Count))
            throw EditException.At($"{value.Place}", KeylessValue.Cause, KeylessValue.Remedy);
        node.Items.AddRange(node.IsMapping
            ? inside.Chunk(2).Select(pair => new YamlItem(node, pair[0], pair[1]))
            : inside.Select(item => new YamlItem(node, key: null, item)));
        return node;
    }

    private char At(int index) => index < _text.Length ? _text[index] : '\n';

    // Past spaces, line ends and comments.
    private int Skip(int at)
    {
        while (at < _text.Length && _text[at] is ' ' or '\t' or '\n' or '#')
        {
            if (_text[at] == '#' && (_comments.Count == 0 || _comments[^1] < at)) _comments.Add(at);
            at = _text[at] == '#' ? Source.LineEnd(at) : at + 1;
        }
        return at;
    }

    private int SkipSpaces(int at)
    {
        while (At(at) is ' ' or '\t') at++;
        return at;
    }

    private void Measure(YamlItem item)
    {
        YamlNode node = item.Value;
        Measure(node, item.Parent is null ? node.Start : item.Rest);
        if (node.IsBlock) MeasureBlock(item);
    }

    // Finds a node that is the first thing after an index.
    private void Measure(YamlNode node, int from)
    {
        int marks = (node.Anchor is null ? 0 : 1) + (node.HasTag ? 1 : 0);
        node.Start = node.IsEmpty && marks == 0 ? from : Skip(from);
        node.TagEnd = from;
        for (int mark = 0; mark < marks; mark++)
        {
            int at = Skip(node.TagEnd);
            if (At(at) == '&') node.AnchorStart = at;
            int length = At(at) == '&' ? node.Anchor!.Length + 1 : _text.AsSpan(at).IndexOfAny(" \t\n");
            node.TagEnd = length < 0 ? _text.Length : at + length;
        }

        if (node.IsEmpty) node.End = node.TagEnd;
        else if (node.IsFlow) MeasureFlow(node);
        else if (node.Style is ScalarStyle.Literal or ScalarStyle.Folded) MeasureBlockScalar(node);
    }

    private void MeasureBlockScalar(YamlNode node)
    {
        int header = Skip(node.TagEnd);
        int comment = _text.IndexOf('#', header, Source.LineEnd(header) - header);
        if (comment >= 0) _comments.Add(comment);
        node.End = _text.AsSpan(0, node.End).TrimEnd().Length;
    }

    private void MeasureItem(YamlItem item, int from)
    {
        item.Start = Skip(from);
        item.Rest = item.Start;
        if (item.Key is { } key)
        {
            bool isExplicit = At(item.Start) == '?' && char.IsWhiteSpace(At(item.Start + 1));
            Measure(new YamlItem(item.Parent, key: null, key) { Rest = item.Start + (isExplicit ? 1 : 0) });
            int colon = Skip(key.End);
            item.Rest = At(colon) == ':' ? colon + 1 : key.End;
        }
        else if (!item.InFlow)
        {
            item.Rest++;
        }
        Measure(item);
    }

    private void MeasureBlock(YamlItem owner)
    {
        YamlNode node = owner.Value;
        int first = Skip(node.TagEnd);
        bool isCompact = owner.Parent is null || !Source.HasLineEnd(node.TagEnd, first);
        node.Open = isCompact ? first : Source.LineEnd(node.TagEnd);
        int gap = node.Open;
        foreach (YamlItem item in node.Items)
        {
            MeasureItem(item, gap);
            item.Column = item.Start - Source.LineStart(item.Start);
            item.Gap = gap;
            item.Space = Math.Max(gap, item.Start - item.Column - 1);
            item.Lead = item.Space;
            while (item.Lead > gap && IndentOfComment(Source.LineStart(item.Lead)) >= 0)
                item.Lead = Source.LineStart(item.Lead) - 1;

            Skip(item.End);
            item.Stop = Source.LineEnd(item.End);
            while (IndentOfComment(item.Stop + 1) > item.Column) item.Stop = Source.LineEnd(item.Stop + 1);
            gap = item.Stop;
        }
        node.End = node.Items[^1].End;
    }

    // -1 if the line is not a comment.
    private int IndentOfComment(int line) => At(SkipSpaces(line)) == '#' ? SkipSpaces(line) - line : -1;

    private void MeasureFlow(YamlNode node)
    {
        node.Open = Skip(node.TagEnd);

        // In a list, a single 'key: value' needs no braces.
        node.HasBrackets = node.IsList || (At(node.Open) == '{' && node.Items.All(item => item.Key!.Start > node.Open));
        int next = node.Open + (node.HasBrackets ? 1 : 0);
        int gap = PastComment(next);
        foreach (YamlItem item in node.Items)
        {
            MeasureItem(item, next);
            item.Gap = item.Lead = gap;
            item.Space = gap + Math.Max(0, _text.AsSpan(gap, item.Start - gap).LastIndexOf('\n'));
            item.Stop = next = item.End;
            if (!node.HasBrackets) break;

            if (At(Skip(next)) == ',') item.Comma = Skip(next);
            if (item.Comma >= 0) next = item.Comma + 1;
            item.Stop = gap = PastComment(item.Comma == SkipSpaces(item.End) ? next : item.End);
        }
        node.End = node.HasBrackets ? Skip(next) + 1 : next;
    }

    private int PastComment(int at) => At(SkipSpaces(at)) == '#' ? Source.LineEnd(at) : at;
}
