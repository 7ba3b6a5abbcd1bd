using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Written;

/// <summary>The keys of one mapping. Each getter gives null for a key that is absent, or that is wrong and has been reported.</summary>
internal sealed class Fields
{
    private static readonly string[] AllKeys = [.. Keys.Top, .. Keys.Input, .. Keys.Web, .. Keys.Output];

    private readonly Dictionary<string, Entry> _entries = [];
    private readonly ProblemList _problems;
    private readonly string _title;
    private readonly bool _isMapping = true;
    private List<string>? _misspelt;
    private Fields? _parent;

    /// <param name="title">What messages call the mapping: "an output".</param>
    public Fields(Node node, string title, string[] keys, ProblemList problems)
    {
        (Place, _title, _problems) = (node.Place, title, problems);
        if (node is Mapping mapping)
        {
            foreach (Entry entry in mapping.Entries.TakeWhile(_ => !problems.IsFull)) Add(entry, keys);
        }
        else if (node is not Scalar { Text: "" })
        {
            _isMapping = false;
            if (node is Refused) return;
            problems.Error(Place, $"{title} needs keys here, not {Describe(node)}", "write 'key: value', with a space after the colon");
        }
    }

    public Place Place { get; }

    public bool Has(string key) => this[key] is not null;

    public Node? this[string key] =>
        _entries.GetValueOrDefault(key)?.Value ?? (_parent?[key] is { } shared && Keys.Shared.Contains(key) ? shared : null);

    /// <summary>Of the key's value, or of the mapping if it lacks the key.</summary>
    public Place PlaceOf(string key) => this[key]?.Place ?? Place;

    /// <summary>Takes over those of <see cref="Keys.Shared"/> that this mapping does not have itself.</summary>
    public void Inherit(Fields parent) => _parent = parent;

    public void Require(string key, string example)
    {
        // A misspelt key has had its message.
        if (_isMapping && !Has(key) && _misspelt?.Contains(key) != true)
            _problems.Error(Place, $"{_title} has no '{key}'", $"add it, as in '{key}: {example}'");
    }

    public void Refuse(string key, string found, string remedy) => _problems.Error(PlaceOf(key), found, remedy);

    public string? Text(string key, string remedy = "give it a value or remove the key")
    {
        if (this[key] is not ({ } node and not Refused)) return null;
        if (node is Scalar scalar && scalar.Text.Trim() is { Length: > 0 } text) return text;
        Refuse(key, node is Scalar ? $"'{key}' is empty" : $"'{key}' takes one value, not {Describe(node)}", remedy);
        return null;
    }

    public string? Name(string key, int longest = Limits.NameLength)
    {
        string? text = Text(key);
        if (text is null || (text.Length <= longest && Printable(text) == text)) return text;
        Refuse(key, $"'{key}' is {Quote(text)}", $"use one line of at most {longest} printable characters");
        return null;
    }

    public T? Value<T>(string key, Func<string, T?> parse, string remedy) where T : struct
    {
        if (Text(key, remedy) is not { } text) return null;
        T? value = parse(text);
        if (value is null) Refuse(key, $"'{key}' is {Quote(text)}", remedy);
        return value;
    }

    public int? Whole(string key, int least, int most, string unit = "", string why = "")
    {
        if (!Has(key)) return null;
        string separators = MayBeThousands(key) ? ", with no point or comma in it" : "";
        return Value<int>(
            key, text => Quantities.Whole(text, unit) is { } number && number >= least && number <= most ? (int)number : null,
            $"use a whole number from {least} to {most}{separators}{why}");
    }

    public double? Number(string key, double least, double most, string unit = "")
    {
        if (!Has(key)) return null;
        bool Fits(double number) => number >= least && number <= most && !(MayBeThousands(key) && number * 1000 <= most);
        return Value<double>(
            key, text => Quantities.Number(text, unit) is { } number && Fits(number) ? number : null,
            $"use a number from {least} to {most}{(MayBeThousands(key) ? ", with no mark between thousands and no spare zeros" : "")}");
    }

