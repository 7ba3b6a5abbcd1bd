using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Editing;

/// <summary>Keeps a sheet's ends and footprints right, where they were right before the edits.</summary>
internal sealed class SheetEnds
{
    private readonly SheetGrid _grid;
    private readonly Dictionary<SheetLine, (Extent Extent, SegmentPlan Plan)> _right = [];

    public SheetEnds(SheetTable table, SheetGrid grid)
    {
        _grid = grid;
        if (!PaperHeadings.Extents.Any(grid.Has)) return;
        Dictionary<int, SheetSpan> spans = SheetSpan.Of(table.Patch);
        foreach (SheetRow row in table.Text.Rows.Where(row => spans.ContainsKey(row.Number)))
        {
            Extent extent = Extent.Of(row, table.Headings);
            SegmentPlan plan = spans[row.Number].Plan;
            if (extent.Fits(plan)) _right[grid.Lines[row.Number - 1]] = (extent, plan);
        }
    }

    /// <param name="lines">As edited, in their new order.</param>
    public void Update(List<SheetLine> lines)
    {
        if (_right.Count == 0 || SheetTable.Read(_grid.Save(lines), new ProblemList()) is not { } edited) return;

        // The version line may have come in above the header.
        int added = edited.Headings.Header.Number - _grid.Header.Number;
        foreach (var (number, span) in SheetSpan.Of(edited.Patch))
        {
            SheetLine line = lines[number - 1 - added];
            if (_right.TryGetValue(line, out var old)) Update(line, old.Extent, old.Plan, span.Plan);
        }
    }

    private void Update(SheetLine line, Extent extent, SegmentPlan old, SegmentPlan now)
    {
        if (!extent.FootprintFits(now))
        {
            bool isOfAll = Quantities.Whole(extent.Footprint) == old.Channels.Count;
            _grid.Set(line, PaperHeadings.Footprint, $"{(isOfAll ? now.Channels.Count : now.Layout.SlotsPerCell)}");
        }
        if (extent.EndFits(now)) return;

        bool isOfWhole = extent.EndFits(old.Channels.Whole);
        ChannelSpan channels = isOfWhole ? now.Channels.Whole : now.Channels;
        if (extent.EndUniverse != "") _grid.Set(line, PaperHeadings.EndUniverse, $"{channels.Last.Universe}");
        _grid.Set(line, PaperHeadings.End, extent.EndAs(isOfWhole ? old.Channels.Whole : old.Channels, channels));
    }
}
