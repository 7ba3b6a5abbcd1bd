using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;
using PixelBridge.Pixels.Chips;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Import;

/// <summary>
/// Works out each row's channels, and its pixels if the paperwork does not count them. A desk's patch also lists
/// lights that are not pixels, and those are left out.
/// </summary>
internal sealed class PaperPixels(SheetText sheet, PaperColumns columns)
{
    private static readonly string[] Wiring = ["node", Headings.Output, "gpio", "channels", "depth", "reverse"];

    private readonly SheetAddresses _addresses = new(sheet, columns.Headings, new ProblemList());
    private readonly bool _hasPixels = columns.Has("pixels") || columns.Has("matrix");
    private readonly bool _hasChips = columns.Has("chip");

    // Of the last row that names a chip.
    private string? _dies;

    /// <summary>The rows that are pixels.</summary>
    public List<PaperRow> Count(List<PaperRow> rows)
    {
        bool someArePixels = _hasPixels || rows.Any(row => row.Words.SuggestsPixels);
        List<PaperRow> kept = [];
        List<PaperRow> workedOut = [];
        HashSet<string> fixtures = [];
        foreach (var (index, row) in rows.Index())
        {
            TakeChannels(row);
            bool isCounted = row.Has("pixels") || row.Has("matrix");
            if (!isCounted && IsCellOf(fixtures, row)) continue;
            if (!isCounted && WhyNotPixels(row, someArePixels) is { } reason)
            {
                if (CanBeLeftOut(row, rows.ElementAtOrDefault(index + 1))) WarnOfLeavingOut(row, reason);
                else if (_hasPixels) kept.Add(row);
                else row.Refuse("address", $"the row's pixels are not known, since {reason}", "add a column Pixels");
                continue;
            }
            if (!isCounted) workedOut.Add(row);
            fixtures.Add(row[PaperHeadings.DeskNumber]);
            kept.Add(row);
        }

        const string Found = "where the sheet has no pixel count, it is worked out from the slots or the mode";
        workedOut.FirstOrDefault()?.Warn("pixels", Found, "check each 'pixels' and 'channels'");
        return _hasPixels ? kept : JoinSinglePixels(kept);
    }

    // Desks list the cells of fixture 7 again, as 7.1 and on.
    private static bool IsCellOf(HashSet<string> fixtures, PaperRow row) =>
        row[PaperHeadings.DeskNumber].Split('.') is [var fixture, _] && fixtures.Contains(fixture);

    private static void WarnOfLeavingOut(PaperRow row, string reason)
    {
        const string Remedy = "if it is a strip, give its address, and its length in a column Pixels";
        row.Warn("address", $"the row is left out, since {reason}", Remedy);
    }

    private static int BytesOf(PaperRow row) => Quantities.Whole(row["depth"], "bit") == 16 ? 2 : 1;

    private static int GroupOf(PaperRow row) => (int)Math.Clamp(Quantities.Whole(row["group"]) ?? 1, 1, 1 << 13);

    private static string? LettersFor(long? slots) => slots switch { 3 => "rgb", 4 => "rgbw", _ => null };

    private int SlotsPerCell(PaperRow row) =>
        Math.Clamp(Spelling.Fold(row.Has("channels") ? row["channels"] : _dies ?? "rgb").Length, 1, 4) * BytesOf(row);

    private void TakeChannels(PaperRow row)
    {
        FixtureWords words = row.Words;
        _dies = Chip.All.FirstOrDefault(chip => Spelling.AreSame(chip.Name, row["chip"]))?.Dies ?? _dies;
        bool trustsType = !_hasPixels || !_hasChips;
        if (!row.Has("depth") && (trustsType ? words : words with { Type = "" }).HasSixteenBits) row["depth"] = "16";
        if (row.Has("channels")) return;

        string? letters = words.ModeChannels ?? LettersFor(Quantities.Whole(row[PaperHeadings.SlotsPerPixel]));
        if (trustsType) letters ??= words.TypeChannels;
        if (!_hasChips) letters ??= LettersThatFit(row);
        row["channels"] = letters ?? "";
    }

