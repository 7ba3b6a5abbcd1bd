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

    /// <param name="title">What messages call the mapping: "an output".</param>
    public Fields(Node node, string title, string[] keys, ProblemList problems)
    {
        (Place, _title, _problems) = (node.Place, title, problems);
        if (node is Mapping mapping)
        {
            foreach (Entry entry in mapping.Entries) Add(entry, keys);
        }
        else if (node is not Scalar { Text: "" })
        {
            _isMapping = false;
            problems.Error(Place, $"{title} needs keys here, not {Describe(node)}", "write 'key: value', with a space after the colon");
        }
    }

    public Place Place { get; }

    public bool Has(string key) => _entries.ContainsKey(key);

    public Node? this[string key] => _entries.GetValueOrDefault(key)?.Value;

    /// <summary>Of the key's value, or of the mapping if it lacks the key.</summary>
    public Place PlaceOf(string key) => this[key]?.Place ?? Place;

    /// <summary>Takes over those of the keys that this mapping does not have itself.</summary>
    public void Inherit(Fields parent, IEnumerable<string> keys)
    {
        foreach (string key in keys.Where(parent.Has)) _entries.TryAdd(key, parent._entries[key]);
    }

    public void Require(string key, string example)
    {
        // A misspelt key has had its message.
        if (_isMapping && !Has(key) && _misspelt?.Contains(key) != true) _problems.Error(Place, $"{_title} has no '{key}'", $"add it, as in '{key}: {example}'");
    }

    public void Refuse(string key, string found, string remedy) => _problems.Error(PlaceOf(key), found, remedy);

    public string? Text(string key, string remedy = "give it a value or remove the key")
    {
        if (this[key] is not { } node) return null;
        if (node is Scalar scalar && scalar.Text.Trim() is { Length: > 0 } text) return text;
        Refuse(key, node is Scalar ? $"'{key}' is empty" : $"'{key}' takes one value, not {Describe(node)}", remedy);
        return null;
    }

    public string? Name(string key)
    {
        string? text = Text(key);
        if (text is null || (text.Length <= Limits.NameLength && !text.Any(IsControl))) return text;
        Refuse(key, $"'{key}' is {Quote(text)}", $"use one line of at most {Limits.NameLength} printable characters");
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
        string separators = this[key] is Scalar scalar && Quantities.MayBeThousands(scalar.Text.Trim()) ? ", with no point or comma in it" : "";
        return Value<int>(
            key, text => Quantities.Whole(text, unit) is { } number && number >= least && number <= most ? (int)number : null,
            $"use a whole number from {least} to {most}{separators}{why}");
    }

    public double? Number(string key, double least, double most, string unit = "") => Value<double>(
        key, text => Quantities.Number(text, unit) is { } number && number >= least && number <= most ? number : null,
        $"use a number from {least} to {most}");

    public bool? Switch(string key) => Value(key, ParseSwitch, "use yes or no");

    public static bool? ParseSwitch(string text) => Spelling.Fold(text) switch
    {
        "yes" or "y" or "true" or "on" or "1" => true,
        "no" or "n" or "false" or "off" or "0" => false,
        _ => null,
    };

    /// <summary>The word in its usual spelling.</summary>
    public string? Word(string key, IReadOnlyCollection<string> words)
    {
        if (!Has(key) || Text(key, $"use {Spelling.List(words)}") is not { } text) return null;
        string? word = Spelling.Find(text, words);
        if (word is null) Refuse(key, $"'{key}' is {Quote(text)}, which is not known", _problems.IsFull ? "" : Spelling.Suggest(text, words));
        return word;
    }

    public T? Word<T>(string key) where T : struct, Enum =>
        Has(key) && Word(key, [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())]) is { } word ? Enum.Parse<T>(word, ignoreCase: true) : null;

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
        else if (Has(key)) Refuse(key, $"'{key}' lists nothing", "add an entry below it, starting with '- '");
        return [];
    }

    private static string Describe(Node node) => node switch { Scalar scalar => Quote(scalar.Text), Sequence => "a list", _ => "more keys" };

    private void Add(Entry entry, string[] keys)
    {
        string typed = entry.Key.Text;
        if ((keys.Contains(typed) ? typed : Spelling.Find(typed, keys)) is { } key)
        {
            if (!_entries.TryAdd(key, entry))
                _problems.Error(entry.Key.Place, $"'{key}' is given twice, first on line {_entries[key].Key.Place.Line}", "remove one of them");
        }
        else if (_problems.IsFull)
        {
            _problems.Error(entry.Key.Place, "", "");
        }
        else if (Spelling.Find(typed, AllKeys) is { } elsewhere)
        {
            _problems.Error(entry.Key.Place, $"{Quote(typed)} is not a key of {_title}", $"move it: it belongs {Keys.HomeOf(elsewhere)}");
        }
        else
        {
            if (Spelling.Nearest(typed, keys) is { } meant) (_misspelt ??= []).Add(meant);
            string remedy = typed.Contains(':') ? "put a space after the colon" : Spelling.Suggest(typed, keys);
            _problems.Error(entry.Key.Place, $"{Quote(typed)} is not a key of {_title}", remedy);
        }
    }
}
