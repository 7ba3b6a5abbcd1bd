using System.Text.RegularExpressions;
using PixelBridge.Dmx;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Config;

/// <summary>Reads one entry of <c>outputs</c>.</summary>
internal sealed partial class OutputReader(
    InputSettings input, IReadOnlyList<SupplyPlan> supplies, IReadOnlyList<ShowPlan> shows, ProblemList problems)
{
    public const double LeastAmps = 0.01;
    public const double MostAmps = 999;

    private const int LastGpio = 27;

    private static readonly string[] DriverNames = ["auto", "spi", "dpi", "pio", "virtual"];

    private readonly Dictionary<string, SupplyPlan> _supplies =
        supplies.ToDictionary(supply => supply.Name, StringComparer.OrdinalIgnoreCase);

    private readonly ILookup<string, SupplyPlan> _alikeSupplies =
        supplies.ToLookup(supply => Accents.Apart(supply.Name), StringComparer.OrdinalIgnoreCase);

    public OutputConfig Read(PatchValue value)
    {
        var fields = new Fields(value, "an output", Keys.Output, problems);
        fields.Require("gpio", "10");
        fields.Require("chip", "sk6812");
        string gpioRemedy = $"use the pin's GPIO (BCM) number, from 0 to {LastGpio}: header pin 19 is GPIO 10";
        int? gpio = fields.Value("gpio", ParseGpio, gpioRemedy);
        Chip? chip = ChipReader.Read(fields);
        string? driver = fields.Word("driver", DriverNames);
        var fallbacks = new FallbackReader(fields, chip, shows);
        Fallback start = fallbacks.ReadStart();
        Fallback loss = fallbacks.ReadLoss();

        string title = fields.Name("name") ?? $"gpio{gpio}";
        string order = SegmentReader.ReadOrder(fields, chip) ?? chip?.Order ?? "";
        return new OutputConfig(fields, title, gpio, chip, order, ReadSegments(fields, chip))
        {
            Driver = driver is null or "auto" ? null : Enum.Parse<DriverKind>(driver, ignoreCase: true),
            DriverIsWrong = driver is null && fields.Has("driver"),
            Device = fields.Name("device"),
            SpiSymbol = fields.Either("spi_symbol", 4, 8),
            MaxFps = fields.Number("max_fps", 1, 10_000, "fps"),
            StartShow = start.Show,
            LossShow = loss.Show,
            Loss = loss.Plan,
            HoldsOnStop = fields.Word("on_stop", ["blackout", "hold"]) == "hold",
            Colour = ColourReader.Read(fields, chip, problems) with
            {
                StartLook = start.Look,
                LossLook = loss.Look ?? default,
            },
            Dither = ReadDither(fields),
            MaxAmps = fields.Number("max_amps", LeastAmps, MostAmps, "A"),
            Supply = ReadSupply(fields),
            DieMilliamps = fields.Number("die_ma", 0.1, 1000, "mA"),
            Node = fields.Name("node"),
        };
    }

    private static bool? ReadDither(Fields fields)
    {
        if (fields["dither"] is Scalar scalar && Spelling.Fold(scalar.Text) == "auto") return null;
        return fields.Value("dither", Quantities.Switch, "use auto, on or off");
    }

    private static int? ParseGpio(string text) =>
        Quantities.Whole(GpioPrefix().Replace(text, "")) is { } gpio and >= 0 and <= LastGpio ? (int)gpio : null;

    private SupplyPlan? ReadSupply(Fields fields)
    {
        if (fields.Name("supply") is not { } name) return null;
        if (_supplies.TryGetValue(name, out SupplyPlan? supply)) return supply;
        if (_alikeSupplies[Accents.Apart(name)].FirstOrDefault() is { } alike) return alike;
        string remedy = _supplies.Count <= 20 && Spelling.Nearest(name, _supplies.Keys) is { } meant
            ? $"did you mean {Quote(meant)}?"
            : "list it with its amps under 'supplies:', or in a sheet fill in 'supply_amps'";
        fields.Refuse("supply", $"there is no supply {Quote(name)}", remedy);
        return null;
    }

    private SegmentConfig[] ReadSegments(Fields output, Chip? chip)
    {
        var reader = new SegmentReader(chip, input, problems);
        if (!output.Has("segments")) return [reader.Read(output, name: null, order: null, isFirst: true)];

        foreach (string key in Keys.Segment.Skip(1).Except(Keys.Shared).Where(output.Has))
        {
            string found = $"'{key}' stands on an output that has segments";
            output.Refuse(key, found, "move it into the segment that it is for");
        }
        return
        [
            .. output.Items("segments").TakeWhile(_ => !problems.IsFull).Select((item, index) =>
            {
                var fields = new Fields(item, "a segment", Keys.ListedSegment, problems);
                fields.Inherit(output);
                string? order = SegmentReader.ReadOrder(fields, chip);
                return reader.Read(fields, fields.Name("name"), order, isFirst: index == 0);
            }),
        ];
    }

    [GeneratedRegex(@"^(gpio|bcm)[ _]?", RegexOptions.IgnoreCase)]
    private static partial Regex GpioPrefix();
}
