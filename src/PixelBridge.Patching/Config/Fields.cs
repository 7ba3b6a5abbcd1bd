using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Config;

/// <summary>
/// The keys of one mapping. Each getter gives null for a key that is absent, or that is wrong and has been reported.
/// </summary>
internal sealed class Fields
{
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly ProblemList _problems;
    private readonly string _title;
    private readonly bool _isMapping = true;
    private List<string>? _misspelt;
    private Fields? _parent;

    /// <param name="title">What messages call the mapping: "an output".</param>
    public Fields(PatchValue value, string title, string[] keys, ProblemList problems)
    {
        Place = value.Place;
        _title = title;
        _problems = problems;
        if (value is Mapping mapping)
        {
            foreach (Entry entry in mapping.Entries.TakeWhile(_ => !problems.IsFull)) Add(entry, keys, mapping);
        }
        else if (value is not Scalar { Text: "" })
        {
            _isMapping = false;
            if (value is Refused) return;
            string found = $"{title} needs keys here, not {Describe(value)}";
            problems.Error(Place, found, "write 'key: value', with a space after the colon");
        }
    }

    public Place Place { get; }

    public bool Has(string key) => this[key] is not null;

    public PatchValue? this[string key]
    {
        get
        {
            if (_entries.TryGetValue(key, out Entry? own)) return own.Value;
            return _parent?[key] is { } shared && Keys.Shared.Contains(key) ? shared : null;
        }
    }

    /// <summary>The text of those keys that have a single value, or a list of such.</summary>
    public Dictionary<string, string> AsTyped(string[] keys)
    {
        var texts = new Dictionary<string, string>();
        foreach (string key in keys)
        {
            if (this[key] is Scalar scalar) texts[key] = scalar.Text.Trim();
            if (this[key] is Sequence list)
                texts[key] = string.Join(' ', list.Items.OfType<Scalar>().Select(item => item.Text.Trim()));
        }
        return texts;
    }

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
        if (this[key] is not ({ } value and not Refused)) return null;
        if (value is Scalar scalar && scalar.Text.Trim() is { Length: > 0 } text) return text;
        Refuse(key, value is Scalar ? $"'{key}' is empty" : $"'{key}' takes one value, not {Describe(value)}", remedy);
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
        int? Parse(string text) =>
            Quantities.Whole(text, unit) is { } number && number >= least && number <= most ? (int)number : null;
        return Value(key, Parse, $"use a whole number from {least} to {most}{separators}{why}");
    }

    public double? Number(string key, double least, double most, string unit = "")
    {
        if (!Has(key)) return null;
        bool mayBeThousands = MayBeThousands(key);
        bool Fits(double number) => number >= least && number <= most && !(mayBeThousands && number * 1000 <= most);
        double? Parse(string text) => Quantities.Number(text, unit) is { } number && Fits(number) ? number : null;
        string separators = mayBeThousands ? ", with no mark between thousands and no spare zeros" : "";
        return Value(key, Parse, $"use a number from {least} to {most}{separators}");
    }

    public int? Either(string key, int one, int other, string unit = "")
    {
        if (!Has(key)) return null;
        int? Parse(string text) =>
            Quantities.Whole(text, unit) is { } number && (number == one || number == other) ? (int)number : null;
        return Value(key, Parse, $"use {one} or {other}");
    }

    public bool? Switch(string key) => Value(key, Quantities.Switch, "use yes or no");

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

    public IReadOnlyList<PatchValue> Items(string key)
    {
        if (this[key] is Sequence { Items.Count: > 0 } sequence) return sequence.Items;
        if (this[key] is Mapping)
            Refuse(key, $"'{key}' takes a list", "start each of its entries with '- '");
        else if (this[key] is not (null or Refused))
            Refuse(key, $"'{key}' lists nothing", "add an entry below it, starting with '- '");
        return [];
    }

    private bool MayBeThousands(string key) =>
        this[key] is Scalar scalar && Quantities.MayBeThousands(scalar.Text.Trim());

    private static string Describe(PatchValue value) =>
        value switch { Scalar scalar => Quote(scalar.Text), Sequence => "a list", _ => "more keys" };

    private void Add(Entry entry, string[] keys, Mapping mapping)
    {
        string typed = entry.Key.Text;
        if ((keys.Contains(typed) ? typed : Spelling.Find(typed, keys)) is { } key)
        {
            if (_entries.TryAdd(key, entry)) return;
            string found = $"'{key}' is given twice, first on line {_entries[key].Key.Place.Line}";
            _problems.Error(entry.Key.Place, found, "remove one of them");
        }
        else
        {
            var (meant, remedy) = Guess(typed, keys, mapping);
            if (meant is not null) _misspelt = [.. _misspelt ?? [], meant];
            _problems.Error(entry.Key.Place, $"{Quote(typed)} is not a key of {_title}", remedy);
        }
    }

    private static (string? Meant, string Remedy) Guess(string typed, string[] keys, Mapping mapping)
    {
        var foreign = ForeignKeys.Find(typed, mapping);
        if (foreign is var (key, remedy) && keys.Contains(key)) return (key, remedy);
        if (Spelling.Find(typed, Keys.All) is { } elsewhere)
            return (null, $"move it: it belongs {Keys.HomeOf(elsewhere)}");

        string? nearest = Spelling.Nearest(typed, keys);
        if (nearest is null && foreign is { } other) return (null, $"{Keys.HomeOf(other.Key)} {other.Remedy}");
        return (nearest, RemedyForUnknown(typed, keys));
    }

    private static string RemedyForUnknown(string typed, string[] keys)
    {
        if (typed.Contains(':')) return "put a space after the colon";
        if (typed is ['–' or '—' or '•', ..]) return "start the entry with a plain '-'";
        if (Quantities.Number(typed) is null) return Spelling.Suggest(typed, keys);
        return "between braces a comma ends a value, so write a decimal point";
    }
}
