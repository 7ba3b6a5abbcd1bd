using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Sheets;

/// <summary>What a row says of its own end and footprint. A cell that is no address or number fits anything.</summary>
/// <param name="CountsOn">A bare end may count on past 512 from the row's universe, as a simple formula does.</param>
internal sealed record Extent(string EndUniverse, string End, string Footprint, bool CountsOn)
{
    private const int Slots = Dmx.Merging.Universe.Slots;
    private const int MostSlots = 1_000_000;

    public static Extent Of(SheetRow row, Headings headings) => new(
        EndUniverse: row[headings[PaperHeadings.EndUniverse]],
        End: row[headings[PaperHeadings.End]],
        Footprint: row[headings[PaperHeadings.Footprint]],
        CountsOn: row[headings[Headings.Universe]].Length > 0);

    /// <summary>The end as the sheet gives it.</summary>
    public string Said => (EndUniverse, End) switch
    {
        (_, "") => $"universe {EndUniverse}",
        (not "", _) when Quantities.Whole(End) is not null => $"{EndUniverse}/{End}",
        _ => End,
    };

    public bool Fits(SegmentPlan segment) => EndFits(segment) && FootprintFits(segment);

    /// <summary>A panel may give its own end or its picture's.</summary>
    public bool EndFits(SegmentPlan segment) => EndFits(segment.Channels) || EndFits(segment.Channels.Whole);

    /// <summary>Some paperwork gives the footprint of one pixel.</summary>
    public bool FootprintFits(SegmentPlan segment) => Quantities.Whole(Footprint) is not { } slots ||
        slots == segment.Channels.Count || slots == segment.Layout.SlotsPerCell;

    public bool EndFits(ChannelSpan channels)
    {
        if (Quantities.Whole(EndUniverse) is { } universe && universe != channels.Last.Universe) return false;
        return End.Length == 0 || Spellings(channels).Any(IsEnd) || !IsAddress(End);
    }

    /// <summary>The slots that the row takes, if it says. No cell straddles two universes.</summary>
    public int? SlotsFrom(Address start, int slotsPerCell)
    {
        if (Quantities.Whole(Footprint) is > 0 and < MostSlots and var footprint) return (int)footprint;
        if (LastAddress() is not { } last) return SlotsUpToNumber(start);
        if (last.Absolute < start.Absolute) return null;
        if (last.Universe == start.Universe) return last.Slot - start.Slot + 1;
        int inFirst = (Slots - start.Slot + 1) / slotsPerCell * slotsPerCell;
        int between = (last.Universe - start.Universe - 1) * (Slots / slotsPerCell * slotsPerCell);
        return inFirst + between + last.Slot;
    }

    /// <summary>The end of other channels, written in the way that this end gives the old ones.</summary>
    public string EndAs(ChannelSpan old, ChannelSpan channels)
    {
        int way = Array.FindIndex(Spellings(old), IsEnd);
        bool isLoneSlot = way == 0 && EndUniverse.Length == 0 && channels.Last.Universe != channels.First.Universe;
        if (isLoneSlot && !CountsOn) way = 1;
        return way < 0 ? End : Spellings(channels)[way];
    }

    private static bool IsAddress(string text) =>
        Quantities.Whole(text) is not null || Address.Parse(text, artNetOffset: 0, out _) is not null;

    private Address? LastAddress()
    {
        string text = EndUniverse.Length > 0 && !End.Contains('/') ? $"{EndUniverse}/{End}" : End;
        return SheetAddresses.MayBeShortened(text) ? null : Address.Parse(text, artNetOffset: 0, out _);
    }

    // The number may count from 1/1, or from the start of the row's universe.
    private int? SlotsUpToNumber(Address start)
    {
        if (Quantities.Whole(End) is not { } end) return null;
        long absoluteStart = (start.Universe - 1L) * Slots + start.Slot;
        bool isAbsolute = end >= absoluteStart && !CountsOn;
        long slots = end - (isAbsolute ? absoluteStart : start.Slot) + 1;
        return slots is > 0 and < MostSlots ? (int)slots : null;
    }

    private string[] Spellings(ChannelSpan channels)
    {
        var (universe, slot) = channels.Last;
        string[] usual = [$"{slot}", $"{(universe - 1) * Slots + slot}", $"{universe}/{slot}"];
        return CountsOn ? [.. usual, $"{channels.First.Slot + channels.Count - 1}"] : usual;
    }

    private bool IsEnd(string spelling)
    {
        if (!spelling.Contains('/')) return $"{Quantities.Whole(End)}" == spelling;
        if ($"{Address.Parse(End, artNetOffset: 0, out _)}" == spelling) return true;

        // A spreadsheet drops the last zeros of 1.300.
        string[] parts = spelling.Split('/');
        string[] slots = [parts[1], parts[1].PadLeft(3, '0')];
        return slots.Any(slot => End == $"{parts[0]}.{slot.TrimEnd('0')}");
    }
}
