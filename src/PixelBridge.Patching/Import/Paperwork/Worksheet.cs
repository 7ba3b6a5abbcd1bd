using ExcelDataReader;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Import;

/// <summary>One table, as the text of a sheet with a line for each row.</summary>
internal sealed record Worksheet(string Name, string Text)
{
    // Merged over several rows, these are for all of them together and not for each.
    private static readonly string[] Totals = ["address", "pixels", "matrix", .. PaperHeadings.Extents];

    /// <summary>From 1.</summary>
    public IReadOnlySet<int> HiddenRows { get; init; } = new HashSet<int>();

    /// <summary>Rows and columns count from 0.</summary>
    public IReadOnlyList<CellRange> Merged { get; init; } = [];

    /// <summary>Gives a merged cell to each of its rows, and points out the rows that a user does not see.</summary>
    public void Complete(List<PaperRow> rows, PaperColumns paper)
    {
        Headings headings = paper.Headings;
        Dictionary<int, PaperRow> byIndex = rows.ToDictionary(row => row.Number - 1);
        HashSet<int> columns = [.. headings.Used.Concat(paper.Types).Except(Totals.Select(key => headings[key]))];
        Dictionary<int, int> mergedDownTo = [];
        foreach (CellRange range in Merged.Where(range => columns.Contains(range.FromColumn)).OrderBy(it => it.FromRow))
        {
            bool overlaps = range.FromRow <= mergedDownTo.GetValueOrDefault(range.FromColumn, -1);
            if (overlaps || !byIndex.TryGetValue(range.FromRow, out PaperRow? first)) continue;
            mergedDownTo[range.FromColumn] = range.ToRow;
            int last = Math.Min(range.ToRow, rows[^1].Number - 1);
            for (int index = range.FromRow + 1; index <= last; index++)
            {
                if (!byIndex.TryGetValue(index, out PaperRow? row)) continue;
                bool followsOn = range.FromColumn == headings[Headings.Universe] && !row.Has("address");
                if (!followsOn) row[range.FromColumn] = first[range.FromColumn];
            }
        }

        List<PaperRow> hidden = rows.FindAll(row => HiddenRows.Contains(row.Number));
        string found = $"hidden rows are read like any other, and there are {hidden.Count} from this one on";
        hidden.FirstOrDefault()?.Warn("address", found, "delete those that are not part of the rig");
    }
}
