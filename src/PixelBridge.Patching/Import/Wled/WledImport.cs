using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Import;

/// <summary>WLED's <c>cfg.json</c>. Its network sections are never read.</summary>
internal sealed class WledImport
{
    private const int MostLeds = ushort.MaxValue;
    private const int MostBuses = 256;
    private const int MostOverrides = 64;

    // As the milliamps of an LED, this stands for a WS2815.
    private const int Ws2815 = 255;
    private const string Supply = "psu";

    private readonly Json _root;
    private readonly Json _led;
    private readonly Json _live;
    private readonly Draft _draft;
    private readonly WledInput _input;
    private readonly WledMatrix? _matrix;
    private readonly int _offset;
    private readonly (int Start, int Length, int Order)[] _overrides;

    private WledImport(Json root, Draft draft)
    {
        _root = root;
        _led = root["hw"]["led"];
        _live = root["if"]["live"];
        _draft = draft;
        _input = new WledInput(_live, draft);
        _matrix = _input.IsSingle ? null : WledMatrix.Read(_led["matrix"], _live, draft);
        _offset = _live["offset"].Whole(0, -MostLeds, MostLeds);
        _overrides =
        [
            .. from each in root["hw"]["com"].Items.Take(MostOverrides)
               select (each["start"].Whole(0), each["len"].Whole(0), OrderOf(each)),
        ];
    }

    public static void Read(Json root, Draft draft) => new WledImport(root, draft).Read();

    private static int OrderOf(Json busOrOverride) => busOrOverride["order"].Whole(0, 0, byte.MaxValue);

    private void Read()
    {
        if (_led["ins"].Items.Count() > MostBuses)
            throw _led.Wrong($"there are over {MostBuses} outputs", ImportException.Resave);

        int milliamps = _led["ins"].Items.Any(bus => PerLed(bus) > 0) ? _led["maxpwr"].Whole(0) : 0;
        foreach (var (index, bus) in _led["ins"].Items.Index().OrderBy(bus => bus.Item["start"].Whole(0)))
            ReadBus(bus, index, milliamps > 0);

        Mapping supply = _draft.Keys(("name", Supply), ("amps", milliamps / 1000.0));
        _draft.Top = _draft.Keys(
            ("name", Draft.Name(_root["id"]["name"].Text())),
            ("input", _draft.Input(_input.Protocols)),
            ("supplies", milliamps == 0 ? null : new[] { supply }));
        ListTheRest();
    }

    private void ReadBus(Json bus, int index, bool hasSupply)
    {
        string title = $"output {index + 1}";
        int type = bus["type"].Whole(WledTypes.Rgb) & 0x7F;
        int pixels = bus["len"].Whole(1, 0, MostLeds);
        if (type is not (WledTypes.Wwa or WledTypes.Rgb or WledTypes.Rgbw))
        {
            _draft.LeaveOut(title, $"it is {WledTypes.Describe(type)}", "the other outputs keep their channels");
            return;
        }
        if (!_draft.HasRoomFor(title)) return;

        // WLED 0.11 had one switch, for its only strip.
        bool isReversed = bus["rev"].IsOn() || (index == 0 && _led["rev"].IsOn());
        int skip = bus["skip"].Whole(0, 0, MostLeds);
        List<WledRun> runs = WledRun.Of(LedsOf(bus, pixels, skip, isReversed), skip, _matrix?.Width ?? 1);
        if (runs.Count == 0)
        {
            _draft.LeaveOut(title, "no channel lights any LED of it", "add it yourself if you need it");
            return;
        }

        var colours = new WledColours(type, WhiteModeOf(bus), _input);
        colours.ListDifferences(title, _draft);
        string? order = colours.OrderOf(runs[0].First);
        Mapping[] segments = [.. runs.Select(run => SegmentOf(run, colours, order))];
        int own = hasSupply || PerLed(bus) == 0 ? 0 : bus["maxpwr"].Whole(0);
        double gamma = _live["no-gc"].IsOn(absent: true) ? 1 : _root["light"]["gc"]["col"].Number(1);
        int brightness = _root["light"]["scale-bri"].Whole(100);
        Mapping output = _draft.Keys(
            ("name", title),
            ("chip", ChipOf(bus, type)),
            ("order", order),
            ("gamma", gamma > 1 ? gamma : null),
            ("brightness", brightness < 100 ? $"{brightness}%" : null),
            ("supply", hasSupply ? Supply : null),
            ("max_amps", own > 0 ? own / 1000.0 : null),
            ("die_ma", DieMilliamps(bus, type, title)),
            ("segments", segments));
        _draft.Outputs.Add(output with { Remark = $"On the ESP's pin {bus["pin"].Items.FirstOrDefault().Text()}" });
    }

