namespace PixelBridge.Patching.Sheets;

/// <summary>
/// The headings of desks and drawing programs. Only an import reads them, so that a stored sheet keeps its meaning;
/// but ends and footprints, which light nothing, are compared in any sheet.
/// </summary>
internal static class PaperHeadings
{
    public const string Controller = "controller";
    public const string Direction = "direction";
    public const string Mode = "mode";
    public const string DeskNumber = "desk_number";
    public const string SlotsPerPixel = "slots_per_pixel";
    public const string End = "end_address";
    public const string EndUniverse = "end_universe";
    public const string Footprint = "footprint";

    public static readonly string[] Extents = [End, EndUniverse, Footprint];

    /// <summary>What a fixture is, in words that may give its chip, its colours or its pixels.</summary>
    public static readonly string[] Types =
        Words("type fixturetype instrumenttype insttype headtype stringtype striptype model fixture personality");

    /// <summary>Folded. Where a sheet has several for one key, the first here counts.</summary>
    public static readonly (string Key, string[] Spellings)[] All =
    [
        ("address", Words(
            "universeaddress uniaddr dmxaddress dmxaddr uaddress address addr dmx dmxno dmxpatch patch " +
            "startaddress startaddr addressstart firstaddress dmxstart dmxchannel startslot slot startchannel " +
            "startchan startch channelstart chanstart chstart firstchannel absoluteaddress absaddress absolute " +
            "absolutechannel start channel chan ch")),
        (Headings.Universe, Words("universe universestart firstuniverse dmxline")),
        ("pixels", Words(
            "pixels pixelcount numpixels numberofpixels noofpixels ledcount numleds numberofleds leds px " +
            "nodecount nodes cells count qty quantity")),
        ("name", Words(
            "name segment segmentname label legend headname fixturename modelname purpose prop fixture model")),
        (Headings.Output, Words("output outputname out port outputno outputnumber portno portnumber controllerport")),
        ("chip", Words("chip chiptype chipset ledtype pixeltype ic type")),
        (Controller, Words("controller controllername controllerno controllernumber")),
        (Direction, Words("direction dir datadirection")),
        (Mode, Words("mode fixturemode dmxmode gdtffixturemode")),
        (SlotsPerPixel, Words("channelsperpixel chperpixel chpixel channelspixel chpx channelspernode")),
        (End, Words(
            "endaddress endaddr addressend lastaddress dmxend endslot lastslot endchannel endchan endch " +
            "channelend chanend chend lastchannel end")),
        (EndUniverse, Words("enduniverse enduniv universeend lastuniverse")),
        (Footprint, Words(
            "footprint dmxfootprint channelcount chcount numchannels numberofchannels dmxchannels totalchannels " +
            "slots chans channels")),
        (DeskNumber, Words("channel chan ch fid fixtureid fixid headno userno usernumber")),
    ];

    private static readonly ILookup<string, string> KeysOfHeading =
        All.SelectMany(each => each.Spellings, (each, spelling) => (each.Key, spelling))
            .Concat(Types.Select(spelling => (Key: "type", spelling)))
            .ToLookup(each => each.spelling, each => each.Key);

    public static string Fold(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool IsOwn(string heading) => KeysOf(heading).Any();

    public static string? ExtentOf(string heading) => KeysOf(heading).FirstOrDefault(Extents.Contains);

    /// <summary>Whether an import can get the key from such a column.</summary>
    public static bool Gives(string key, string heading) =>
        KeysOf(heading).Any(own => own == key || (key == "pixels" && own is End or Footprint or Mode or "type"));

    private static IEnumerable<string> KeysOf(string heading) =>
        heading.StartsWith('#') ? [] : KeysOfHeading[Fold(heading)];

    private static string[] Words(string words) => words.Split(' ');
}
