using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Sheets;

/// <summary>Warns where a sheet's end or footprint is not the segment's: the desk then sends other slots.</summary>
internal sealed class ExtentCheck(Headings headings, ProblemList problems)
{
    private const int MostWarnings = 200;

    // The usual reasons why a desk counts otherwise.
    private static readonly (string Key, string Value)[] Causes =
    [
        ("channels", "rgb"), ("channels", "rgbw"), ("depth", "16"), ("depth", "8"), ("packing", "continuous"),
        ("packing", "whole"), ("universe_size", "510"), ("universe_size", "512"), ("channels", "i"),
    ];

    public void Run(Mapping sheet, IEnumerable<SheetRow> rows)
    {
        if (!PaperHeadings.Extents.Any(headings.Has)) return;
        Dictionary<int, SheetSpan> spans = SheetSpan.Of(sheet);
        var wrong =
            from row in rows
            let span = spans.GetValueOrDefault(row.Number)
            where span is not null && !DependsOnPatch(span)
            let extent = Extent.Of(row, headings)
            where !extent.Fits(span.Plan)
            select (row, span, extent);
        foreach (var (row, span, extent) in wrong.Take(MostWarnings + 1)) Warn(row, span, extent);
    }

    // The universe of net:sub:universe follows from the artnet_offset of the patch that names the sheet.
    private static bool DependsOnPatch(SheetSpan span) =>
        span.Segment.Entries.Any(entry => entry is { Key.Text: "address", Value: Scalar at } && at.Text.Contains(':'));

    private void Warn(SheetRow row, SheetSpan span, Extent extent)
    {
        ChannelSpan own = span.Plan.Channels;
        string endKey = extent.End.Length > 0 ? PaperHeadings.End : PaperHeadings.EndUniverse;
        var (key, found) = extent.EndFits(span.Plan)
            ? (PaperHeadings.Footprint, $"the sheet gives {extent.Footprint} slots, but the segment takes {own.Count}")
            : (endKey, $"the sheet ends at {Printable(extent.Said, 40)}, but the segment ends at {own.Last}");
        string remedy = Fitting(span, extent) is { } change
            ? $"'{change}' would fit, or else correct the sheet"
            : "check the row's address, pixels and channels against the desk";
        problems.Warning(headings.PlaceOf(row, headings[key]), found, remedy);
    }

    private static string? Fitting(SheetSpan span, Extent extent)
    {
        IEnumerable<(string Key, string Value)> changes = Causes;
        int slots = extent.SlotsFrom(span.Plan.Channels.First, span.Plan.Layout.SlotsPerCell) ?? 0;
        int cells = slots / span.Plan.Layout.SlotsPerCell;
        int pixels = span.Plan.Layout.Pixels;
        if (cells > 0 && pixels % cells == 0) changes = changes.Append(("group", $"{pixels / cells}"));
        if (cells > 0) changes = changes.Append(("pixels", $"{cells * span.Plan.Layout.Group}"));
        return changes
            .Where(change => span.With(change.Key, change.Value) is { } changed && extent.Fits(changed))
            .Select(change => $"{change.Key}: {change.Value}")
            .FirstOrDefault();
    }
}
