using System.Text.RegularExpressions;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Import;

/// <summary>Brings a desk's ways of writing an address into those of a sheet.</summary>
internal sealed partial class PaperAddresses(PaperColumns columns)
{
    private const int Slots = Dmx.Merging.Universe.Slots;

    public void Tidy(List<PaperRow> rows)
    {
        // Beside a universe, 1-180 is a range; unless, as on a MagicQ, each starts with its own universe.
        bool hasSlotRanges = rows.Any(row => row.Has(Headings.Universe) && IsSlotRange(row));
        foreach (PaperRow row in rows) SplitRange(row, hasSlotRanges && row.Has(Headings.Universe));

        bool keepsZeros = KeepsZeros(rows);
        foreach (PaperRow row in rows)
        {
            foreach (string key in (string[])["address", PaperHeadings.End])
            {
                bool isInDoubt = SheetAddresses.MayBeShortened(row[key]) && !keepsZeros;
                if (Pair().Match(row[key]) is { Success: true } pair && !isInDoubt && !IsUnclear(row, pair))
                    row[key] = $"{pair.Groups[1]}/{pair.Groups[2]}";
            }
            TakeAbsolute(row);
        }
    }

    private static bool IsSlotRange(PaperRow row) => Pair().Match(row["address"]) is { Success: true } pair &&
        pair.Value.Contains('-') && Quantities.Whole(pair.Groups[1].Value) != Quantities.Whole(row[Headings.Universe]);

    // In universe 1, 1-180 may be slot 180 or the slots up to it. It stays as it is, and is refused.
    private static bool IsUnclear(PaperRow row, Match pair) =>
        row.Has(Headings.Universe) && pair.Value is ['1', '-', not '0', ..];

    private static void SplitRange(PaperRow row, bool isOfSlots)
    {
        Match range = Range().Match(row["address"]);
        if (!range.Success && isOfSlots && row["address"].Contains('-')) range = Pair().Match(row["address"]);
        if (!range.Success) return;
        row["address"] = range.Groups[1].Value;
        if (!row.Has(PaperHeadings.End)) row[PaperHeadings.End] = range.Groups[2].Value;
    }

    // A Titan writes 1.1 for slot 1. One address that still ends in 0 shows that no spreadsheet has shortened them.
    private bool KeepsZeros(List<PaperRow> rows)
    {
        string[] dotted = [.. rows.Select(row => row["address"]).Where(address => address.Contains('.'))];
        if (dotted.Any(address => address.Contains(".0"))) return false;
        if (dotted.Any(address => address.EndsWith('0'))) return true;

        PaperRow? doubtful = rows.Find(row => SheetAddresses.MayBeShortened(row["address"]));
        if (doubtful is null || columns.HeadingOf(PaperHeadings.DeskNumber) != "userno") return false;
        string found = $"{doubtful["address"]} is read as a Titan writes it, but a spreadsheet makes 1.1 of 1.10";
        doubtful.Warn("address", found, "if this file was saved by one, import the desk's own instead");
        return true;
    }

    // Lightwright and Vectorworks count on from 1/1, and give the universe as well.
    private void TakeAbsolute(PaperRow row)
    {
        if (Quantities.Whole(row["address"]) is not { } channel) return;
        long universe = (channel - 1) / Slots + 1;
        bool isAbsolute = channel > Slots || columns.HeadingOf("address").StartsWith("abs", StringComparison.Ordinal);
        if (channel <= 0 || !isAbsolute || !row.Has(Headings.Universe)) return;

        row["address"] = $"{universe}/{(channel - 1) % Slots + 1}";
        if (Quantities.Whole(row[PaperHeadings.End]) is { } end && end >= channel)
            row[PaperHeadings.End] = $"{end - (universe - 1) * Slots}";
    }

    // 12.0 is a whole number.
    [GeneratedRegex("^([0-9]{1,5})[.-](?!0+$)([0-9]{1,3})$")]
    private static partial Regex Pair();

    // 1/1<180 from an Eos, 1/1 - 1/180 and 1 to 180. A lone hyphen after a bare number parts universe and slot.
    [GeneratedRegex(
        @"^(?:(?<1>[0-9]+[/.][0-9]+) ?-|(?<1>[0-9]+(?:[/.-][0-9]+)?) ?(?:[<>–]|to|thru)) ?" +
        @"(?<2>[0-9]+(?:[/.-][0-9]+)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Range();
}
