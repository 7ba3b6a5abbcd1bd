using System.CommandLine;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Probe;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Setup;

namespace PixelBridge.Commands;

/// <param name="Output">The output's name; null for every one with SK6112 chips.</param>
/// <param name="Gpio">Where the strip is plugged in for the probe, if not at its own pin.</param>
internal sealed record ProbeCall(string PatchPath, string Host, string? Output = null, int? Gpio = null);

internal static class ProbeCommand
{
    private const string Chip = "sk6112";

    public static Command Create()
    {
        Argument<string> patch = Options.Patch();
        Option<string> node = Options.Node();
        Option<string> output = Options.Text("--output", "NAME", $"The output to probe [default: every {Chip}]");
        const string WhichPin = "The SPI pin that its strip is on for the probe [default: its own]";
        Option<int> gpio = Options.Number("--gpio", WhichPin, 0, PioWaveform.LastGpio);
        var command = new Command("probe", "Count an SK6112 strip's chips and read their current rating")
        {
            patch, output, gpio, node,
        };
        command.SetAction(call =>
        {
            var asked = new ProbeCall(
                PatchPath: call.GetRequiredValue(patch),
                Host: call.HostOf(node),
                Output: call.GetValue(output),
                Gpio: call.GivenValue(gpio));
            return Run(asked, SystemFiles.Local.Board, new ChainProbe(SystemFiles.Local), call.Output());
        });
        return command;
    }

    public static int Run(ProbeCall call, Board board, ChainProbe probe, TextWriter writer)
    {
        PatchResult result = PatchLoader.Load(call.PatchPath, new Target(board, call.Host));
        var diagnosis = new Diagnosis();
        IEnumerable<Problem> errors = result.Problems.Where(problem => problem.Severity == Severity.Error);
        foreach (Problem error in errors) diagnosis.Problem(error.ToString());
        if (result.Plan is { } plan)
        {
            NodePlan node = plan.NodeOf(call.Host) ??
                throw new UsageException($"The patch has no output for node '{call.Host}'.");
            foreach (OutputPlan output in Choose(node, call)) Probe(node, output, call.Gpio, board, probe, diagnosis);
        }
        diagnosis.Write(writer);
        return diagnosis.Problems == 0 ? ExitCode.Success : ExitCode.Problems;
    }

    private static OutputPlan[] Choose(NodePlan node, ProbeCall call)
    {
        string names = string.Join(", ", node.Outputs.Select(output => output.Name));
        bool IsChosen(OutputPlan output) => call.Output is null
            ? output.Map.Chip.Name == Chip
            : output.Name.Equals(call.Output, StringComparison.OrdinalIgnoreCase);

        OutputPlan[] chosen = [.. node.Outputs.Where(IsChosen)];
        if (chosen.Length == 0 && call.Output is null)
        {
            throw new UsageException(
                $"No output has 'chip: {Chip}', the only part that answers. " +
                $"To try one anyway, name it with --output: {names}.");
        }
        if (chosen.Length == 0) throw new UsageException($"There is no output '{call.Output}', only {names}.");
        if (chosen.Length > 1 && call.Gpio is not null)
            throw new UsageException($"--gpio is for one strip; name it with --output: {names}.");
        return chosen;
    }

    private static void Probe(
        NodePlan node, OutputPlan output, int? gpio, Board board, ChainProbe probe, Diagnosis diagnosis)
    {
        if (board.SpiBusOn(gpio ?? output.Gpio) is not { } bus)
        {
            diagnosis.Problem(
                $"Output {output.Name}: GPIO {gpio ?? output.Gpio} is not an SPI data pin. Plug the strip into " +
                $"the probe circuit on GPIO 10, and add --output \"{output.Name}\" --gpio 10.");
            return;
        }
        if (probe.OtherUser(bus.Number) is { } user)
        {
            diagnosis.Problem(
                $"{user} is driving strips, so nothing was sent. Stop it first, which ends the show on this node: " +
                "for the service, 'sudo systemctl stop pixelbridge'.");
            return;
        }

        DevicePlan device = node.LaneOf(output).Device;
        string path = device.Driver == DriverKind.Spi && bus.MosiGpio == output.Gpio ? device.Path! : bus.Path;
        try
        {
            ProbeReport.Judge(output, bus, probe.Ask(path, bus.MosiGpio, output.Map.Pixels), diagnosis);
        }
        catch (DeviceException e)
        {
            // The driver's remedy ends with an option that only run has.
            diagnosis.Problem($"Output {output.Name}: {e.Message.Replace(" Away from a Pi, add --virtual.", "")}");
        }
    }
}
