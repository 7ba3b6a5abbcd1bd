using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Editing;

/// <summary>
/// A patch's values as JSON. To the readers every scalar is text, so its JSON type follows from that text and its key.
/// </summary>
internal static partial class TreeValues
{
    public const string Merge = "<<";

    private static readonly string[] NameKeys = ["name", "node", "supply", "device", "interface", "sheet", "file"];

    private static readonly Dictionary<string, string> KeyOfFolded = Keys.All.Distinct().ToDictionary(Spelling.Fold);

    public static bool IsName(string key) => NameKeys.Contains(key);

    public static bool IsAddress(string key) => key is "address" or "master" or "show_channel";

    /// <summary>As the manual spells it, or as it was typed if it is not known.</summary>
    public static string Key(string typed, string parent)
    {
        string folded = Spelling.Fold(typed);
        if (parent != "balance") return KeyOfFolded.GetValueOrDefault(folded, typed);
        return folded.Length == 1 || ColourReader.DieNames.Contains(folded) ? folded[..1] : typed;
    }

    /// <param name="key">That of the value, or of the list that it is in.</param>
    public static JsonNode From(PatchValue value, string key) => value switch
    {
        Mapping mapping => new JsonObject(Members(mapping, key).Select(Member)),
        Sequence list => new JsonArray([.. list.Items.Select(item => From(item, key))]),
        Scalar scalar => FromText(scalar.Text, key),
        _ => FromText(((Refused)value).Text, key),
    };

    /// <summary>Of a key that is given twice, the first counts.</summary>
    public static IEnumerable<(string Key, Entry Entry)> Members(Mapping mapping, string key) =>
        mapping.Entries.Select(entry => (Key: Key(entry.Key.Text, key), entry)).DistinctBy(member => member.Key);

    public static JsonNode FromText(string text, string key)
    {
        // The line ends after a block scalar are layout.
        text = text.TrimEnd('\n');
        if (IsName(key) || IsAddress(key)) return text;
        if (text is "true" or "True" or "TRUE") return true;
        if (text is "false" or "False" or "FALSE") return false;
        return PlainNumber().IsMatch(text) ? JsonNode.Parse(text)! : text;
    }

    /// <summary>A caller's value, as it will read back once it is written.</summary>
    public static JsonNode Copy(JsonNode? value, string key, string place)
    {
        if (value is null) throw EditException.At(place, "a value is missing or null", "give one, or remove the key");
        if (value is JsonArray list) return new JsonArray([.. list.Select(item => Copy(item, key, place))]);
        if (value is not JsonObject members) return CopyScalar(value, key);

        var copy = new JsonObject();
        foreach (var (typed, member) in members)
        {
            string name = NewKey(typed, key, place);
            if (!copy.TryAdd(name, Copy(member, name, place)))
                throw EditException.At(place, $"{ProblemList.Quote(name)} is given twice", "remove one of them");
        }
        return copy;
    }

    public static string NewKey(string typed, string parent, string place) => typed == Merge
        ? throw EditException.At(place, $"'{Merge}' is not a key", "give the keys themselves")
        : Key(typed, parent);

    public static string Text(JsonNode scalar) =>
        scalar.GetValueKind() == JsonValueKind.String ? scalar.GetValue<string>() : scalar.ToJsonString();

    public static IEnumerable<JsonNode> Children(JsonNode value) => value switch
    {
        JsonObject members => members.Select(member => member.Value!),
        JsonArray list => list.OfType<JsonNode>(),
        _ => [],
    };

    public static IEnumerable<JsonNode> Descendants(JsonNode value) =>
        Children(value).SelectMany(child => Descendants(child).Prepend(child));

    public static bool AreSame(JsonNode? one, JsonNode? other) => Difference(one, other) is null;

    /// <summary>The path of the first value that differs. The order of keys does not count.</summary>
    public static string? Difference(JsonNode? one, JsonNode? other)
    {
        string? Within(string step, JsonNode? a, JsonNode? b) =>
            Difference(a, b) is { } rest ? JsonPointer.Append("", step) + rest : null;

        IEnumerable<string?> differences = (one, other) switch
        {
            (JsonObject a, JsonObject b) =>
                a.Concat(b).Select(member => member.Key).Distinct().Select(key => Within(key, a[key], b[key])),
            (JsonArray a, JsonArray b) when a.Count == b.Count => a.Select((item, at) => Within($"{at}", item, b[at])),
            (JsonValue a, JsonValue b) when Text(a) == Text(b) => [],
            (null, null) => [],
            _ => [""],
        };
        return differences.FirstOrDefault(path => path is not null);
    }

    private static KeyValuePair<string, JsonNode?> Member((string Key, Entry Entry) member) =>
        new(member.Key, From(member.Entry.Value, member.Key));

    private static JsonNode CopyScalar(JsonNode value, string key)
    {
        string text = TextDecoder.Tidy(Text(value));
        bool isNumber = value.GetValueKind() == JsonValueKind.Number;
        if (isNumber && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
            text = number.ToString("0.############################", CultureInfo.InvariantCulture);

        // Until the key is known, "TRUE" may yet be a name.
        return key == "" && !isNumber && value.GetValueKind() == JsonValueKind.String ? text : FromText(text, key);
    }

    // Those that a browser prints as they are written: 15 digits at most, and too large for an exponent.
    [GeneratedRegex(@"\A(?!-0\z|-?0\.0{6}|.{16})-?(0|[1-9][0-9]*)(\.[0-9]*[1-9])?\z")]
    private static partial Regex PlainNumber();
}
