using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Import;

/// <summary>A row of paperwork, whose cells can be changed and added to.</summary>
internal sealed class PaperRow(SheetRow row, PaperColumns columns, ProblemList problems)
{
    private readonly Headings _headings = columns.Headings;
    private readonly List<string> _cells = [.. row.Cells.Take(columns.Headings.Header.Cells.Length)];

    public int Number => row.Number;

    /// <summary>What its mode and its type say.</summary>
    public FixtureWords Words => new(
        Mode: this[PaperHeadings.Mode],
        Type: string.Join(" | ", columns.Types.Select(column => this[column]).Where(cell => cell.Length > 0)));

    public string this[int column]
    {
        get => _cells.ElementAtOrDefault(column) ?? "";
        set
        {
            while (_cells.Count <= column) _cells.Add("");
            _cells[column] = value;
        }
    }

    /// <summary>Setting a key that has no column adds one.</summary>
    public string this[string key]
    {
        get => this[_headings[key]];
        set
        {
            if (value == this[key]) return;
            if (!_headings.Has(key)) _headings.Add(key);
            this[_headings[key]] = value;
        }
    }

    public bool Has(string key) => this[key].Length > 0;

    public void Warn(string key, string found, string remedy) => problems.Warning(PlaceOf(key), found, remedy);

    public void Refuse(string key, string found, string remedy) => problems.Error(PlaceOf(key), found, remedy);

    public SheetRow ToSheetRow() => row with { Cells = [.. _cells] };

    private Place PlaceOf(string key) => _headings.PlaceOf(row, _headings[key]);
}
