using System.Buffers;
using PixelBridge.Patching.Problems;
using YamlDotNet.Core;
using static PixelBridge.Patching.Problems.ProblemList;
using Events = YamlDotNet.Core.Events;

namespace PixelBridge.Patching.Reading;

/// <summary>
/// YAML to values, from the parser's events. YamlDotNet's own node model stops at the first repeated key and has no
/// limit on depth.
/// </summary>
internal sealed class YamlReader(
    string file, IParser parser, ProblemList problems, YamlReader.Listener? listener)
{
    private static readonly SearchValues<char> CurlyQuotes = SearchValues.Create("“”„‘’‚«»");

    private readonly Dictionary<AnchorName, Anchored> _anchors = [];

    // So far, with every alias as if it were written out.
    private int _values;
    private int _letters;
    private int _deepest;

    /// <summary>Told of each key and value as it is written, after those inside it. The top is at depth 1.</summary>
    public delegate void Listener(Events.ParsingEvent start, PatchValue value, int depth);

    public static PatchValue? Read(PatchFile file, ProblemList problems, Listener? listener = null)
    {
        if (TextDecoder.Read(file, problems) is not { } text) return null;
        var scanner = new Scanner(new StringReader(text));
        var parser = new Parser(scanner);
        var reader = new YamlReader(file.Name, parser, problems, listener);
        try
        {
            return reader.ReadDocument();
        }
        catch (PastLimitException e)
        {
            problems.Error(e.Place, e.Message, "write the patch more plainly, or split it");
        }
        catch (Exception e) when (IsSyntaxError(e))
        {
            Place stopped = reader.PlaceOf(MarkOf(e, parser, scanner));
            YamlMistakes.Explain(text, stopped, e.Message, problems);
        }
        return null;
    }

    // The scanner throws the last three for some broken escapes, tags and brackets.
    private static bool IsSyntaxError(Exception e) =>
        e is YamlException or InvalidOperationException or ArgumentException or OverflowException;

    // The scanner gives some errors no place.
    private static Mark MarkOf(Exception e, Parser parser, Scanner scanner)
    {
        if (e is not YamlException { Start: var start }) return parser.Current?.End ?? Mark.Empty;
        return start.Index > 0 ? start : scanner.CurrentPosition;
    }

    private PatchValue ReadDocument()
    {
        parser.Consume<Events.StreamStart>();
        PatchValue? root = null;
        while (parser.TryConsume<Events.DocumentStart>(out var start))
        {
            PatchValue value = ReadValue(1);
            parser.Consume<Events.DocumentEnd>();
            if (value is Scalar { Text: "" }) continue;
            Place place = PlaceOf(start.Start);
            if (root is null) root = value;
            else problems.Error(place, "a second YAML document starts here", "remove the '---' or '...' line");
        }
        return root ?? new Mapping(new Place(file, 1, 1), []);
    }

    private PatchValue ReadValue(int depth)
    {
        Events.ParsingEvent next = parser.Consume<Events.ParsingEvent>();
        Place place = PlaceOf(next.Start);
        PatchValue value =
            next is Events.AnchorAlias alias ? ExpandAlias(alias, place, depth) : ReadWritten(next, place, depth);
        listener?.Invoke(next, value, depth);
        return value;
    }

    private PatchValue ReadWritten(Events.ParsingEvent next, Place place, int depth)
    {
        int values = _values;
        int letters = _letters;
        int deepest = _deepest;
        _deepest = 0;
        Count(place, 1, (next as Events.Scalar)?.Value.Length ?? 0, depth);
        PatchValue value = next switch
        {
            Events.Scalar scalar => ToScalar(scalar, place),
            Events.SequenceStart => new Sequence(place, ReadItems<Events.SequenceEnd>(depth)),
            Events.MappingStart => ToMapping(ReadItems<Events.MappingEnd>(depth), place),
            _ => throw new YamlException(next.Start, next.End, "a value is missing"),
        };

        var written = (Events.NodeEvent)next;
        if (!written.Tag.IsEmpty && !written.Tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
        {
            string found = $"YAML takes {Quote(written.Tag.Value)} for a tag";
            problems.Error(place, found, "put text that starts with ! in quotes");
        }
        if (!written.Anchor.IsEmpty)
        {
            _anchors[written.Anchor] = new Anchored(
                value, Values: _values - values, Letters: _letters - letters, Height: _deepest - depth);
        }
        _deepest = Math.Max(_deepest, deepest);
        return value;
    }

    private PatchValue ExpandAlias(Events.AnchorAlias alias, Place place, int depth)
    {
        if (_anchors.TryGetValue(alias.Value, out Anchored? known))
        {
            Count(place, known.Values, known.Letters, depth + known.Height);
            return known.Value;
        }
        Count(place, 1, 0, depth);
        string found = $"no anchor above is named {Quote(alias.Value.Value)}";
        problems.Error(place, found, "set it with &, or put the text in quotes");
        return new Refused(place);
    }

    private void Count(Place place, int values, int letters, int depth)
    {
        _values += values;
        _letters += letters;
        _deepest = Math.Max(_deepest, depth);
        if (LimitPassed(depth) is not { } limit) return;
        throw new PastLimitException(place, $"with any aliases written out, the patch is past the limit of {limit}");
    }

    private string? LimitPassed(int depth)
    {
        if (depth > Limits.Nesting) return $"{Limits.Nesting} levels of nesting";
        if (_values > Limits.Values) return $"{Limits.Values} keys and values";
        return _letters > Limits.FileBytes ? "1 MB" : null;
    }

    private List<PatchValue> ReadItems<TEnd>(int depth) where TEnd : Events.ParsingEvent
    {
        var items = new List<PatchValue>();
        while (!parser.TryConsume<TEnd>(out _)) items.Add(ReadValue(depth + 1));
        return items;
    }

    private PatchValue ToScalar(Events.Scalar scalar, Place place)
    {
        string text = scalar.Value;
        if (scalar.Style == ScalarStyle.DoubleQuoted) return new Scalar(place, TextDecoder.Tidy(text));
        if (scalar.Style != ScalarStyle.Plain) return new Scalar(place, text);
        if (text is "" or "~" or "null" or "Null" or "NULL") return new Scalar(place, "");
        if (!CurlyQuotes.Contains(text[0])) return new Scalar(place, text);

        // A word processor curls quotes. YAML does not know those, so a comma or a # between them has cut the text
        // short.
        int closing = text.AsSpan(1).LastIndexOfAny(CurlyQuotes) + 1;
        if (closing > 0) return new Scalar(place, closing == text.Length - 1 ? text[1..^1] : text);
        problems.Error(place, $"{Quote(text)} starts with a curly quote", "type straight quotes, as in \"text\"");
        return new Refused(place, text);
    }

    private Mapping ToMapping(List<PatchValue> items, Place place)
    {
        var entries = new List<Entry>(items.Count / 2);
        var merged = new List<PatchValue>();
        if (KeylessValue.IsAmong(items.Count))
            problems.Warning(place, $"{KeylessValue.Cause}, so its value is not read", KeylessValue.Remedy);
        for (int at = 0; at + 1 < items.Count; at += 2)
        {
            PatchValue value = items[at + 1];
            if (items[at] is Scalar { Text: "<<" })
                merged.AddRange(value is Sequence several ? several.Items : [value]);
            else if (items[at] is Scalar key)
                entries.Add(new Entry(key, value));
            else if (items[at] is not Refused)
                problems.Error(items[at].Place, "a key must be a word", "check the brackets and colons");
        }
        if (merged.Count > 0) Merge(merged, entries);
        return new Mapping(place, entries);
    }

    // A mapping's own keys win, then those that are merged first.
    private void Merge(List<PatchValue> sources, List<Entry> entries)
    {
        const string Remedy = "name an anchor that stands on keys, as in '<<: *strip'";
        HashSet<string> taken = [.. entries.Select(entry => Spelling.Fold(entry.Key.Text))];
        bool IsNew(Entry entry) => taken.Add(Spelling.Fold(entry.Key.Text));
        foreach (PatchValue source in sources.Where(source => source is not Refused))
        {
            if (source is Mapping mapping) entries.AddRange(mapping.Entries.Where(IsNew));
            else problems.Error(source.Place, "'<<' can only copy keys", Remedy);
        }
    }

    private Place PlaceOf(Mark mark) => new(file, (int)mark.Line, (int)mark.Column);

    private sealed record Anchored(PatchValue Value, int Values, int Letters, int Height);

    private sealed class PastLimitException(Place place, string message) : Exception(message)
    {
        public Place Place => place;
    }
}
