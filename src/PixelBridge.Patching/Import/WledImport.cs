using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Import;

/// <summary>WLED's <c>cfg.json</c>. Its network sections are never read.</summary>
internal sealed class WledImport
{
    private const int Wwa = 21;
    private const int Rgb = 22;
    private const int Rgbw = 30;
    private const int SingleRgb = 1;
    private const int SingleDimmerRgb = 2;
    private const int MultiRgb = 4;
    private const int MultiDimmerRgb = 5;
    private const int MultiRgbw = 6;
    private const int NoOverride = 255;
    private const int MostLeds = ushort.MaxValue;
    private const int Slots = Dmx.Merging.Universe.Slots;
    private const string Supply = "psu";

    private static readonly string[] Orders = ["grb", "rgb", "brg", "rbg", "bgr", "gbr"];

    private readonly Json _root;
    private readonly Json _led;
    private readonly Json _live;
    private readonly Draft _draft;
    private readonly int _mode;
    private readonly Address _address;

    private WledImport(Json root, Draft draft)
    {
        _root = root;
        _led = root["hw"]["led"];
        _live = root["if"]["live"];
        _draft = draft;
        Json dmx = _live["dmx"];
        int universe = dmx["uni"].Whole(1, 0, ushort.MaxValue);
        int slot = Math.Max(1, dmx["addr"].Whole(1, 0, Slots - 2));
        _address = new Address(universe, slot);
        _mode = dmx["mode"].Whole(MultiRgb);
        if (_mode is SingleRgb or SingleDimmerRgb or MultiRgb or MultiDimmerRgb or MultiRgbw) return;
        draft.Warn($"DMX mode {_mode} does not send pixels", "each pixel has red, green and blue channels instead");
        _mode = MultiRgb;
    }

    private bool HasMaster => _mode is SingleDimmerRgb or MultiDimmerRgb;

    public static void Read(Json root, Draft draft) => new WledImport(root, draft).Read();

    private void Read()
    {
        int milliamps = _led["ins"].Items.Any(bus => PerLed(bus) > 0) ? _led["maxpwr"].Whole(0) : 0;
        foreach (var (index, bus) in _led["ins"].Items.Index().OrderBy(bus => bus.Item["start"].Whole(0)))
            ReadBus(bus, $"output {index + 1}", milliamps > 0);

        int port = _live["port"].Whole(5568);
        string? protocol = port switch { 5568 => "sacn", 6454 => "artnet", 4048 => "ddp", _ => null };
        if (protocol is null) _draft.Warn($"WLED listens on port {port}", "send sACN or Art-Net to the standard port");
        Mapping supply = _draft.Keys(("name", Supply), ("amps", milliamps / 1000.0));
        _draft.Top = _draft.Keys(
            ("name", Draft.Name(_root["id"]["name"].Text())),
            ("input", protocol is null ? null : _draft.Keys(("protocols", new[] { protocol }))),
            ("supplies", milliamps == 0 ? null : new[] { supply }));
        ListTheRest();
    }

    private void ReadBus(Json bus, string title, bool hasSupply)
    {
        int type = bus["type"].Whole(Rgb) & 0x7F;
        int pixels = bus["len"].Whole(1, 0, MostLeds);
        if (type is not (Wwa or Rgb or Rgbw) || pixels == 0)
        {
            string found = $"{title} is left out: it has {pixels} LEDs of type {type}";
            _draft.Warn(found, "only WS281x, SK6812 RGBW and WWA strips carry over");
            return;
        }
        if (!_draft.HasRoomFor(title)) return;

        if (type == Wwa)
        {
            string found = $"WLED mixes the whites of {title} itself";
            _draft.Warn(found, "its channels are now cool, warm, amber; check 'order'");
        }
        if (_mode == MultiRgbw && type != Rgbw)
        {
            string found = $"{title} gets four channels a pixel, but has three colours";
            _draft.Warn(found, "it now takes three, so patch it again on the console");
        }

        bool single = _mode is SingleRgb or SingleDimmerRgb;
        int start = single ? 0 : bus["start"].Whole(0, 0, MostLeds);
        int width = _mode == MultiRgbw ? 4 : 3;
        Address first = HasMaster ? _address with { Slot = _address.Slot + 1 } : _address;
        var all = new ChannelSpan(first, start + 1, width, Packing.Whole, Slots);
        Mapping segment = _draft.Keys(
            ("address", all.AddressOf(start * width)),
            ("pixels", pixels),
            ("skip", Positive(bus["skip"].Whole(0))),
            ("reverse", bus["rev"].IsOn() ? "yes" : null),
            ("group", single ? pixels : null),
            ("channels", type == Rgbw && width == 3 ? "rgb" : null),
            ("white", type == Rgbw ? White(bus, title) : null),
            ("master", HasMaster ? _address : null));

        int own = hasSupply || PerLed(bus) == 0 ? 0 : bus["maxpwr"].Whole(0);
        double gamma = _live["no-gc"].IsOn(absent: true) ? 1 : _root["light"]["gc"]["col"].Number(1);
        int brightness = _root["light"]["scale-bri"].Whole(100);
        Mapping output = _draft.Keys(
            ("name", title),
            ("chip", type switch { Wwa => "sk6812-wwa", Rgbw => "sk6812-rgbw", _ => "sk6812" }),
            ("order", type == Wwa ? null : Order(bus["order"], type == Rgbw)),
            ("gamma", gamma > 1 ? gamma : null),
            ("brightness", brightness < 100 ? $"{brightness}%" : null),
            ("supply", hasSupply ? Supply : null),
            ("max_amps", own > 0 ? own / 1000.0 : null),
            ("die_ma", DieMilliamps(bus, type == Rgbw ? 4 : 3, title)),
            ("segments", new[] { segment }));
        _draft.Outputs.Add(output with { Remark = $"On the ESP's pin {bus["pin"].Items.FirstOrDefault().Text()}" });
    }

