using System.Text.RegularExpressions;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Sheets;

/// <summary>Which column of a sheet holds which key.</summary>
internal sealed partial class Headings
{
    public const string Output = "output";
    public const string Universe = "universe";
    public const string MasterUniverse = "master_universe";
    public const string SupplyAmps = "supply_amps";

    private const string NoteRemedy = "if it is a note, start its heading with # or 'Note'";
    private const int LongestHeading = 60;

    private static readonly string[] All =
        [Output, Universe, MasterUniverse, SupplyAmps, .. Keys.OutputOnly, .. Keys.Segment];
    private static readonly string[] Required = ["gpio", "chip", "address", "pixels"];
    private static readonly string[] Units = ["%", "a", "ma", "s", "ms", "k", "fps", "bit"];

    // A bare number is in these units anyway.
    private static readonly (string Key, string Unit)[] UsualUnits =
    [
        ("max_amps", "a"), (SupplyAmps, "a"), ("die_ma", "ma"), ("white_kelvin", "k"), ("max_fps", "fps"),
        ("depth", "bit"),
    ];

    // "Pin" and "Length" are left out: they may as well be the header pin and metres.
    private static readonly (string Key, string Others)[] Synonyms =
    [
        (Output, "out outputname port"),
        (Universe, "univ uni universeno universenumber startuniverse dmxuniverse"),
        (MasterUniverse, "masteruniv"),
        ("address",
            "addr dmx dmxaddress dmxaddr dmxstart dmxchannel start startaddress startaddr startchannel startch " +
            "channel chan ch slot startslot absolute absoluteaddress absolutechannel"),
        ("pixels", "count pixelcount ledcount leds px qty quantity numpixels numberofpixels"),
        ("name", "segment segmentname fixture fixturename label"),
        ("gpio", "bcm gpiopin bcmpin"),
        ("chip", "type chiptype ledtype pixeltype chipset"),
        ("order", "colourorder colororder"),
        ("reverse", "reversed rev"),
        ("skip", "nulls nullpixels nullnodes"),
        ("group", "grouping groupsize"),
        ("master", "masteraddress masterchannel"),
        ("node", "host hostname"),
    ];

    private static readonly Dictionary<string, string> KeyOfHeading = All.Select(key => (Fold(key), key))
        .Concat(Synonyms.SelectMany(synonym => synonym.Others.Split(' ').Select(other => (other, synonym.Key))))
        .ToDictionary();

    private readonly Dictionary<string, (int Column, string Unit)> _columns = [];
    private readonly string _file;
    private readonly string[] _unknownKeys;

    public Headings(string file, SheetText sheet, ProblemList problems)
    {
        SheetRow header = sheet.Rows[sheet.Header];
        _file = file;
        _unknownKeys = sheet.TakesNewerKeys ? [] : Keys.Newer;
        Header = header;
        var misspelt = new List<string>();
        foreach (var (column, heading) in header.Cells.Index().Where(cell => cell.Item.Length > 0))
        {
            Place place = PlaceOf(header, column);
            if (Read(heading) is not var (key, unit))
            {
                if (!Note().IsMatch(heading) && Unknown(heading, place, problems) is { } meant) misspelt.Add(meant);
            }
            else if (_unknownKeys.Contains(key))
            {
                string remedy = $"if it is for '{key}', put the line '{SheetText.VersionLine}' above the header";
                problems.Warning(place, $"the column {Quote(heading)} is not read", $"{remedy}; {NoteRemedy}");
            }
            else if (!_columns.TryAdd(key, (column, unit)))
            {
                string found = $"{Quote(header[this[key]])} and {Quote(heading)} both give '{key}'";
                problems.Error(place, found, $"keep one; {NoteRemedy}");
            }
        }

        foreach (string key in Required.Where(key => !Has(key) && !misspelt.Contains(key)))
            problems.Error(PlaceOf(header, 0), $"the sheet has no column '{key}'", "add it to the header row");
        IsComplete = Required.All(Has);
    }

    public SheetRow Header { get; }

