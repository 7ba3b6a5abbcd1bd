using System.CommandLine;
using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Running;
using PixelBridge.Show;
using PixelBridge.Status;

namespace PixelBridge.Commands;

internal sealed class TestCommand
{
    private const double SecondsAQuestion = 300;

    private readonly Argument<string> _pattern = new("PATTERN")
    {
        Description = "A colour (red, '#ffb060'), dies, chase, count, pixel, byte, analyser, order (asks what you see), or off",
    };

    private readonly Argument<int?> _number =
        new("NUMBER") { Description = "Which pixel or wire byte, from 1", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _output = new("--output") { Description = "Only this output [default: all]", HelpName = "NAME" };
    private readonly Option<string> _colour = new("--colour") { Description = "For chase and pixel", HelpName = "COLOUR" };
    private readonly Option<double> _seconds =
        Options.Number<double>("--seconds", "How long", 0.1, TestRequest.MostSeconds, TestRequest.DefaultSeconds);
    private readonly Option<string> _patch =
        new("--patch") { Description = "The patch to use if no daemon runs", DefaultValueFactory = _ => Options.DefaultPatch };
    private readonly Option<bool> _virtual = new("--virtual") { Description = "If no daemon runs, drive simulated strips" };
    private readonly Option<string> _web = DaemonClient.WebOption(), _state = Options.State(), _node = Options.Node();

    public static Command Create()
    {
        var test = new TestCommand();
        var command = new Command("test", "Show a test pattern, through the daemon if one runs")
        {
            test._pattern, test._number, test._output, test._colour, test._seconds,
            test._web, test._state, test._patch, test._node, test._virtual,
        };
        command.SetAction((call, _) => test.Run(call));
        return command;
    }

    private async Task<int> Run(ParseResult call)
    {
        string word = call.GetRequiredValue(_pattern).ToLowerInvariant();
        bool isColour = TestRequest.ParseColour(word) is not null;
        if (!isColour && word is not ("off" or "order") && !TestRequest.Patterns.Contains(word))
        {
            throw new UsageException(
                $"'{word}' is not a pattern; use a colour, {string.Join(", ", TestRequest.Patterns.Skip(1))}, order or off.");
        }
        var (pattern, colour) = isColour ? ("colour", word) : (word, call.GetValue(_colour));
        var request = new TestRequest(pattern, colour, call.GetValue(_number), call.GetValue(_output), call.GetValue(_seconds));

        using var daemon = new DaemonClient(call.GetValue(_web), call.GetRequiredValue(_patch), call.GetValue(_state));
        if (await daemon.Status() is not { } status)
        {
            return word == "off" || call.GetValue(_web) is not null
                ? throw new FailureException(daemon.Unreachable)
                : await RunAlone(request, call);
        }

        string key = DaemonClient.ReadKey(call.GetValue(_state));
        if (word == "order")
            return await FindOrder(request, [.. status.Outputs.Select(OrderOf)], test => daemon.Show(test, key), call.Output());
        await daemon.Show(word == "off" ? null : request, key);
        call.Output().WriteLine(word == "off"
            ? "The strips follow the console again."
            : $"Showing {word} for {request.Seconds} s; 'pixelbridge test off' ends it sooner.");
        return ExitCode.Success;
    }

    private async Task<int> RunAlone(TestRequest request, ParseResult call)
    {
        if (!call.GetValue(_virtual) && StripUsers.OtherPixelBridge(SystemFiles.Local) is { } other)
            throw new FailureException($"{other} has the strips, but no web API answers; give its address with --web, or stop it.");
        var options = new NodeOptions(call.GetRequiredValue(_patch), StateFolder.Choose(null))
        {
            Host = call.GetValue(_node) ?? Environment.MachineName,
            Virtual = call.GetValue(_virtual),
            Reception = Reception.None,
        };
        PatchResult result = PatchLoader.Load(options.PatchPath, options.Target);
        if (result.Plan is not { } plan)
        {
            throw new FailureException(
                $"No daemon runs, and the patch cannot be used. {result.Problems.MinBy(problem => problem.Severity)}");
        }

        using var interrupt = new Interrupt();
        using var node = new Node(options, NullLogger.Instance);
        node.Apply(plan, interrupt.Token);
        Task Show(TestRequest? test)
        {
            node.ShowPattern(test is null
                ? null
                : test.ToPattern(node.Stage.Node.Outputs, Clock.Now, out string mistake) ?? throw new UsageException(mistake));
            return Task.CompletedTask;
        }

        if (request.Pattern == "order")
        {
            return await FindOrder(
                request, [.. node.Stage.Node.Outputs.Select(output => (output.Name, output.Map.Order))], Show, call.Output(), interrupt);
        }
        await Show(request);
        call.Output().WriteLine($"Showing {call.GetRequiredValue(_pattern)} for {request.Seconds} s; Ctrl+C ends it sooner.");
        interrupt.Token.WaitHandle.WaitOne(TimeSpan.FromSeconds(request.Seconds!.Value));
        if (node.Stage.Lanes.Select(lane => lane.Device.Fault).FirstOrDefault(fault => fault is not null) is { } fault)
            throw new FailureException(fault);
        return ExitCode.Success;
    }

    private static (string Name, string Order) OrderOf(OutputStatus output) => (output.Name, output.Order);

    private static async Task<int> FindOrder(
        TestRequest request, (string Name, string Order)[] outputs, Func<TestRequest?, Task> show, TextWriter output,
        Interrupt? outer = null)
    {
        var chosen =
            outputs.Where(each => request.Output is null || each.Name.Equals(request.Output, StringComparison.OrdinalIgnoreCase)).ToArray();
        if (chosen is not [var (name, order)])
            throw new UsageException($"Name one output with --output: {string.Join(", ", outputs.Select(each => each.Name))}.");

        // Reading the terminal blocks, so it has a thread of its own and Ctrl+C can still end the pattern.
        using Interrupt? own = outer is null ? new Interrupt() : null;
        Task Light(int number) => show(new TestRequest("byte", Number: number, Output: name, Seconds: SecondsAQuestion));
        Task<string?> asking = Task.Run(() => OrderDialogue.Ask(order, Light, Console.In, output));
        await Task.WhenAny(asking, Task.Delay(Timeout.Infinite, (outer ?? own!).Token));
        await show(null);
        if (!asking.IsCompleted || await asking is not { } found) throw new FailureException("Stopped before every byte was named.");
        output.WriteLine(found == order
            ? $"\nThe patch is right as it is: {name} has order: {found}"
            : $"\nAdd this to output {name} in the patch:\n  order: {found}");
        return ExitCode.Success;
    }
}
