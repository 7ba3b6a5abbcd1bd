using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Compiling;

/// <summary>Gives each output of one node its driver, device and waveform.</summary>
internal sealed class LaneChooser(
    Board board, IReadOnlyDictionary<OutputConfig, OutputPlan> plans, ProblemList problems)
{
    private const int LoneSpiGpio = 10;
    private const int DefaultSymbolBits = 4;
    private const int PauseBitsWithoutDma = 1;

    private DriverKind Parallel => board.HasPio ? DriverKind.Pio : DriverKind.Dpi;

    private string ParallelName => Parallel.ToString().ToLowerInvariant();

    public List<LanePlan> Choose(IReadOnlyList<OutputConfig> all)
    {
        OutputConfig[] outputs = [.. WithOwnPins(all).Where(output => !output.DriverIsWrong)];
        bool lone = all.Count(output => output.Driver != DriverKind.Virtual) == 1;

        // Away from a Pi, an output that asks for dpi says that the board may be one where auto means the same.
        bool mayLackPio = board == Board.Any && all.Any(output => output.Driver == DriverKind.Dpi);
        DriverKind parallel = mayLackPio ? DriverKind.Dpi : Parallel;
        DriverKind Auto(OutputConfig output) => lone && output.Gpio == LoneSpiGpio ? DriverKind.Spi : parallel;
        var byDriver = outputs.ToLookup(output => output.Driver ?? Auto(output));
        CheckDpiIsAlone(byDriver);

        LanePlan?[] attempts =
        [
            .. byDriver[DriverKind.Spi].Select(Spi),
            ParallelLane(DriverKind.Pio, [.. byDriver[DriverKind.Pio]]),
            ParallelLane(DriverKind.Dpi, [.. byDriver[DriverKind.Dpi]]),
            .. byDriver[DriverKind.Virtual].Select(Virtual),
        ];
        List<LanePlan> lanes = [.. attempts.OfType<LanePlan>()];
        CheckDevicesDiffer(lanes, outputs);
        return lanes;
    }

    private void CheckDevicesDiffer(List<LanePlan> lanes, OutputConfig[] outputs)
    {
        OutputConfig FirstOutputOf(LanePlan lane) =>
            outputs.First(output => plans.GetValueOrDefault(output) == lane.Outputs[0]);

        foreach (var sharers in lanes.GroupBy(lane => lane.Device.Key).Where(sharers => sharers.Count() > 1))
        {
            string found = $"{Quote(sharers.Key)} already drives {FirstOutputOf(sharers.First()).Title}";
            FirstOutputOf(sharers.Last()).Fields.Refuse("device", found, "give each a device of its own");
        }
    }

    private IEnumerable<OutputConfig> WithOwnPins(IEnumerable<OutputConfig> outputs)
    {
        foreach (var pin in outputs.Where(output => output.Gpio is not null).GroupBy(output => output.Gpio))
        {
            foreach (OutputConfig later in pin.Skip(1))
            {
                problems.Error(
                    later.Fields.PlaceOf("gpio"),
                    $"GPIO {pin.Key} already drives {pin.First().Title}, on line {pin.First().Fields.Place.Line}",
                    "use another pin, or if the strips are chained, make them segments of one output");
            }
            yield return pin.First();
        }
    }

    private static void CheckDpiIsAlone(ILookup<DriverKind, OutputConfig> byDriver)
    {
        if (byDriver[DriverKind.Dpi].FirstOrDefault() is not { } dpi) return;
        foreach (OutputConfig other in byDriver[DriverKind.Spi].Concat(byDriver[DriverKind.Pio]))
        {
            string found = $"{dpi.Title} uses dpi, which shares the header with no other driver";
            other.Fields.Refuse("driver", found, "use one driver for all outputs");
        }
    }

    private LanePlan? Spi(OutputConfig output)
    {
        SpiBus? bus = board.SpiBusOn(output.Gpio!.Value);
        if (bus is null && output.Device is null)
        {
            string pins = Spelling.List([.. board.SpiBuses.Select(known => $"{known.MosiGpio}")]);
            string found = $"the spi driver cannot use GPIO {output.Gpio} on a {board.Name}";
            output.Fields.Refuse("gpio", found, $"use GPIO {pins}, or 'driver: {ParallelName}'");
            return null;
        }

        bool lacksDma = bus is { Number: > 0 } && !board.HasPio;
        int pauseBits = lacksDma ? PauseBitsWithoutDma : 0;
        LanePlan? lane = Serial(output, DriverKind.Spi, output.Device ?? bus!.Path, pauseBits);
        if (board.HasPio || lane?.Device.Waveform is not SpiWaveform waveform) return lane;
        if (lacksDma) WarnOfNoDma(output, bus!, waveform, lane.Device.Strips[0].Chip);
        if (waveform.TransferBytes <= SpiWaveform.LongestBroadcomTransfer) return lane;
        problems.Error(
            output.Fields.Place,
            $"a frame of {output.Title} is {waveform.TransferBytes} bytes, " +
            $"and a {board.Name} sends {SpiWaveform.LongestBroadcomTransfer} without a break",
            "split the strip over several outputs");
        return null;
    }

    private void WarnOfNoDma(OutputConfig output, SpiBus bus, SpiWaveform waveform, Chip chip)
    {
        string found = $"SPI bus {bus.Number} has no DMA here, so a busy Pi may tear a frame";
        if (waveform.LongestLow > chip.T0L.Most)
        {
            found += $", and its pause after each byte makes lows of {waveform.LongestLow:F0} ns " +
                     $"where {chip.Name} allows {chip.T0L.Most}";
        }
        problems.Warning(output.Fields.PlaceOf("gpio"), found, "prefer 'driver: dpi'");
    }

    private LanePlan? Virtual(OutputConfig output)
    {
        if (output.Device is not null)
            problems.Warning(output.Fields.PlaceOf("device"), "a virtual output uses no device", "remove the key");
        return Serial(output, DriverKind.Virtual, path: null, pauseBits: 0);
    }

    private LanePlan? Serial(OutputConfig output, DriverKind driver, string? path, int pauseBits)
    {
        if (!plans.TryGetValue(output, out OutputPlan? plan)) return null;
        StripWiring strip = WiringOf(plan);
        int symbolBits = output.SpiSymbol ?? DefaultSymbolBits;
        if (SpiWaveform.Choose(strip, board, symbolBits) is { } waveform)
            return new LanePlan(new DevicePlan(driver, path, waveform with { PauseBits = pauseBits }, [strip]), [plan]);
        string found = $"no SPI clock of a {board.Name} fits {strip.Chip.Name} with {symbolBits}-bit symbols";
        output.Fields.Refuse("chip", found, "try the other spi_symbol");
        return null;
    }

    private LanePlan? ParallelLane(DriverKind driver, OutputConfig[] outputs)
    {
        int errors = problems.Errors;
        string? path = outputs.FirstOrDefault(output => output.Device is not null)?.Device;
        foreach (OutputConfig output in outputs) CheckParallel(driver, output, path);
        StripWiring[] strips = [.. outputs.Where(plans.ContainsKey).Select(output => WiringOf(plans[output]))];
        if (strips.Length == 0) return null;

        Waveform? waveform = driver == DriverKind.Pio ? PioWaveform.Choose(strips) : DpiWaveform.Choose(strips);
        if (waveform is DpiWaveform dpi)
        {
            foreach (OutputConfig output in outputs) CheckDpiLength(output, dpi.RoomBytes);
        }
        if (problems.Errors > errors || strips.Length < outputs.Length) return null;
        if (waveform is null)
        {
            const string Found = "these outputs share one frame, but their chips have no waveform in common";
            outputs[^1].Fields.Refuse("chip", Found, "move one kind to another Pi");
            return null;
        }

        if (waveform is DpiWaveform fitted) WarnOfSmallMargin(fitted, outputs, strips);
        if (driver == DriverKind.Pio) path ??= PioWaveform.Device;
        OutputPlan[] members = [.. outputs.Select(output => plans[output])];
        var lane = new LanePlan(new DevicePlan(driver, path, waveform, strips), members);
        if (outputs.Any(output => output.MaxFps != lane.MaxFps))
        {
            OutputConfig slowest = outputs.First(output => output.MaxFps == lane.MaxFps);
            problems.Note(
                slowest.Fields.PlaceOf("max_fps"), "these outputs share one frame",
                $"max_fps {lane.MaxFps} holds for all {outputs.Length} of them");
        }
        return lane;
    }

    private void CheckParallel(DriverKind driver, OutputConfig output, string? path)
    {
        Fields fields = output.Fields;
        if (output.Device is not null && output.Device != path)
        {
            string found = $"all outputs of this driver share one device, and another names {Quote(path!)}";
            fields.Refuse("device", found, "name the same one");
        }
        if (output.SpiSymbol is not null)
        {
            const string Found = "'spi_symbol' needs the spi driver";
            problems.Warning(fields.PlaceOf("spi_symbol"), Found, "set 'driver: spi', or remove it");
        }

        if (driver == DriverKind.Pio)
        {
            if (!board.HasPio)
                fields.Refuse("driver", $"only a Pi 5 has PIO, and this is a {board.Name}", "use 'driver: dpi'");
            return;
        }
        if (output.Gpio < DpiWaveform.FirstGpio)
        {
            string found = $"the dpi driver cannot use GPIO {output.Gpio}";
            fields.Refuse("gpio", found, $"use GPIO {DpiWaveform.FirstGpio} to {DpiWaveform.LastGpio}");
        }
    }

    private void CheckDpiLength(OutputConfig output, int mostBytes)
    {
        if (!plans.TryGetValue(output, out OutputPlan? plan) || plan.Map.Bytes <= mostBytes) return;
        int most = mostBytes / plan.Map.Chip.BytesPerPixel;
        string found = $"{output.Title} has {plan.Map.Pixels} pixels, and dpi can send {most}";
        problems.Error(output.Fields.Place, found, "split the strip over several outputs");
    }

    private void WarnOfSmallMargin(DpiWaveform waveform, OutputConfig[] outputs, StripWiring[] strips)
    {
        OutputConfig nearest = outputs.MinBy(output => waveform.Clearance(output.Chip!))!;
        double margin = waveform.Clearance(nearest.Chip!);
        if (margin >= PulseShape.Margin) return;

        string chips = string.Join(", ", strips.Select(strip => strip.Chip.Name).Distinct());
        string found = $"these chips share dpi's pulses ({chips}), so one is only {margin:0.#} ns inside " +
                       $"what {nearest.Chip!.Name} allows, where {PulseShape.Margin} is usual";
        const string Remedy = "'driver: pio' on a Pi 5 keeps the usual margin, or move one kind to another Pi";
        problems.Warning(nearest.Fields.PlaceOf("chip"), found, Remedy);
    }

    private static StripWiring WiringOf(OutputPlan plan) => new(plan.Gpio, plan.Map.Chip, plan.Map.Bytes);
}
