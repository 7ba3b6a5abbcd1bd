using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using YamlDotNet.Core;

namespace PixelBridge.Patching.Editing;

/// <summary>How a file indents, spaces and quotes, so that what is added looks like the rest.</summary>
internal sealed partial class YamlStyle
{
    private readonly SourceText _source;
    private readonly bool _isJson;
    private readonly Dictionary<string, YamlItem> _listItems = [];

    public YamlStyle(YamlSyntax syntax)
    {
        _source = syntax.Source;
        YamlItem[] items = syntax.Root is null ? [] : [.. Within(syntax.Root.Value)];
        _isJson = syntax.Root?.Value is { IsFlow: true, Items: [{ Key.Style: ScalarStyle.DoubleQuoted }, ..] };

        int? Indent(bool isList) => items
            .Where(item => item.Key is not null && item.Value.IsBlock && item.Value.IsList == isList)
            .Select(item => (int?)Math.Max(item.Value.Items[0].Column - item.Column, isList ? 0 : 1))
            .FirstOrDefault();
        MappingIndent = Indent(isList: false) ?? Math.Max(2, Indent(isList: true) ?? 2);
        ListIndent = Indent(isList: true) ?? MappingIndent;

        Padding = PaddingLike(items.Select(item => item.Value).FirstOrDefault(HasBraces));
        foreach (YamlItem item in items)
        {
            if (item is { Key.Meaning: Scalar key, Value: { IsList: true, Items: [.., var last] } })
                _listItems.TryAdd(TreeValues.Key(key.Text, parent: ""), last);
        }
    }

    public int MappingIndent { get; }

    public int ListIndent { get; }

    /// <summary>Inside braces.</summary>
    public string Padding { get; } = " ";

    /// <summary>Whether a key's new value goes on lines below it.</summary>
    public static bool IsBlock(string key, JsonNode value) => value is JsonArray list
        ? list.Any(item => item is JsonObject)
        : value is JsonObject { Count: > 0 } && key != "balance";

    /// <summary>An item of some list with this key.</summary>
    public YamlItem? ItemOf(string key) => _listItems.GetValueOrDefault(key);

    public string PaddingLike(YamlNode? node)
    {
        if (node is null || !HasBraces(node)) return Padding;
        return node.Items[0].Start == node.Open + 1 ? "" : " ";
    }

    public string Key(string key) => !_isJson && IsPlain(key, inFlow: true) ? key : DoubleQuoted(key);

    /// <param name="old">The style of the value that it replaces.</param>
    public string Scalar(JsonNode value, string key, bool inFlow, ScalarStyle old = ScalarStyle.Any)
    {
        string text = TreeValues.Text(value);
        if (old == ScalarStyle.SingleQuoted && NeedsNoEscape(text)) return $"'{text.Replace("'", "''")}'";
        if (old == ScalarStyle.DoubleQuoted) return DoubleQuoted(text);
        if (value.GetValueKind() != JsonValueKind.String) return text;

        // Our readers would take these for text anyway, but an editor that checks the schema would not.
        bool isText = TreeValues.IsName(key) || TreeValues.IsAddress(key);
        bool needsQuotes = _isJson || !IsPlain(text, inFlow) || (isText && OtherType().IsMatch(text));
        return needsQuotes ? DoubleQuoted(text) : text;
    }

    private static IEnumerable<YamlItem> Within(YamlNode node) =>
        node.Items.SelectMany(item => Within(item.Value).Prepend(item));

    private static bool HasBraces(YamlNode node) => node is { IsMapping: true, HasBrackets: true, Items.Count: > 0 };

    private bool IsPlain(string text, bool inFlow) =>
        Plain().IsMatch(text) && !(inFlow && text.Contains(':')) && _source.CanHold(text);

    private bool NeedsNoEscape(string text) => ProblemList.Printable(text) == text && _source.CanHold(text);

    private string DoubleQuoted(string text)
    {
        string Escape(System.Text.Rune letter)
        {
            if (letter.Value is '"' or '\\') return $"\\{letter}";
            if (NeedsNoEscape($"{letter}")) return $"{letter}";
            return letter.IsBmp ? $"\\u{letter.Value:X4}" : $"\\U{letter.Value:X8}";
        }

        return $"\"{string.Concat(text.EnumerateRunes().Select(Escape))}\"";
    }

    [GeneratedRegex(@"\A(?!(?i:null)\z)(?!.*: )[\p{L}0-9/][\p{L}0-9 _./%:()+-]*(?<![ :])\z")]
    private static partial Regex Plain();

    // What YAML 1.1 or 1.2 reads as a boolean, a number or a date.
    [GeneratedRegex(
        @"\A(true|false|yes|no|on|off|y|n|0[xob][0-9a-f_]+|[0-9][0-9_:]*(\.[0-9_]*)?(e[-+]?[0-9]+)?|[0-9]{4}-.*-.*)\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherType();
}