    private string? LettersThatFit(PaperRow row)
    {
        long? pixels = Quantities.Whole(row["pixels"]);
        long? cells = (pixels + GroupOf(row) - 1) / GroupOf(row) ?? row.Words.Cells;
        bool Fits(int slotsPerCell) => SlotsOf(row, slotsPerCell) is { } slots &&
            (cells is null ? slots % slotsPerCell == 0 : slots == cells * slotsPerCell || slots == slotsPerCell);
        return Fits(4 * BytesOf(row)) && !Fits(3 * BytesOf(row)) ? "rgbw" : null;
    }

    private int? SlotsOf(PaperRow row, int slotsPerCell)
    {
        Address start = StartOf(row) ?? new Address(1, 1);
        Extent extent = Extent.Of(row.ToSheetRow(), columns.Headings);
        if (!row.Has("address")) extent = extent with { End = "" };
        return extent.SlotsFrom(start, slotsPerCell) ?? row.Words.Footprint;
    }

    private Address? StartOf(PaperRow row) =>
        _addresses.Read(row.ToSheetRow(), "address", Headings.Universe) is Scalar start
            ? Address.Parse(start.Text, artNetOffset: 0, out _)
            : null;

    // On a chain, leaving a row out would move the pixels after it. A spare port has no other rows.
    private bool CanBeLeftOut(PaperRow row, PaperRow? next)
    {
        if (!columns.IsWired) return true;
        bool isLast = next is null || (next.Has(Headings.Output) && next[Headings.Output] != row[Headings.Output]);
        return row.Has(Headings.Output) && !row.Has("address") && isLast;
    }

    // Null once the row has its pixels.
    private string? WhyNotPixels(PaperRow row, bool someArePixels)
    {
        FixtureWords words = row.Words;
        bool followsOn = columns.IsWired && !row.Has("address");
        if (!followsOn && !row["address"].Any(digit => digit is >= '1' and <= '9')) return "it is not patched";
        if (someArePixels && !columns.IsWired && words.Type.Length > 0 && !words.SuggestsPixels)
            return $"{Quote(words.Type)} does not read as pixels";

        int slotsPerCell = SlotsPerCell(row);
        int? given = SlotsOf(row, slotsPerCell);
        string? extent = ((string[])[PaperHeadings.Footprint, PaperHeadings.End]).FirstOrDefault(row.Has);
        if (given is null && extent is not null) return $"{Quote(row[extent])} gives no number of slots";

        // To a desk, a plain RGB fixture is one pixel. Where the other rows are counted, the count was forgotten.
        bool isOnePixel = !_hasPixels && !words.SuggestsMatrix && (words.ModeChannels ?? words.TypeChannels) != null;
        int? cells = words.Cells ?? (isOnePixel ? 1 : null);
        if ((given ?? cells * slotsPerCell) is not { } slots) return "nothing gives its length";
        if (slots % slotsPerCell != 0) return $"{Phrases.Count(slots, "slot")} cannot be pixels of {slotsPerCell} each";
        row["pixels"] = $"{slots / slotsPerCell * (long)GroupOf(row)}";
        return null;
    }

    private List<PaperRow> JoinSinglePixels(List<PaperRow> rows)
    {
        List<PaperRow> joined = [];
        int run = 0;
        foreach (PaperRow row in rows)
        {
            bool isSingle = row["pixels"] == "1";
            if (isSingle && run is > 0 and < Limits.PixelsPerOutput && Follows(row, joined[^1], run))
            {
                run++;
                joined[^1]["pixels"] = $"{run}";
                foreach (string key in PaperHeadings.Extents) joined[^1][key] = "";
                continue;
            }
            joined.Add(row);
            run = isSingle ? 1 : 0;
        }
        return joined;
    }

    private bool Follows(PaperRow row, PaperRow first, int pixels)
    {
        if (Wiring.Any(key => row[key] != first[key]) || StartOf(first) is not { } start) return false;
        int slots = SlotsPerCell(first);
        var channels = new ChannelSpan(start, pixels + 1, slots, Packing.Whole, Dmx.Merging.Universe.Slots);
        return StartOf(row) == channels.AddressOf(pixels * slots);
    }
}
