using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Written;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Compiling;

/// <summary>Gives each output of one node its driver, device and waveform.</summary>
internal sealed class LaneChooser(Board board, IReadOnlyDictionary<WrittenOutput, OutputPlan> plans, ProblemList problems)
{
    private const int LoneSpiGpio = 10, DefaultSymbolBits = 4;
    private const string PioDevice = "/dev/pio0";

    private DriverKind Parallel => board.HasPio ? DriverKind.Pio : DriverKind.Dpi;

    private string ParallelName => Parallel.ToString().ToLowerInvariant();

    public List<LanePlan> Choose(IReadOnlyList<WrittenOutput> all)
    {
        WrittenOutput[] outputs = [.. WithOwnPins(all).Where(output => !output.DriverIsWrong)];
        bool lone = all.Count(output => output.Driver != DriverKind.Virtual) == 1;

        // Away from a Pi, an output that asks for dpi says that the board may be one where auto means the same.
        DriverKind auto = board == Board.Any && all.Any(output => output.Driver == DriverKind.Dpi) ? DriverKind.Dpi : Parallel;
        var byDriver = outputs.ToLookup(output => output.Driver ?? (lone && output.Gpio == LoneSpiGpio ? DriverKind.Spi : auto));
        CheckDpiIsAlone(byDriver);

        LanePlan?[] lanes =
        [
            .. byDriver[DriverKind.Spi].Select(Spi),
            ParallelLane(DriverKind.Pio, [.. byDriver[DriverKind.Pio]]),
            ParallelLane(DriverKind.Dpi, [.. byDriver[DriverKind.Dpi]]),
            .. byDriver[DriverKind.Virtual].Select(Virtual),
        ];
        foreach (var sharers in lanes.OfType<LanePlan>().GroupBy(lane => lane.Device.Key).Where(sharers => sharers.Count() > 1))
        {
            sharers.Last().Outputs[0].Written.Fields.Refuse(
                "device", $"{Quote(sharers.Key)} already drives {sharers.First().Outputs[0].Written.Title}",
                "give each a device of its own");
        }
        return [.. lanes.OfType<LanePlan>()];
    }

    private IEnumerable<WrittenOutput> WithOwnPins(IEnumerable<WrittenOutput> outputs)
    {
        foreach (var pin in outputs.Where(output => output.Gpio is not null).GroupBy(output => output.Gpio))
        {
            foreach (WrittenOutput later in pin.Skip(1))
            {
                problems.Error(
                    later.Fields.PlaceOf("gpio"),
                    $"GPIO {pin.Key} already drives {pin.First().Title}, on line {pin.First().Fields.Place.Line}",
                    "use another pin, or if the strips are chained, make them segments of one output");
            }
            yield return pin.First();
        }
    }

    private static void CheckDpiIsAlone(ILookup<DriverKind, WrittenOutput> byDriver)
    {
        if (byDriver[DriverKind.Dpi].FirstOrDefault() is not { } dpi) return;
        foreach (WrittenOutput other in byDriver[DriverKind.Spi].Concat(byDriver[DriverKind.Pio]))
            other.Fields.Refuse("driver", $"{dpi.Title} uses dpi, which takes over every header pin", "use one driver for all outputs");
    }

    private LanePlan? Spi(WrittenOutput output)
    {
        SpiBus? bus = board.SpiBusOn(output.Gpio!.Value);
        if (bus is null && output.Device is null)
        {
            string pins = Spelling.List([.. board.SpiBuses.Select(known => $"{known.MosiGpio}")]);
            output.Fields.Refuse(
                "gpio", $"the spi driver cannot use GPIO {output.Gpio} on a {board.Name}", $"use GPIO {pins}, or 'driver: {ParallelName}'");
            return null;
        }
        if (bus is { Number: > 0 } && !board.HasPio)
        {
            problems.Warning(
                output.Fields.PlaceOf("gpio"), $"SPI bus {bus.Number} has no DMA here, so a busy Pi may tear a frame",
                "prefer 'driver: dpi'");
        }

        LanePlan? lane = Serial(output, DriverKind.Spi, output.Device ?? bus!.Path);
        if (board.HasPio || lane?.Device.Waveform is not SpiWaveform { TransferBytes: > SpiWaveform.LongestBroadcomTransfer } waveform)
            return lane;
        problems.Error(
            output.Fields.Place,
            $"a frame of {output.Title} is {waveform.TransferBytes} bytes, " +
            $"and a {board.Name} sends {SpiWaveform.LongestBroadcomTransfer} without a break",
            "split the strip over several outputs");
        return null;
    }

