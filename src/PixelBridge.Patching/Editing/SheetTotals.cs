using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Editing;

/// <summary>Keeps a sheet's totals of pixels right, and keeps segments from being taken for totals.</summary>
internal sealed class SheetTotals
{
    private readonly SheetGrid _grid;

    // The totals that were right, and whether each counts from the top or from the total before it.
    private readonly Dictionary<SheetLine, bool> _isFromTop = [];

    // The reader has taken these for segments, however they look.
    private readonly HashSet<SheetLine> _doubtful = [];

    public SheetTotals(SheetGrid grid)
    {
        _grid = grid;
        long total = 0;
        long subtotal = 0;
        foreach (SheetLine line in grid.Lines.Skip(grid.Header.Number))
        {
            long? pixels = PixelsOf(line);
            if (line.Output is not null)
            {
                if (IsDoubtful(line, total)) _doubtful.Add(line);
                total += pixels ?? 0;
                subtotal += pixels ?? 0;
            }
            else if (SaysTotal(line))
            {
                if (pixels == total || pixels == subtotal) _isFromTop[line] = pixels == total;
                subtotal = 0;
            }
        }
    }

    public void Update(List<SheetLine> lines, Dictionary<SheetLine, OutputRows> owners)
    {
        long total = 0;
        long subtotal = 0;
        foreach (SheetLine line in lines)
        {
            if (owners.TryGetValue(line, out OutputRows? output))
            {
                // A row with a pin is a segment for certain.
                bool needsPin = IsDoubtful(line, total) && (!_doubtful.Contains(line) || SaysTotal(line));
                if (needsPin) _grid.Set(line, "gpio", TreeValues.Text(output.Output["gpio"] ?? ""));
                total += PixelsOf(line) ?? 0;
                subtotal += PixelsOf(line) ?? 0;
            }
            else if (SaysTotal(line))
            {
                long sum = _isFromTop.GetValueOrDefault(line) ? total : subtotal;
                if (_isFromTop.ContainsKey(line) && PixelsOf(line) != sum) _grid.Set(line, "pixels", $"{sum}");
                subtotal = 0;
            }
        }
    }

    private long? PixelsOf(SheetLine line) => Quantities.Whole(_grid.Get(line, "pixels"));

    private bool SaysTotal(SheetLine line) => _grid.Texts(line).Any(SegmentRows.SaysTotal);

    private bool IsDoubtful(SheetLine row, long pixelsAbove)
    {
        if (_grid.Get(row, "gpio") != "" || _grid.Get(row, "address") != "") return false;
        if (SaysTotal(row)) return true;
        if (PixelsOf(row) is not { } pixels) return _grid.Get(row, "matrix") == "";
        return pixels == pixelsAbove && _grid.Get(row, Headings.Output) == "";
    }
}
