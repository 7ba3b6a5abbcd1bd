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
    private const string ImportRemedy = "'pixelbridge import' makes a patch from such a sheet";
    private const int LongestHeading = 60;
    private const int MostRemarks = 8;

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

    // Each is one slip from a heading, and a word in its own right.
    private static readonly string[] OrdinaryWords =
    [
        "affects", "anode", "backing", "border", "brightest", "bulls", "caster", "chancel", "chap", "chic", "chin",
        "chirp", "chit", "chop", "clip", "county", "court", "death", "dept", "devise", "diver", "drier", "drive",
        "driven", "either", "faster", "fount", "fulls", "grout", "hip", "jacking", "lacking", "lapel", "masher",
        "mastery", "matter", "mister", "mixture", "mount", "muster", "nape", "nave", "none", "nonstop", "nose",
        "nude", "older", "pacing", "parking", "picking", "pulls", "racking", "raster", "reverie", "reverted", "river",
        "sacking", "ship", "skid", "skim", "skin", "skit", "slip", "smart", "snip", "star", "starch", "stare",
        "stark", "stat", "supple", "tacking", "valance", "while", "whiter", "wither", "write",
    ];

    private static readonly Dictionary<string, string> KeyOfHeading = All.Select(key => (Spelling.Fold(key), key))
        .Concat(Synonyms.SelectMany(synonym => synonym.Others.Split(' ').Select(other => (other, synonym.Key))))
        .ToDictionary();

    private readonly Dictionary<string, (int Column, string Unit)> _columns = [];
    private readonly string _file;
    private readonly string[] _unknownKeys;
    private int _added;

    public Headings(string file, SheetText sheet, ProblemList problems) : this(file, sheet)
    {
        var misspelt = new List<string>();
        foreach (var (column, heading) in Header.Cells.Index().Where(cell => cell.Item.Length > 0))
        {
            Place place = PlaceOf(Header, column);
            if (KeyOf(heading) is { } key) Take(key, column, problems);
            else if (PaperHeadings.ExtentOf(heading) is { } extent) _columns.TryAdd(extent, (column, ""));
            else if (Unknown(heading, place, problems) is { } meant) misspelt.Add(meant);
        }

        string[] missing = [.. Required.Where(key => !Has(key) && !(key == "pixels" && Has("matrix")))];
        foreach (string key in missing.Except(misspelt))
        {
            bool isImported = key is "gpio" or "chip" || Header.Cells.Any(cell => PaperHeadings.Gives(key, cell));
            string remedy = isImported ? $"add it to the header row, or {ImportRemedy}" : "add it to the header row";
            problems.Error(PlaceOf(Header, 0), $"the sheet has no column '{key}'", remedy);
        }
        IsComplete = missing.Length == 0;
    }

    /// <summary>With no column taken yet.</summary>
    public Headings(string file, SheetText sheet)
    {
        _file = file;
        _unknownKeys = sheet.TakesNewerKeys ? [] : Keys.Newer;
        Header = sheet.Rows[sheet.Header];
    }

    public SheetRow Header { get; }

    public bool IsComplete { get; }

    /// <summary>The columns whose cells an import keeps as comments. Some programs write a hundred.</summary>
    public IEnumerable<int> Remarks
    {
        get
        {
            int[] unused = [.. Enumerable.Range(0, Header.Cells.Length).Except(Used)];
            var kept = unused.Where(column => unused.Length <= MostRemarks || IsNote(Header[column]));
            return Has(PaperHeadings.DeskNumber) ? kept.Prepend(this[PaperHeadings.DeskNumber]) : kept;
        }
    }

    /// <summary>The column, from 0, or -1.</summary>
    public int this[string key] => _columns.TryGetValue(key, out var found) ? found.Column : -1;

    /// <summary>Without ends and footprints, which are only compared.</summary>
    public IEnumerable<int> Used =>
        _columns.Where(found => !PaperHeadings.Extents.Contains(found.Key)).Select(found => found.Value.Column);

    public bool Has(string key) => _columns.ContainsKey(key);

    public static string? KeyOf(string heading) => Read(heading)?.Key;

    public static bool IsNote(string heading) => Note().IsMatch(heading);

    /// <summary>How many keys a row would name if it were the header.</summary>
    public static int Known(SheetRow row) =>
        row.Cells.Select(cell => Read(cell)?.Key).OfType<string>().Except(Keys.Newer).Count();

    /// <summary>A heading that is passed over, but with the version line would be read or refused.</summary>
    public static bool DependsOnVersion(string heading)
    {
        if (Read(heading) is var (key, _)) return Keys.Newer.Contains(key);
        string? meant = Spelling.Find(heading, Keys.Newer) ?? Meant(heading, unknownKeys: []);
        return !IsNote(heading) && Keys.Newer.Contains(meant);
    }

    /// <summary>Reads the column as the key, or says why not.</summary>
    public void Take(string key, int column, ProblemList problems)
    {
        string heading = Header[column];
        Place place = PlaceOf(Header, column);
        if (_unknownKeys.Contains(key))
        {
            string remedy = $"if it is for '{key}', put the line '{SheetText.VersionLine}' above the header";
            problems.Warning(place, $"the column {Quote(heading)} is not read", $"{remedy}; {NoteRemedy}");
        }
        else if (!_columns.TryAdd(key, (column, Read(heading)?.Unit ?? "")))
        {
            string found = $"{Quote(Header[this[key]])} and {Quote(heading)} both give '{key}'";
            bool areAlike = Spelling.AreSame(Header[this[key]], heading);
            problems.Error(place, found, areAlike ? $"keep one; {NoteRemedy}" : $"keep one, or {ImportRemedy}");
        }
    }

    /// <summary>A column past the sheet's own, for cells that an import fills in.</summary>
    public void Add(string key) => _columns.Add(key, (Header.Cells.Length + _added++, ""));

    /// <summary>The key that an unknown heading was probably meant for.</summary>
    public string? Guess(string heading) => IsNote(heading) ? null : Meant(heading, _unknownKeys);

    /// <summary>A bare number gets the unit that its heading gives, as in "Brightness (%)".</summary>
    public string TextOf(SheetRow row, string key)
    {
        string text = row[this[key]];
        return UnitOf(key) is { Length: > 0 } unit && Quantities.Number(text) is not null ? text + unit : text;
    }

    /// <summary>The unit in the heading, if it changes what a bare number means.</summary>
    public string UnitOf(string key) =>
        _columns.TryGetValue(key, out var found) && !UsualUnits.Contains((key, found.Unit)) ? found.Unit : "";

    /// <summary>The first cell stands for one that the sheet does not have.</summary>
    public Place PlaceOf(SheetRow row, int column)
    {
        bool isAdded = _added > 0 && column >= Header.Cells.Length;
        return new Place(_file, row.Number, column < 0 || isAdded ? 1 : column + 1);
    }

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
        if (bracket <= 0) return (PaperHeadings.Fold(heading), heading.EndsWith('%') ? "%" : "");
        string unit = Spelling.Fold(heading[(bracket + 1)..].TrimEnd(')', ']'));
        return (PaperHeadings.Fold(heading[..bracket]), unit);
    }

    private static string? Meant(string heading, string[] unknownKeys)
    {
        string stem = Split(heading).Stem;
        if (OrdinaryWords.Contains(stem) || PaperHeadings.IsOwn(heading)) return null;
        IEnumerable<string> longHeadings =
            KeyOfHeading.Keys.Where(known => known.Length > 4 && !unknownKeys.Contains(KeyOfHeading[known]));
        string? near = Spelling.Mistyped(stem, All.Except(unknownKeys)) ?? Spelling.Mistyped(stem, longHeadings);
        return near is null ? null : KeyOfHeading[Spelling.Fold(near)];
    }

    // The key that was probably meant.
    private string? Unknown(string heading, Place place, ProblemList problems)
    {
        if (IsNote(heading)) return null;
        if (Spelling.Find(heading, Keys.Input.Concat(Keys.Web).Except(_unknownKeys)) is not null)
        {
            string found = $"{Quote(heading)} cannot be set in a sheet";
            problems.Error(place, found, "set it in a YAML patch that names this 'sheet:'");
            return null;
        }

        string? meant = Meant(heading, _unknownKeys);
        string unknown = $"the column {Quote(heading)} is not known";
        string remedy = PaperHeadings.IsOwn(heading) ? $"{ImportRemedy}; {NoteRemedy}" : NoteRemedy;
        if (meant is null) problems.Warning(place, $"{unknown}, so it is not read", remedy);
        else problems.Error(place, unknown, $"did you mean '{meant}'? Or, {NoteRemedy}");
        return meant;
    }

    // Notes, and the end addresses that an export adds.
    [GeneratedRegex(
        @"^(#|notes?\b|comment|remark|description|location|position|notiz|bemerkung|kommentar|remarque|" +
        @"(end|last)[ _-]?(univ|addr|chan|slot|$))", RegexOptions.IgnoreCase)]
    private static partial Regex Note();
}