    // Milliamps of one LED at full. Zero switches the limiter off.
    private int PerLed(Json bus) => bus["ledma"].Whole(_led["ledma"].Whole(55));

    // A figure below an SK6812's, or 255, is for a 12 V strip, and would let a 5 V one draw more than its budget.
    private double? DieMilliamps(Json bus, int dies, string title)
    {
        const int Sk6812Die = 13;
        int perLed = PerLed(bus);
        if (perLed >= Sk6812Die * dies && perLed < byte.MaxValue) return (double)perLed / dies;
        if (perLed > 0)
            _draft.Warn($"the current per LED of {title} is not an SK6812's", "the chip's is used, so see 'die_ma'");
        return null;
    }

    private static int? Positive(int number) => number > 0 ? number : null;

    // The high half trades white with a place on the wire: where GRB has its B, G or R.
    private static string Order(Json order, bool hasWhite)
    {
        int code = order.Whole(0, 0, byte.MaxValue);
        char[] dies = [.. Orders.ElementAtOrDefault(code & 0x0F) ?? Orders[0], 'w'];
        int place = (code >> 4) switch { 1 => 2, 2 => 0, 3 => 1, _ => 3 };
        if (!hasWhite) return new string(dies, 0, 3);
        (dies[place], dies[3]) = (dies[3], dies[place]);
        return new string(dies);
    }

    private string? White(Json bus, string title)
    {
        const int None = 0;
        const int Brighter = 1;
        const int Accurate = 2;
        const int Dual = 3;
        int mode = _led["rgbwm"].Whole(NoOverride);
        if (mode == NoOverride) mode = bus["rgbwm"].Whole(None);
        string? white = mode switch
        {
            _ when _mode == MultiRgbw => null,
            None => "off",
            Brighter or Dual => "add",
            Accurate => "extract",
            _ => null,
        };
        if (white is null && mode != None)
        {
            string found = $"automatic white mode {mode} of {title} is left out";
            _draft.Warn(found, "see 'white', or send white from the console");
        }
        return white;
    }

    private void ListTheRest()
    {
        double timeout = _live["timeout"].Number(0) / 10;
        if (_live["timeout"].Exists)
            _draft.Warn($"WLED goes back to its effects {timeout} s after the signal stops", "see 'on_loss'");
        if (!_live["maxbri"].IsOn())
            _draft.Warn("WLED's brightness slider is left out", "the strips may now be brighter, so see 'brightness'");
        if (_root["light"]["scale-bri"].Whole(100) > 100)
            _draft.Warn("a brightness factor above 100% is left out", "raise the console's levels");
        if (_led["matrix"].Exists)
            _draft.Warn("the 2D matrix is left out", "set 'zigzag' and 'reverse', or map it on the console");
        if (_root["hw"]["com"].Items.Any())
            _draft.Warn("the colour order overrides are left out", "give them segments with other 'channels'");
        if (_live["offset"].Number(0) != 0)
            _draft.Warn($"the realtime LED offset of {_live["offset"].Number(0)} is left out", "use 'skip'");
        if (_live["mso"].IsOn())
            _draft.Warn("'use main segment only' is left out, as segments are not in this file", "check the addresses");
        if (_live["dmx"]["e131prio"].IsOn())
            _draft.Warn("the sACN priority filter is left out", "the highest priority wins");
        if (_led["cct"].IsOn())
            _draft.Warn("the white balance correction is left out", "see 'balance'");
        _draft.Warn("effects, presets, LED maps and network settings are left out", "play looks from the console");
    }
}
