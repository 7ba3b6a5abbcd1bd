using System.Buffers;
using System.Text.RegularExpressions;
using PixelBridge.Patching.Problems;
using YamlDotNet.Core;
using static PixelBridge.Patching.Problems.ProblemList;
using Events = YamlDotNet.Core.Events;

namespace PixelBridge.Patching.Reading;

/// <summary>
/// YAML to nodes, from the parser's events. YamlDotNet's own node model stops at the first repeated key and has no limit on depth.
/// </summary>
internal sealed partial class YamlReader(string file, IParser parser, ProblemList problems)
{
    private static readonly SearchValues<char> CurlyQuotes = SearchValues.Create("“”„‘’‚«»");

    private readonly Dictionary<AnchorName, Anchored> _anchors = [];

    // So far, with every alias as if it were written out.
    private int _values, _letters, _deepest;

    public static Node? Read(PatchFile file, ProblemList problems)
    {
        if (TextDecoder.Read(file, problems) is not { } text) return null;
        var scanner = new Scanner(new StringReader(text));
        var parser = new Parser(scanner);
        var reader = new YamlReader(file.Name, parser, problems);
        try
        {
            return reader.ReadDocument();
        }
        catch (PastLimitException e)
        {
            problems.Error(e.Place, e.Message, "write the patch more plainly, or split it");
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner throws the last three for some broken escapes, tags and brackets, and gives some errors no place.
            Mark mark = e is not YamlException { Start: var start } ? parser.Current?.End ?? Mark.Empty
                : start.Index > 0 ? start
                : scanner.CurrentPosition;
            reader.Explain(text, reader.PlaceOf(mark), e is YamlException ? $" ({Printable(e.Message.TrimEnd('.'), 120)})" : "");
        }
        return null;
    }

    private Node ReadDocument()
    {
        parser.Consume<Events.StreamStart>();
        Node? root = null;
        while (parser.TryConsume<Events.DocumentStart>(out var start))
        {
            Node node = ReadNode(1);
            parser.Consume<Events.DocumentEnd>();
            if (node is Scalar { Text: "" }) continue;
            if (root is null) root = node;
            else problems.Error(PlaceOf(start.Start), "a second YAML document starts here", "remove the '---' or '...' line");
        }
        return root ?? new Mapping(new Place(file, 1, 1), []);
    }

    // The parser often stops some way after the mistake, and names it in its own terms.
    private void Explain(string text, Place stopped, string cause)
    {
        bool Found(Regex mistake, string found, string remedy)
        {
            if (mistake.Match(text).Groups[1] is not { Success: true } at) return false;
            Place place = TextDecoder.PlaceOf(file, text, at.Index);
            if (place.Line <= stopped.Line + 1) problems.Error(place, found, remedy);
            return place.Line <= stopped.Line + 1;
        }

        if (Found(TabIndent(), "this line is indented with a tab, which YAML does not allow", "indent with spaces")) return;
        if (Found(BareColour(), "without quotes, # starts a comment", "write the colour as in \"#ffb060\"")) return;
        if (Found(Fence(), "this line belongs to the page that the patch was copied from", "remove the lines with ```")) return;
        if (Found(TightColon(), "there is no space after this colon", "write 'key: value'")) return;
        if (Found(LongDash(), "this entry starts with a long dash or a bullet", "type a plain '-'")) return;

        // A bracket that is never closed is noticed only past the last line.
        Place end = TextDecoder.PlaceOf(file, text, text.TrimEnd().Length);
        if (stopped.Line > end.Line) stopped = end;
        problems.Error(stopped, $"this is not valid YAML{cause}", "check the indents, brackets and quotes, here and on the line above");
    }

