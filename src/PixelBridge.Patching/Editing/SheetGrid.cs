using System.Text;
using System.Text.RegularExpressions;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Editing;

/// <summary>A sheet's cells, to read and write by key. A cell that is not written keeps its bytes.</summary>
internal sealed partial class SheetGrid
{
    private readonly SourceText _source;
    private readonly Headings _headings;
    private readonly char _separator;
    private readonly Dictionary<string, int> _added = [];
    private readonly SheetLine[] _headers;
    private readonly bool _quotesAll;
    private readonly bool _hadVersionLine;
    private int _firstFreeColumn;

    public SheetGrid(SheetTable table)
    {
        _source = new SourceText(table.File);
        _headings = table.Headings;
        _separator = table.Text.Separator;
        Lines = [.. Split()];
        SheetRow[] rows = [.. table.Text.Rows.Skip(table.Text.Header)];
        _headers = [.. rows.Where(row => row.Cells.SequenceEqual(rows[0].Cells)).Select(row => Lines[row.Number - 1])];
        _firstFreeColumn = rows.Max(row => row.Cells.Length);
        _hadVersionLine = table.Text.TakesNewerKeys;
        _quotesAll = _headings.Used.All(column => IsQuoted(Header[column]));
    }

    public IReadOnlyList<SheetLine> Lines { get; }

    public SheetLine Header => _headers[0];

    private bool GainsVersionLine => !_hadVersionLine && _added.Keys.Any(Keys.Newer.Contains);

    public bool Has(string key) => ColumnOf(key) >= 0;

    public string Get(SheetLine line, string key) => TextOf(line[ColumnOf(key)]);

    public IEnumerable<string> Texts(SheetLine line) => line.Cells.Select(TextOf);

    public SheetLine NewLine() => new(number: 0, [.. Header.Cells.Select(_ => "")], _source.NewLine);

    /// <summary>Adds the column if there is none. A unit that the heading gives is left out.</summary>
    public void Set(SheetLine line, string key, string text)
    {
        string old = line[ColumnOf(key)];
        string unit = _headings.UnitOf(key);
        bool showsUnit = unit != "" && TextOf(old).EndsWith(unit, StringComparison.OrdinalIgnoreCase);
        if (unit != "" && !showsUnit && text.EndsWith(unit, StringComparison.Ordinal))
            text = Quantities.Number(text[..^unit.Length]) is null ? text : text[..^unit.Length];
        if (TextOf(old) == text) return;

        int column = Has(key) ? ColumnOf(key) : AddColumn(key);
        Write(line, column, text == "" ? "" : Guard(key, text, column, old));
    }

    public int AddColumn(string key)
    {
        if (Keys.Newer.Contains(key) && !_hadVersionLine && !GainsVersionLine) MarkOwnColumnsAsNotes();
        int column = _firstFreeColumn++;
        _added[key] = column;
        int width = Header.Cells.Count;
        if (column >= width)
        {
            foreach (SheetLine line in Lines.Where(line => line.Cells.Count == width)) line.Cells.Add("");
        }

        bool hasCapitals = _headings.Used.Any(used => TextOf(Header[used]).Any(char.IsUpper));
        string heading = hasCapitals ? char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' ') : key;
        foreach (SheetLine header in _headers) Write(header, column, heading);
        return column;
    }

    public PatchFile Save(IReadOnlyList<SheetLine> lines)
    {
        var text = new StringBuilder();
        foreach (SheetLine line in lines)
        {
            if (line == Header && GainsVersionLine) text.Append(SheetText.VersionLine).Append(_source.NewLine);
            while (line.Number == 0 && line.Cells.Count < Header.Cells.Count) line.Cells.Add("");
            text.AppendJoin(_separator, line.Cells);
            if (line != lines[^1] || Lines[^1].End != "") text.Append(line.End == "" ? _source.NewLine : line.End);
        }
        return _source.Save(text.ToString());
    }

    private static bool IsQuoted(string cell) => cell.TrimStart().StartsWith('"');

    // A spreadsheet must neither run the text nor make a number, a date or TRUE of it.
    private static string Guard(string key, string text, int column, string old)
    {
        if (SheetText.IsColour(key, text) && column > 0) return text;
        bool isName = TreeValues.IsName(key) || key == Headings.Output;
        bool isUniverse = key is Headings.Universe or Headings.MasterUniverse;
        bool isChanged = (isName || isUniverse) && ChangedBySpreadsheets().IsMatch(text);
        string was = old.TrimStart(' ', '"');
        if (char.IsAsciiDigit(text[0]) && (isChanged || was.StartsWith('\''))) return $"'{text}";
        return (isChanged || was.StartsWith("=\"", StringComparison.Ordinal)) && !text.Contains('"')
            ? $"=\"{text}\""
            : SheetText.Guard(text);
    }

    // Under the version line, a column of the sheet's own that is called Effects would be read as the key.
    private void MarkOwnColumnsAsNotes()
    {
        foreach (var (column, heading) in _headings.Header.Cells.Index())
        {
            if (!Headings.DependsOnVersion(heading)) continue;
            foreach (SheetLine header in _headers) Write(header, column, $"Note: {heading}");
        }
    }

    private int ColumnOf(string key) => _added.GetValueOrDefault(key, _headings[key]);

    private string TextOf(string cell) => SheetText.ReadCell(TextDecoder.Tidy(cell), _separator) ?? "";

    private void Write(SheetLine line, int column, string text)
    {
        while (line.Cells.Count <= column) line.Cells.Add("");
        string old = line[column];
        bool isFormula = text is ['=', '"', .., '"'] && !text.AsSpan().ContainsAny(_separator, '\n');
        bool needsQuotes = !isFormula && text.AsSpan().ContainsAny(_separator, '"', '\n');
        bool hadQuotes = string.IsNullOrWhiteSpace(old) ? _quotesAll : IsQuoted(old);
        if (needsQuotes || (hadQuotes && text != "")) text = $"\"{text.Replace("\"", "\"\"")}\"";

        // A spreadsheet sees a quote only at the very start of a cell.
        string before = needsQuotes ? "" : old[..^old.TrimStart().Length];
        line.Cells[column] = before + text + old.TrimStart()[old.Trim().Length..];
    }

    // As Sep does it: any quote starts or ends quoted text.
    private IEnumerable<SheetLine> Split()
    {
        string text = _source.Text;
        List<string> cells = [];
        int number = 1;
        int start = 0;
        bool inQuotes = false;
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] == '"') inQuotes = !inQuotes;
            if (inQuotes || (text[at] != _separator && text[at] != '\n')) continue;
            cells.Add(_source[start, at]);
            start = at + 1;
            if (text[at] != '\n') continue;
            yield return new SheetLine(number++, cells, _source[at, at + 1]);
            cells = [];
        }
        if (text[^1] == '\n' && !inQuotes) yield break;
        yield return new SheetLine(number, [.. cells, _source[start, text.Length]], end: "");
    }

    // A whole number of usual length comes back as it was.
    [GeneratedRegex(
        @"\A(?!(0|[1-9][0-9]{0,10})\z)(true|false|[.,(]?[0-9][0-9 .,:/%e+)-]*([ap]m)?|" +
        @"([0-9]+[-./ ]+)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*((?<=[0-9].*)|[-./ ]*[0-9]+))\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex ChangedBySpreadsheets();
}