    private LanePlan? Virtual(WrittenOutput output)
    {
        if (output.Device is not null)
            problems.Warning(output.Fields.PlaceOf("device"), "a virtual output uses no device", "remove the key");
        return Serial(output, DriverKind.Virtual, null);
    }

    private LanePlan? Serial(WrittenOutput output, DriverKind driver, string? path)
    {
        if (!plans.TryGetValue(output, out OutputPlan? plan)) return null;
        StripWiring strip = WiringOf(plan);
        int symbolBits = output.SpiSymbol ?? DefaultSymbolBits;
        if (SpiWaveform.Choose(strip, board, symbolBits) is { } waveform)
            return new LanePlan(new DevicePlan(driver, path, waveform, [strip]), [plan]);
        output.Fields.Refuse(
            "chip", $"no SPI clock of a {board.Name} fits {strip.Chip.Name} with {symbolBits}-bit symbols", "try the other spi_symbol");
        return null;
    }

    private LanePlan? ParallelLane(DriverKind driver, WrittenOutput[] outputs)
    {
        int errors = problems.Errors;
        string? path = outputs.FirstOrDefault(output => output.Device is not null)?.Device;
        foreach (WrittenOutput output in outputs) CheckParallel(driver, output, path);
        if (outputs.Length == 0 || problems.Errors > errors || !outputs.All(plans.ContainsKey)) return null;

        OutputPlan[] members = [.. outputs.Select(output => plans[output])];
        StripWiring[] strips = [.. members.Select(WiringOf)];
        Waveform? waveform = driver == DriverKind.Pio ? PioWaveform.Choose(strips) : DpiWaveform.Choose(strips);
        if (waveform is null)
        {
            outputs[^1].Fields.Refuse(
                "chip", "these outputs share one frame, but their chips have no waveform in common", "move one kind to another Pi");
            return null;
        }

        var lane = new LanePlan(new DevicePlan(driver, path ?? (driver == DriverKind.Pio ? PioDevice : null), waveform, strips), members);
        if (outputs.Any(output => output.MaxFps != lane.MaxFps))
        {
            problems.Note(
                outputs.First(output => output.MaxFps == lane.MaxFps).Fields.PlaceOf("max_fps"), "these outputs share one frame",
                $"max_fps {lane.MaxFps} holds for all {outputs.Length} of them");
        }
        return lane;
    }

    private void CheckParallel(DriverKind driver, WrittenOutput output, string? path)
    {
        Fields fields = output.Fields;
        if (output.Device is not null && output.Device != path)
            fields.Refuse("device", $"all outputs of this driver share one device, and another names {Quote(path!)}", "name the same one");
        if (output.SpiSymbol is not null)
            problems.Warning(fields.PlaceOf("spi_symbol"), "'spi_symbol' needs the spi driver", "set 'driver: spi', or remove it");

        if (driver == DriverKind.Pio)
        {
            if (!board.HasPio) fields.Refuse("driver", $"only a Pi 5 has PIO, and this is a {board.Name}", "use 'driver: dpi'");
            return;
        }
        if (output.Gpio < DpiWaveform.FirstGpio)
        {
            fields.Refuse(
                "gpio", $"the dpi driver cannot use GPIO {output.Gpio}", $"use GPIO {DpiWaveform.FirstGpio} to {DpiWaveform.LastGpio}");
        }
        if (plans.TryGetValue(output, out OutputPlan? plan) && plan.Map.Bytes > DpiWaveform.MostBytes)
        {
            problems.Error(
                fields.Place,
                $"{output.Title} has {plan.Map.Pixels} pixels, and dpi can send {DpiWaveform.MostBytes / plan.Map.Chip.BytesPerPixel}",
                "split the strip over several outputs");
        }
    }

    private static StripWiring WiringOf(OutputPlan plan) => new(plan.Gpio, plan.Map.Chip, plan.Map.Bytes);
}
