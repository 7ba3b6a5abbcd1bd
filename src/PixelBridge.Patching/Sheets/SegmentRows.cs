using System.Text.RegularExpressions;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Sheets;

/// <summary>Tells the rows of a sheet that are segments from its titles, subheadings, notes and totals.</summary>
internal sealed partial class SegmentRows(SheetText sheet, Headings headings, ProblemList problems)
{
    private static readonly string[] MayHaveFractions =
        ["gamma", "max_amps", "die_ma", "max_fps", "loss_delay", Headings.SupplyAmps];

    private readonly int[] _used = [.. headings.Used];
    private readonly HashSet<int> _unnamed = [];
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    // The pixels and rows so far, and the pixels since the last total.
    private long _pixels;
    private long _rows;
    private long _subtotal;

    public static bool SaysTotal(string cell) => TotalLabel().IsMatch(cell);

    public IEnumerable<SheetRow> Read()
    {
        foreach (SheetRow row in sheet.Rows.Take(sheet.Header))
        {
            if (row.Filled < 3 || !HasSize(row) || row.Cells.Any(SaysTotal)) continue;
            const string Found = "this row is above the header, but looks like a segment";
            problems.Error(headings.PlaceOf(row, 0), Found, "move the header up");
        }

        for (int index = sheet.Header + 1; index < sheet.Rows.Count; index++)
        {
            if (problems.IsFull) yield break;
            SheetRow row = sheet.Rows[index];
            SheetRow? next = index + 1 < sheet.Rows.Count ? sheet.Rows[index + 1] : null;
            if (_used.All(column => row[column].Length == 0)) continue;
            if (row.Cells.SequenceEqual(headings.Header.Cells)) continue;
            if (IsText(row, next) || IsTotal(row, isLast: next is null)) continue;

            CheckCells(row);
            _names.Add(row[headings[Headings.Output]]);
            long pixels = PixelsOf(row) ?? 0;
            _pixels += pixels;
            _rows++;
            _subtotal += pixels;
            yield return row;
        }
    }

    private long? PixelsOf(SheetRow row) => Quantities.Whole(row[headings["pixels"]]);

    private bool HasSize(SheetRow row) =>
        PixelsOf(row) is not null || MatrixSize().IsMatch(row[headings["matrix"]]);

    private bool Lacks(SheetRow row, params ReadOnlySpan<string> keys)
    {
        foreach (string key in keys)
        {
            if (row[headings[key]].Length > 0) return false;
        }
        return true;
    }

    private bool IsText(SheetRow row, SheetRow? next)
    {
        if (row.IsCommentedOut) return !HasSize(row);
        if (row.Cells.Length > 1 || HasSize(row) || Quantities.Number(row[0]) is not null) return false;

        // Among an output's rows, a lone name is more likely a segment that lacks its pixels.
        if (next?.Cells.Length > 1 && headings.Has("gpio") && Lacks(next, "gpio")) return false;
        if (row[0].Count(letter => letter is ',' or ';' or '\t') >= 3) return false;
        string found = $"the row {Quote(row[0])} is not read";
        problems.Warning(headings.PlaceOf(row, 0), found, "if it is a note, start it with #");
        return true;
    }

    private bool IsTotal(SheetRow row, bool isLast)
    {
        long? pixels = PixelsOf(row);
        Place place = headings.PlaceOf(row, headings["pixels"]);
        int label = Array.FindIndex(row.Cells, cell => cell.Length > 0 && Quantities.Number(cell) is null);
        bool labelled = label >= 0 && SaysTotal(row[label]);

        // In these columns the word may as well belong to a segment, so the sum decides.
        bool doubtful = label == headings["name"] || (!_used.Contains(label) && label > 0);
        if (!Lacks(row, "address", Headings.Universe) || Quantities.Number(row[headings["gpio"]]) is not null)
        {
            // A sum may have been dragged across every column of numbers.
            bool isLastSum = isLast && pixels == _pixels && Lacks(row, "chip");
            return labelled && !doubtful && isLastSum && !_names.Contains(row[label]);
        }
        if (labelled && !_names.Contains(row[label]))
        {
            if (doubtful && pixels is not null && pixels != _pixels && pixels != _subtotal)
            {
                problems.Error(
                    place,
                    $"{Quote(row[label])} reads like a total, but the rows above have {_pixels} pixels, not {pixels}",
                    "correct or remove the row, or if it is a segment, give it an address");
            }
            _subtotal = 0;
            return true;
        }

        if (pixels != _pixels || !Lacks(row, Headings.Output, "gpio")) return false;
        const string Remedy =
            "if it is a total, write Total in the row; if it is a segment, give it its output or an address";
        string found = $"{pixels} is the sum of the pixels above, and is read as one more segment";
        if (_rows > 1 && Lacks(row, "name")) problems.Error(place, $"{pixels} is the sum of the pixels above", Remedy);
        else if (isLast && (_rows > 1 || Lacks(row, "name"))) problems.Warning(place, found, Remedy);
        return false;
    }

    private void CheckCells(SheetRow row)
    {
        SheetRow header = headings.Header;
        if (row.IsCommentedOut)
        {
            problems.Error(
                headings.PlaceOf(row, 0), $"{Quote(row[0])} may be a name, or a row that is commented out",
                "delete the row, or start the name with another character");
        }

        if (row.Cells.Length > header.Cells.Length)
        {
            problems.Error(
                headings.PlaceOf(row, row.Cells.Length - 1), $"{Quote(row.Cells[^1])} stands past the last heading",
                "head its column, with Note if it is one, or put quotes round a cell that has the separator in it");
        }
        else if (sheet.Separator == ',' && row.Width > header.Width && SplitNumber(row) is { } column)
        {
            problems.Error(
                headings.PlaceOf(row, column),
                $"the row is longer than the header, so {row[column]},{row[column + 1]} may be one number",
                "write it without the comma, or remove the row's spare cells");
        }

        for (int at = 0; at < Math.Min(row.Cells.Length, header.Cells.Length); at++)
        {
            if (header[at].Length == 0 && row[at].Length > 0 && _unnamed.Add(at))
            {
                const string Found = "this column has no heading, so it is not read";
                problems.Warning(headings.PlaceOf(row, at), Found, "head it, perhaps Note");
            }
        }
    }

    private int? SplitNumber(SheetRow row)
    {
        bool Digits(int column) => row[column].Length is > 0 and < 10 && row[column].All(char.IsAsciiDigit);
        int pixels = headings["pixels"];
        if (row[pixels].Length == 1 && Digits(pixels + 1) && row[pixels + 1].Length == 3) return pixels;
        IEnumerable<int> columns = MayHaveFractions.Select(key => headings[key]);
        int found = columns.FirstOrDefault(column => Digits(column) && Digits(column + 1), -1);
        return found < 0 ? null : found;
    }

    [GeneratedRegex("^[0-9]+ *[xX×*]")]
    private static partial Regex MatrixSize();

    [GeneratedRegex(@"\b((sub)?totals?|sum|summe|gesamt(summe)?|totaal|totale)\b", RegexOptions.IgnoreCase)]
    private static partial Regex TotalLabel();
}