    public int? Either(string key, int one, int other, string unit = "") => !Has(key) ? null : Value<int>(
        key, text => Quantities.Whole(text, unit) is { } number && (number == one || number == other) ? (int)number : null,
        $"use {one} or {other}");

    public bool? Switch(string key) => Value(key, ParseSwitch, "use yes or no");

    /// <summary>A spreadsheet saves TRUE and FALSE in its own language.</summary>
    public static bool? ParseSwitch(string text) => text.Trim().ToLowerInvariant() switch
    {
        "yes" or "y" or "true" or "on" or "wahr" or "vrai" or "verdadero" or "vero" or "waar" => true,
        "no" or "n" or "false" or "off" or "falsch" or "faux" or "falso" or "onwaar" => false,
        _ => Quantities.Whole(text) switch { 1 => true, 0 => false, _ => null },
    };

    /// <summary>The word in its usual spelling.</summary>
    public string? Word(string key, IReadOnlyCollection<string> words)
    {
        if (!Has(key) || Text(key, $"use {Spelling.List(words)}") is not { } text) return null;
        string? word = Spelling.Find(text, words);
        if (word is null) Refuse(key, $"'{key}' is {Quote(text)}, which is not known", Spelling.Suggest(text, words));
        return word;
    }

    public T? Word<T>(string key) where T : struct, Enum =>
        Has(key) && Word(key, [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())]) is { } word
            ? Enum.Parse<T>(word, ignoreCase: true)
            : null;

    public Address? Address(string key, int artNetOffset)
    {
        if (Text(key, "write universe/slot, such as 1/1") is not { } text) return null;
        Address? address = Plans.Address.Parse(text, artNetOffset, out string remedy);
        if (address is null) Refuse(key, $"'{key}' is {Quote(text)}", remedy);
        return address;
    }

    public IReadOnlyList<Node> Items(string key)
    {
        if (this[key] is Sequence { Items.Count: > 0 } sequence) return sequence.Items;
        if (this[key] is Mapping) Refuse(key, $"'{key}' takes a list", "start each of its entries with '- '");
        else if (this[key] is not (null or Refused)) Refuse(key, $"'{key}' lists nothing", "add an entry below it, starting with '- '");
        return [];
    }

    private bool MayBeThousands(string key) => this[key] is Scalar scalar && Quantities.MayBeThousands(scalar.Text.Trim());

    private static string Describe(Node node) =>
        node switch { Scalar scalar => Quote(scalar.Text), Sequence => "a list", _ => "more keys" };

    private void Add(Entry entry, string[] keys)
    {
        string typed = entry.Key.Text;
        if ((keys.Contains(typed) ? typed : Spelling.Find(typed, keys)) is { } key)
        {
            if (_entries.TryAdd(key, entry)) return;
            _problems.Error(entry.Key.Place, $"'{key}' is given twice, first on line {_entries[key].Key.Place.Line}", "remove one of them");
        }
        else if (Spelling.Find(typed, AllKeys) is { } elsewhere)
        {
            _problems.Error(entry.Key.Place, $"{Quote(typed)} is not a key of {_title}", $"move it: it belongs {Keys.HomeOf(elsewhere)}");
        }
        else
        {
            if (Spelling.Nearest(typed, keys) is { } meant) (_misspelt ??= []).Add(meant);
            string remedy = typed.Contains(':') ? "put a space after the colon"
                : typed is ['–' or '—' or '•', ..] ? "start the entry with a plain '-'"
                : Quantities.Number(typed) is not null ? "between braces a comma ends a value, so write a decimal point"
                : Spelling.Suggest(typed, keys);
            _problems.Error(entry.Key.Place, $"{Quote(typed)} is not a key of {_title}", remedy);
        }
    }
}
