using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Sheets;

/// <summary>A sheet's rows that are not blank, and which of them is the header.</summary>
internal sealed partial record SheetText(char Separator, IReadOnlyList<SheetRow> Rows, int Header)
{
    /// <summary>Above the header, this line lets a sheet have columns for <see cref="Keys.Newer"/>.</summary>
    public const string VersionLine = "# PixelBridge sheet 2";

    private const string Separators = ",;\t|";
    private const string Guarded = "=+-@'#";
    private const int TitleRows = 50;
    private const int SpareRows = 1000;
    private const int MostCells = 2 * Limits.Values;

    public bool TakesNewerKeys => Rows.Take(Header).Any(row => Spelling.AreSame(row[0], VersionLine));

    /// <param name="knownIn">How many keys a row would name if it were the header.</param>
    public static SheetText? Read(string file, string text, Func<SheetRow, int> knownIn, ProblemList problems)
    {
        Match declared = SeparatorLine().Match(text);
        if (declared.Success) text = text[declared.Length..];

        int score = 0;
        char separator = text.Contains('\t') ? '\t' : ',';
        int header = 0;
        foreach (char candidate in declared.Success ? declared.Groups[1].Value : Separators)
        {
            foreach (var (index, row) in Split(file, text, candidate, new ProblemList()).Take(TitleRows).Index())
            {
                int known = knownIn(row);
                if (known <= score) continue;
                score = known;
                separator = candidate;
                header = index;
            }
        }

        int errors = problems.Errors;
        List<SheetRow> rows = [.. Split(file, text, separator, problems)];
        if (problems.Errors > errors) return null;
        if (score >= 2) return new SheetText(separator, rows, header);
        problems.Error(
            new Place(file, 1, 1), "the sheet has no header row",
            "name the columns, as in Output,GPIO,Chip,Universe,Address,Pixels, " +
            "with commas, semicolons or tabs between them");
        return null;
    }

    /// <summary>
    /// Text that a spreadsheet would run as a formula gets the apostrophe that reading takes off again.
    /// </summary>
    public static string Guard(string cell) => cell is [var first, ..] && Guarded.Contains(first) ? $"'{cell}" : cell;

    /// <summary>A colour's # needs no guard, unless it starts a row.</summary>
    public static bool IsColour(string key, string cell) => key is "on_loss" or "on_start" && cell.StartsWith('#');

    /// <summary>The text of a cell as it is written, or null if a quote in it is not closed.</summary>
    public static string? ReadCell(string written, char separator) =>
        Unquote(written.Trim(), separator) is { } cell ? Unguard(cell.Trim()) : null;

    private static IEnumerable<SheetRow> Split(string file, string text, char separator, ProblemList problems)
    {
        using SepReader reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .FromText(text);
        int rows = 0;
        int cells = 0;
        for (int number = 1; reader.MoveNext(); number++)
        {
            if (reader.Current.Span.Trim(separator).IsWhiteSpace()) continue;
            if (ReadRow(reader.Current, new Place(file, number, 1), separator, problems) is not { } row) yield break;
            rows++;
            bool tooManyRows = rows > Limits.Segments + SpareRows;
            cells += row.Cells.Length;
            if (tooManyRows || cells > MostCells)
            {
                string limit = tooManyRows ? $"{Limits.Segments} segments" : $"{MostCells} cells";
                problems.Error(new Place(file, number, 1), $"the sheet is past the limit of {limit}", "split it");
                yield break;
            }
            if (row.Cells.Length > 0) yield return row;
        }
    }

    private static SheetRow? ReadRow(SepReader.Row row, Place place, char separator, ProblemList problems)
    {
        int count = row.ColCount;
        while (count > 0 && row[count - 1].Span.Trim() is "" or "\"\"") count--;
        if (count > Limits.Columns)
        {
            string found = $"the row is past the limit of {Limits.Columns} columns";
            problems.Error(place with { Column = count }, found, "remove the others");
            return null;
        }

        var cells = new string[count];
        for (int column = 0; column < count; column++)
        {
            string raw = row[column].Span.Trim().ToString();
            if (ReadCell(raw, separator) is not { } cell)
            {
                problems.Error(
                    place with { Column = column + 1 }, $"a quote in {Quote(raw)} is not closed where the cell ends",
                    "remove it, or put the cell in quotes and double those inside, as in \"5\"\" strip\"");
                return null;
            }
            cells[column] = cell;
        }
        while (count > 0 && cells[count - 1].Length == 0) count--;
        ReadOnlySpan<char> start = row[0].Span.TrimStart(" \"");
        return new SheetRow(place.Line, cells[..count], row.ColCount, start is ['#', not (>= '0' and <= '9'), ..]);
    }

    // Sep takes any quote as the start of quoted text, so a lone inch mark would swallow the cells and rows after it.
    private static string? Unquote(string raw, char separator)
    {
        if (raw is ['"', .. var inside, '"'] && !inside.Replace("\"\"", "").Contains('"'))
            return inside.Replace("\"\"", "\"");
        bool unclosed = raw.StartsWith('"') && raw.Count('"') % 2 == 1;
        return unclosed || raw.AsSpan().ContainsAny(separator, '\n') ? null : raw;
    }

    // The two ways to make a spreadsheet keep text as it is.
    private static string Unguard(string cell) => cell switch
    {
        ['=', '"', .. var text, '"'] when !text.Contains('"') => text.Trim(),
        ['\'', var next, ..] when Guarded.Contains(next) || char.IsAsciiDigit(next) => cell[1..],
        _ => cell,
    };

    // The line's end stays, so that rows keep their numbers.
    [GeneratedRegex("\\A\"?sep=([,;\t|])\"?[,;\t| ]*(?=\n)", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}
