using System.Text.RegularExpressions;
using PixelBridge.Dmx;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Config;

/// <summary>Reads one entry of <c>outputs</c>.</summary>
internal sealed partial class OutputReader(
    InputSettings input, IReadOnlyList<SupplyPlan> supplies, ProblemList problems)
{
    public const double LeastAmps = 0.01;
    public const double MostAmps = 999;

    private const int LastGpio = 27;
    private const string LossRemedy =
        "use hold, blackout, 'fade 3s' or a colour in quotes, such as \"#ffb060\": without quotes, # starts a comment";

    private static readonly string[] ChipNames = [.. Chip.All.Select(chip => chip.Name)];
    private static readonly string[] DriverNames = ["auto", "spi", "dpi", "pio", "virtual"];

    private readonly Dictionary<string, SupplyPlan> _supplies =
        supplies.ToDictionary(supply => supply.Name, StringComparer.OrdinalIgnoreCase);

    public OutputConfig Read(PatchValue value)
    {
        var fields = new Fields(value, "an output", Keys.Output, problems);
        fields.Require("gpio", "10");
        fields.Require("chip", "sk6812");
        string gpioRemedy = $"use the pin's GPIO (BCM) number, from 0 to {LastGpio}: header pin 19 is GPIO 10";
        int? gpio = fields.Value("gpio", ParseGpio, gpioRemedy);
        Chip? chip = fields.Word("chip", ChipNames) is { } name ? Chip.All.First(known => known.Name == name) : null;
        string? driver = fields.Word("driver", DriverNames);
        var (loss, look) = fields.Value("on_loss", ParseLoss, LossRemedy) ?? (new LossPlan(LossAction.Hold), default);
        if (look.White > 0 && chip is { Family: ChipFamily.Rgb })
        {
            string found = $"the colour has a white level, but {chip.Name} has no white die";
            fields.Refuse("on_loss", found, "use six digits");
        }

        string title = fields.Name("name") ?? $"gpio{gpio}";
        return new OutputConfig(fields, title, gpio, chip, ReadOrder(fields, chip), ReadSegments(fields, chip))
        {
            Driver = driver is null or "auto" ? null : Enum.Parse<DriverKind>(driver, ignoreCase: true),
            DriverIsWrong = driver is null && fields.Has("driver"),
            Device = fields.Name("device"),
            SpiSymbol = fields.Either("spi_symbol", 4, 8),
            MaxFps = fields.Number("max_fps", 1, 10_000, "fps"),
            Loss = loss with { Delay = ReadLossDelay(fields) },
            HoldsOnStop = fields.Word("on_stop", ["blackout", "hold"]) == "hold",
            Colour = ColourReader.Read(fields, chip, problems) with { LossLook = look },
            Dither = ReadDither(fields),
            MaxAmps = fields.Number("max_amps", LeastAmps, MostAmps, "A"),
            Supply = ReadSupply(fields),
            DieMilliamps = fields.Number("die_ma", 0.1, 1000, "mA"),
            Node = fields.Name("node"),
        };
    }

    private static TimeSpan ReadLossDelay(Fields fields) =>
        fields.Value("loss_delay", Quantities.Duration, "use a time such as 5s or 500ms") ?? default;

    private static bool? ReadDither(Fields fields)
    {
        if (fields["dither"] is Scalar scalar && Spelling.Fold(scalar.Text) == "auto") return null;
        return fields.Value("dither", Quantities.Switch, "use auto, on or off");
    }

    private static int? ParseGpio(string text) =>
        Quantities.Whole(GpioPrefix().Replace(text, "")) is { } gpio and >= 0 and <= LastGpio ? (int)gpio : null;

    private static (LossPlan, HexColour)? ParseLoss(string text)
    {
        if (HexColour.Parse(text) is { } look) return (new LossPlan(LossAction.Look), look);
        if (Fade().Match(text) is { Success: true } fade && Quantities.Duration(text[fade.Length..]) is { } time)
            return (new LossPlan(LossAction.Fade, Fade: time), default);
        return Spelling.Fold(text) switch
        {
            "hold" => (new LossPlan(LossAction.Hold), default),
            "blackout" => (new LossPlan(LossAction.Blackout), default),
            _ => null,
        };
    }

    private static string ReadOrder(Fields fields, Chip? chip)
    {
        if (fields.Text("order") is not { } text || chip is null) return chip?.Order ?? "";
        if (SegmentReader.IsPermutation(Spelling.Fold(text), chip.Dies)) return Spelling.Fold(text);
        string found = $"'order' is {Quote(text)}, but {chip.Name} has the dies {chip.Dies}";
        fields.Refuse("order", found, $"name each once: {chip.Order}");
        return chip.Order;
    }

    private SupplyPlan? ReadSupply(Fields fields)
    {
        if (fields.Name("supply") is not { } name) return null;
        if (_supplies.TryGetValue(name, out SupplyPlan? supply)) return supply;
        string remedy = _supplies.Count <= 20 && Spelling.Nearest(name, _supplies.Keys) is { } meant
            ? $"did you mean {Quote(meant)}?"
            : "list it with its amps under 'supplies:', or in a sheet fill in 'supply_amps'";
        fields.Refuse("supply", $"there is no supply {Quote(name)}", remedy);
        return null;
    }

    private SegmentConfig[] ReadSegments(Fields output, Chip? chip)
    {
        var reader = new SegmentReader(chip, input, problems);
        if (!output.Has("segments")) return [reader.Read(output, name: null, isFirst: true)];

        foreach (string key in Keys.Segment.Skip(1).Except(Keys.Shared).Where(output.Has))
        {
            string found = $"'{key}' stands on an output that has segments";
            output.Refuse(key, found, "move it into the segment that it is for");
        }
        return
        [
            .. output.Items("segments").TakeWhile(_ => !problems.IsFull).Select((item, index) =>
            {
                var fields = new Fields(item, "a segment", Keys.Segment, problems);
                fields.Inherit(output);
                return reader.Read(fields, fields.Name("name"), isFirst: index == 0);
            }),
        ];
    }

    [GeneratedRegex("^fade([_-]| *)", RegexOptions.IgnoreCase)]
    private static partial Regex Fade();

    [GeneratedRegex(@"^(gpio|bcm)[ _]?", RegexOptions.IgnoreCase)]
    private static partial Regex GpioPrefix();
}