    public bool IsComplete { get; }

    /// <summary>The column, from 0, or -1.</summary>
    public int this[string key] => _columns.TryGetValue(key, out var found) ? found.Column : -1;

    public IEnumerable<int> Used => _columns.Values.Select(found => found.Column);

    public bool Has(string key) => _columns.ContainsKey(key);

    /// <summary>How many keys a row would name if it were the header.</summary>
    public static int Known(SheetRow row) =>
        row.Cells.Select(cell => Read(cell)?.Key).OfType<string>().Except(Keys.Newer).Count();

    /// <summary>A heading that is passed over, but with the version line would be read or refused.</summary>
    public static bool DependsOnVersion(string heading)
    {
        if (Read(heading) is var (key, _)) return Keys.Newer.Contains(key);
        string? meant = Spelling.Find(heading, Keys.Newer) ?? Meant(heading, unknownKeys: []);
        return !Note().IsMatch(heading) && Keys.Newer.Contains(meant);
    }

    /// <summary>A bare number gets the unit that its heading gives, as in "Brightness (%)".</summary>
    public string TextOf(SheetRow row, string key)
    {
        string text = row[this[key]];
        return UnitOf(key) is { Length: > 0 } unit && Quantities.Number(text) is not null ? text + unit : text;
    }

    /// <summary>The unit in the heading, if it changes what a bare number means.</summary>
    public string UnitOf(string key) =>
        _columns.TryGetValue(key, out var found) && !UsualUnits.Contains((key, found.Unit)) ? found.Unit : "";

    public Place PlaceOf(SheetRow row, int column) => new(_file, row.Number, Math.Max(column, 0) + 1);

    private static (string Key, string Unit)? Read(string heading)
    {
        if (heading.Length is 0 or > LongestHeading || heading[0] == '#') return null;
        var (stem, unit) = Split(heading);
        if (unit == "bcm") unit = "";
        if (unit.Length > 0 && !Units.Contains(unit)) return null;
        return KeyOfHeading.TryGetValue(stem, out string? key) ? (key, unit) : null;
    }

    private static (string Stem, string Unit) Split(string heading)
    {
        int bracket = heading.IndexOfAny(['(', '[']);
        if (bracket <= 0) return (Fold(heading), heading.EndsWith('%') ? "%" : "");
        return (Fold(heading[..bracket]), Spelling.Fold(heading[(bracket + 1)..].TrimEnd(')', ']')));
    }

    private static string Fold(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string? Meant(string heading, string[] unknownKeys)
    {
        string stem = Split(heading).Stem;
        IEnumerable<string> longHeadings =
            KeyOfHeading.Keys.Where(known => known.Length > 4 && !unknownKeys.Contains(KeyOfHeading[known]));
        string? near = Spelling.Nearest(stem, All.Except(unknownKeys)) ?? Spelling.Nearest(stem, longHeadings);
        return near is null ? null : KeyOfHeading[Fold(near)];
    }

    // The key that was probably meant.
    private string? Unknown(string heading, Place place, ProblemList problems)
    {
        if (Spelling.Find(heading, Keys.Input.Concat(Keys.Web).Except(_unknownKeys)) is not null)
        {
            string found = $"{Quote(heading)} cannot be set in a sheet";
            problems.Error(place, found, "set it in a YAML patch that names this 'sheet:'");
            return null;
        }

        string? meant = Meant(heading, _unknownKeys);
        string unknown = $"the column {Quote(heading)} is not known";
        if (meant is null) problems.Warning(place, $"{unknown}, so it is not read", NoteRemedy);
        else problems.Error(place, unknown, $"did you mean '{meant}'? Or, {NoteRemedy}");
        return meant;
    }

    // Notes, and the end addresses that an export adds.
    [GeneratedRegex(
        @"^(#|notes?\b|comment|remark|description|location|position|notiz|bemerkung|kommentar|remarque|" +
        @"(end|last)[ _-]?(univ|addr|chan|slot|$))", RegexOptions.IgnoreCase)]
    private static partial Regex Note();
}
