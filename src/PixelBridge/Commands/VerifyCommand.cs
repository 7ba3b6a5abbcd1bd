using System.CommandLine;
using System.Text.Json;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Chips;
using PixelBridge.Reports;
using PixelBridge.Setup.Verifying;
using PixelBridge.Setup.Verifying.Captures;

namespace PixelBridge.Commands;

internal sealed class VerifyCommand
{
    private readonly Argument<string> _patch = Options.Patch();

    private readonly Option<string> _capture =
        Options.Text("--capture", "FILE", "Judge a logic analyser's file instead: sigrok's .sr, VCD, or CSV");

    private readonly Option<string> _chip = Options.Text("--chip", "CHIP", "The chip that the capture is for")
        .OneOf([.. Chip.All.Select(chip => chip.Name)]);

    private readonly Option<string> _channel =
        Options.Text("--channel", "NAME", "The capture's channel, by name or number [default: all with pulses]");

    private readonly Option<string> _node = Options.Node();
    private readonly Option<bool> _json = Options.Json();

    public static Command Create()
    {
        var verify = new VerifyCommand();
        var command = new Command("verify", "Measure this Pi's own signal, or judge a logic analyser's capture")
        {
            verify._patch, verify._capture, verify._chip, verify._channel, verify._node, verify._json,
        };
        command.SetAction(verify.Run);
        return command;
    }

    public static Verification Measure(
        Bench bench, string patchPath, string host, TextWriter error, CancellationToken stopping)
    {
        PatchResult result = PatchLoader.Load(patchPath, new Target(bench.System.Board, host));
        error.WriteProblems(result.Problems.Where(problem => problem.Severity == Severity.Error));
        Plan plan = result.Plan ?? throw new FailureException("The patch cannot be used, so nothing was sent.");
        NodePlan node = plan.NodeOf(host) ?? throw new UsageException($"The patch has no output for node '{host}'.");
        if (StripUsers.OtherPixelBridge(bench.System) is { } other)
        {
            throw new FailureException(
                $"{other} has the strips, so nothing was sent. Stop it first, which ends the show on this node: " +
                "for the service, 'sudo systemctl stop pixelbridge'.");
        }

        try
        {
            void Warn(string text) => error.WriteLine($"warning: {Phrases.Printable(text)}");
            return new BoardVerifier(bench, node, Warn, stopping).Run();
        }
        catch (OperationCanceledException)
        {
            throw new FailureException("Stopped before everything was measured.");
        }
        catch (DeviceException e)
        {
            // The drivers' remedies name an option that only run and test have.
            throw new FailureException(e.Message.Replace("add --virtual", "use --capture"));
        }
    }

    private int Run(ParseResult call)
    {
        Verification found = call.GetValue(_capture) is { } path ? JudgeCapture(call, path) : MeasureBoard(call);
        if (call.GetValue(_json)) call.Output().WriteLine(JsonSerializer.Serialize(found, Json.Indented.Verification));
        else VerifyPrinter.Print(found, call.Output());
        return found.Ok ? ExitCode.Success : ExitCode.Problems;
    }

    private Verification MeasureBoard(ParseResult call)
    {
        if ((call.GetValue(_chip) ?? call.GetValue(_channel)) is not null)
            throw new UsageException("--chip and --channel go with --capture FILE; a patch names its own chips.");
        using var interrupt = new Interrupt();
        return Measure(Bench.Local, call.GetRequiredValue(_patch), call.HostOf(_node), call.Error(), interrupt.Token);
    }

    private Verification JudgeCapture(ParseResult call, string path)
    {
        if (call.GetResult(_patch) is { Tokens.Count: > 0 } || call.GetValue(_node) is not null)
            throw new UsageException("--capture takes no patch and no --node; name the chip with --chip.");
        Chip chip = Chip.All.FirstOrDefault(each => each.Name == call.GetValue(_chip)) ?? throw new UsageException(
            $"--capture needs --chip, one of {string.Join(", ", Chip.All.Select(each => each.Name))}.");
        try
        {
            using FileStream file = CaptureFile.Open(path);
            return CaptureVerifier.Run(file, chip, call.GetValue(_channel));
        }
        catch (CaptureException e)
        {
            throw new FailureException($"{path}: {e.Message}");
        }
    }
}