    private IEnumerable<WledLed> LedsOf(Json bus, int pixels, int skip, bool isReversed)
    {
        int start = bus["start"].Whole(0, 0, MostLeds);
        int usual = OrderOf(bus);
        for (int place = 0; place < pixels; place++)
        {
            var (panel, cell) = CellOf(start + (isReversed ? pixels - 1 - place : place));
            yield return new WledLed(cell, OrderAt(start + skip + place, usual), panel);
        }
    }

    private (WledPanel? Panel, int Cell) CellOf(int led)
    {
        if (_matrix is null) return (null, _input.IsSingle ? Math.Min(0, led - _offset) : led - _offset);
        if (led < _matrix.Leds.Length) return _matrix.Leds[led];

        // LEDs after the picture keep their numbers, and those between the panels and its end are dark.
        return (null, led < _matrix.Width * _matrix.Height ? -1 : led);
    }

    // An override counts along the wire, skipped LEDs included, and keeps the output's white unless it has its own.
    private int OrderAt(int led, int usual)
    {
        foreach (var (start, length, order) in _overrides)
        {
            if (led >= start && led - start < length) return order > 0x0F ? order : order | (usual & 0xF0);
        }
        return usual;
    }

    private Mapping SegmentOf(WledRun run, WledColours colours, string? order)
    {
        bool isPanel = run.First.Panel is not null;
        int pixels = run.Leds.Length;
        int cell = isPanel ? 0 : Math.Min(run.First.Cell, run.Leds[^1].Cell);
        int cells = isPanel ? _matrix!.Width * _matrix.Height : pixels;
        long? ddpByte = _input.IsSingle ? null : _draft.DdpByte(null, cell * colours.Width, cells * colours.Width);
        (string, object?)[] line = [("pixels", pixels), ("reverse", run.First.Cell > cell ? "yes" : null)];
        return _draft.Keys(
        [
            ("address", _input.AddressOf(cell)),
            ("ddp_byte", ddpByte),
            .. isPanel ? run.MatrixKeys(_matrix!) : line,
            ("skip", Draft.Positive(run.Skip)),
            ("skip_after", Draft.Positive(run.SkipAfter)),
            ("group", _input.IsSingle ? pixels : null),
            ("order", colours.OrderOf(run.First) == order ? null : colours.OrderOf(run.First)),
            ("channels", colours.White is null ? null : "rgb"),
            ("white", colours.White),
            ("master", _input.Master),
        ]);
    }

    private int WhiteModeOf(Json bus)
    {
        const int NoOverride = 255;
        int mode = _led["rgbwm"].Whole(NoOverride);
        return mode == NoOverride ? bus["rgbwm"].Whole(0) : mode;
    }

    private string ChipOf(Json bus, int type) => type switch
    {
        WledTypes.Wwa => "sk6812-wwa",
        WledTypes.Rgbw => "sk6812-rgbw",
        _ => PerLed(bus) == Ws2815 ? "ws2815" : "ws2812b",
    };

    // Milliamps of one LED at full. Zero switches the limiter off.
    private int PerLed(Json bus) => bus["ledma"].Whole(_led["ledma"].Whole(55));

    // A figure below a 5 V chip's is for a 12 V strip, and would let a 5 V one draw more than its budget.
    private double? DieMilliamps(Json bus, int type, string title)
    {
        const int LeastDie = 13;
        int dies = type == WledTypes.Rgbw ? 4 : 3;
        int perLed = PerLed(bus);
        if (perLed >= LeastDie * dies && perLed < Ws2815) return (double)perLed / dies;
        if (perLed > 0 && ChipOf(bus, type) != "ws2815")
            _draft.Warn($"the current per LED of {title} is not its chip's", "the chip's is used, so see 'die_ma'");
        return null;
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
        if (_matrix is not null && _offset != 0)
            _draft.Warn($"the realtime LED offset of {_offset} is left out", "move the picture's address instead");
        if (_live["mso"].IsOn())
            _draft.Warn("'use main segment only' is left out, as segments are not in this file", "check the addresses");
        if (_live["dmx"]["e131prio"].IsOn())
            _draft.Warn("the sACN priority filter is left out", "the highest priority wins");
        if (_led["cct"].IsOn())
            _draft.Warn("the white balance correction is left out", "see 'balance'");
        const string Rest = "effects, presets, LED maps, WLED's own UDP streams and network settings are left out";
        _draft.Warn(Rest, "play looks from the console");
    }
}