    private Node ReadNode(int depth)
    {
        Events.ParsingEvent next = parser.Consume<Events.ParsingEvent>();
        Place place = PlaceOf(next.Start);
        if (next is Events.AnchorAlias alias) return Recall(alias, place, depth);

        var (values, letters, deepest) = (_values, _letters, _deepest);
        _deepest = 0;
        Count(place, 1, (next as Events.Scalar)?.Value.Length ?? 0, depth);
        Node node = next switch
        {
            Events.Scalar scalar => ToScalar(scalar, place),
            Events.SequenceStart => new Sequence(place, ReadItems<Events.SequenceEnd>(depth)),
            Events.MappingStart => ToMapping(ReadItems<Events.MappingEnd>(depth), place),
            _ => throw new YamlException(next.Start, next.End, "a value is missing"),
        };

        var written = (Events.NodeEvent)next;
        if (!written.Tag.IsEmpty && !written.Tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
            problems.Error(place, $"YAML takes {Quote(written.Tag.Value)} for a tag", "put text that starts with ! in quotes");
        if (!written.Anchor.IsEmpty) _anchors[written.Anchor] = new Anchored(node, _values - values, _letters - letters, _deepest - depth);
        _deepest = Math.Max(_deepest, deepest);
        return node;
    }

    private Node Recall(Events.AnchorAlias alias, Place place, int depth)
    {
        if (_anchors.TryGetValue(alias.Value, out Anchored? known))
        {
            Count(place, known.Values, known.Letters, depth + known.Height);
            return known.Node;
        }
        Count(place, 1, 0, depth);
        problems.Error(place, $"no anchor above is named {Quote(alias.Value.Value)}", "set it with &, or put the text in quotes");
        return new Refused(place);
    }

    private void Count(Place place, int values, int letters, int depth)
    {
        (_values, _letters, _deepest) = (_values + values, _letters + letters, Math.Max(_deepest, depth));
        string? limit = depth > Limits.Nesting ? $"{Limits.Nesting} levels of nesting"
            : _values > Limits.Values ? $"{Limits.Values} keys and values"
            : _letters > Limits.FileBytes ? "1 MB"
            : null;
        if (limit is not null) throw new PastLimitException(place, $"with any aliases written out, the patch is past the limit of {limit}");
    }

    private List<Node> ReadItems<TEnd>(int depth) where TEnd : Events.ParsingEvent
    {
        var items = new List<Node>();
        while (!parser.TryConsume<TEnd>(out _)) items.Add(ReadNode(depth + 1));
        return items;
    }

    private Node ToScalar(Events.Scalar scalar, Place place)
    {
        string text = scalar.Value;
        if (scalar.Style == ScalarStyle.DoubleQuoted) return new Scalar(place, TextDecoder.Tidy(text));
        if (scalar.Style != ScalarStyle.Plain) return new Scalar(place, text);
        if (text is "" or "~" or "null" or "Null" or "NULL") return new Scalar(place, "");
        if (!CurlyQuotes.Contains(text[0])) return new Scalar(place, text);

        // A word processor curls quotes. YAML does not know those, so a comma or a # between them has cut the text short.
        int closing = text.AsSpan(1).LastIndexOfAny(CurlyQuotes) + 1;
        if (closing > 0) return new Scalar(place, closing == text.Length - 1 ? text[1..^1] : text);
        problems.Error(place, $"{Quote(text)} starts with a curly quote", "type straight quotes, as in \"text\"");
        return new Refused(place);
    }

    private Mapping ToMapping(List<Node> items, Place place)
    {
        var entries = new List<Entry>(items.Count / 2);
        List<Node>? merged = null;
        for (int at = 0; at + 1 < items.Count; at += 2)
        {
            Node value = items[at + 1];
            if (items[at] is Scalar { Text: "<<" }) (merged ??= []).AddRange(value is Sequence several ? several.Items : [value]);
            else if (items[at] is Scalar key) entries.Add(new Entry(key, value));
            else if (items[at] is not Refused) problems.Error(items[at].Place, "a key must be a word", "check the brackets and colons");
        }
        if (merged is null) return new Mapping(place, entries);

        // A mapping's own keys win, then those that are merged first.
        HashSet<string> taken = [.. entries.Select(entry => Spelling.Fold(entry.Key.Text))];
        foreach (Node source in merged.Where(source => source is not Refused))
        {
            if (source is Mapping mapping) entries.AddRange(mapping.Entries.Where(entry => taken.Add(Spelling.Fold(entry.Key.Text))));
            else problems.Error(source.Place, "'<<' can only copy keys", "name an anchor that stands on keys, as in '<<: *strip'");
        }
        return new Mapping(place, entries);
    }

    private Place PlaceOf(Mark mark) => new(file, (int)mark.Line, (int)mark.Column);

    [GeneratedRegex(@"^ *(\t)(?>[ \t]*)[^#\n]", RegexOptions.Multiline)]
    private static partial Regex TabIndent();

    [GeneratedRegex(@"^[^#\n]*[{,][^#\n{,]*: (#)[0-9a-fA-F]{6}", RegexOptions.Multiline)]
    private static partial Regex BareColour();

    [GeneratedRegex("^ *([–—•]) ", RegexOptions.Multiline)]
    private static partial Regex LongDash();

    [GeneratedRegex(@"^[ -]*[A-Za-z_]+(:)[^\s]", RegexOptions.Multiline)]
    private static partial Regex TightColon();

    [GeneratedRegex("^ *(```)", RegexOptions.Multiline)]
    private static partial Regex Fence();

    private sealed record Anchored(Node Node, int Values, int Letters, int Height);

    private sealed class PastLimitException(Place place, string message) : Exception(message)
    {
        public Place Place => place;
    }
}
