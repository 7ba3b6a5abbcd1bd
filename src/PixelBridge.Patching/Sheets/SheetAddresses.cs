using System.Text.RegularExpressions;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Sheets;

/// <summary>
/// Joins an address that is split over two columns, and refuses one that a spreadsheet may have changed.
/// </summary>
internal sealed partial class SheetAddresses(SheetText sheet, Headings headings, ProblemList problems)
{
    private const int Slots = Dmx.Merging.Universe.Slots;

    // A spreadsheet counts days from 1900: these are the years 2000 to 2099.
    private const int FirstDay = 36_526;
    private const int LastDay = 73_050;

    private readonly bool _hasShortUniverses =
        sheet.Rows.Skip(sheet.Header + 1).Any(row => Quantities.Whole(row[headings["universe_size"]]) < Slots);

    private bool _warnedOfAbsolute;

    public static bool MayBeShortened(string address) => Shortened().IsMatch(address);

    /// <summary>Null if both cells are empty.</summary>
    public PatchValue? Read(SheetRow row, string key, string universeKey)
    {
        PatchValue? address = Join(row, key, universeKey);
        if (address is not Refused refused) return address;
        string universe = row[headings[universeKey]];
        return refused with { Text = universe.Length > 0 ? $"{universe}/{row[headings[key]]}" : row[headings[key]] };
    }

    private PatchValue? Join(SheetRow row, string key, string universeKey)
    {
        string text = row[headings[key]];
        string universe = row[headings[universeKey]];
        if (text.Length == 0 && universe.Length == 0) return null;

        Place place = headings.PlaceOf(row, headings[key]);
        Place universePlace = headings.PlaceOf(row, headings[universeKey]);
        string split = $"put the universe in a column '{universeKey}' and only the slot in '{key}'";
        if (text.Length == 0)
            return Refuse(place, $"the row has a '{universeKey}' but no '{key}'", "fill in both, or neither");
        if (text.Length < 40 && Date().IsMatch(text))
        {
            string found = $"{Quote(text)} is a date, which is what a spreadsheet makes of an address such as 1/1";
            return Refuse(place, found, split);
        }

        if (universe.Length > 0 && !text.Contains('/'))
        {
            if (Quantities.Whole(text) is not ({ } slot and >= 1 and <= Slots))
            {
                string remedy = $"beside a '{universeKey}', give only the slot, from 1 to {Slots}";
                return Refuse(place, $"'{key}' is {Quote(text)}", remedy);
            }
            if (universe.Contains(':')) return new Scalar(place, $"{universe}/{slot}");
            if (Quantities.Whole(universe) is { } number and >= 0) return new Scalar(place, $"{number}/{slot}");
            const string Remedy = "use a whole number, with no point or comma in it";
            return Refuse(universePlace, $"'{universeKey}' is {Quote(universe)}", Remedy);
        }
        if (universe.Length > 0 && Quantities.Whole(universe) != Quantities.Whole(text.Split('/')[0].Trim()))
            return Refuse(place, $"{Quote(text)} is not in universe {Quote(universe)}", split);

        if (MayBeShortened(text))
        {
            string found = $"{Quote(text)} may have been {text}0, since a spreadsheet drops a number's last zeros";
            return Refuse(place, found, split);
        }
        if (Quantities.Whole(text) is not ({ } channel and > 0)) return new Scalar(place, text);
        if (!headings.Has(universeKey)) return Absolute(channel, place, headings.Header[headings[key]], split);
        string noUniverse = $"'{key}' is {channel}, but '{universeKey}' is empty";
        return Refuse(universePlace, noUniverse, "fill it in on every row that has a slot");
    }

    private PatchValue Absolute(long channel, Place place, string heading, string split)
    {
        string address = $"{(channel - 1) / Slots + 1}/{(channel - 1) % Slots + 1}";
        if (_hasShortUniverses && channel > 1)
        {
            string found = $"channel {channel} may be counted in universes of {Slots} slots or of universe_size";
            return Refuse(place, found, split);
        }
        if (heading.Contains("absolute", StringComparison.OrdinalIgnoreCase)) return new Scalar(place, address);
        if (channel is >= FirstDay and <= LastDay)
        {
            string found = $"{channel} may be a date, which is what a spreadsheet makes of an address such as 1/1";
            return Refuse(place, found, split);
        }

        if (!_warnedOfAbsolute)
        {
            problems.Warning(
                place,
                $"with no universe, channels are counted on from 1/1, {Slots} to a universe, so {channel} is {address}",
                $"if that is right, head the column 'Absolute address', or else {split}");
        }
        _warnedOfAbsolute = true;
        return new Scalar(place, address);
    }

    private Refused Refuse(Place place, string found, string remedy)
    {
        problems.Error(place, found, remedy);
        return new Refused(place);
    }

    // 1-Jan, 01. Jan, Jan-01, 1/1/2026, 2026-01-01, 01.01. and 1月1日.
    [GeneratedRegex(
        @"^([0-9]{1,4}[-./ ]+\p{L}{3}|\p{L}{3,9}[-./ ]+[0-9]{1,4}($|,)|" +
        @"[0-9]{1,4}([-./]) ?[0-9]{1,2}\3|[0-9]+[年月])")]
    private static partial Regex Date();

    // 1.1 may have been 1.10 or 1.100, and 1.51 may have been 1.510. No slot is as high as 520.
    [GeneratedRegex("^[0-9]{1,6}[.,]([1-9]|[0-4][1-9]|51)$")]
    private static partial Regex Shortened();
}
