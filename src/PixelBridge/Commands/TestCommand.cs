using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using PixelBridge.Engine.Layers;
using PixelBridge.Hardware;
using PixelBridge.Hosting;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

internal sealed class TestCommand
{
    private const double SecondsAQuestion = 300;

    private readonly Argument<string> _pattern = new("PATTERN")
    {
        Description =
            "A colour (red, '#ffb060'), dies, chase, count, pixel, byte, analyser, order (asks what you see), or off",
    };

    private readonly Argument<int?> _number = new("NUMBER")
    {
        Description = "Which pixel or wire byte, from 1",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<double> _seconds =
        Options.Number<double>("--seconds", "How long", 0.1, TestRequest.MostSeconds, TestRequest.DefaultSeconds);

    private readonly Option<string> _patch =
        Options.Text("--patch", null, "The patch to use if no daemon runs", Options.DefaultPatch);

    private readonly Option<string> _output = Options.Text("--output", "NAME", "Only this output [default: all]");
    private readonly Option<string> _colour = Options.Text("--colour", "COLOUR", "For chase and pixel");
    private readonly Option<bool> _virtual = Options.Switch("--virtual", "If no daemon runs, drive simulated strips");
    private readonly Option<string> _web = DaemonClient.WebOption();
    private readonly Option<string> _state = Options.State();
    private readonly Option<string> _node = Options.Node();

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
        TestRequest request = RequestOf(word, call);
        string? web = call.GetValue(_web);
        using var daemon = new DaemonClient(web, call.GetRequiredValue(_patch), call.GetValue(_state));
        if (await daemon.Status() is not { } status)
        {
            if (word == "off" || web is not null) throw new FailureException(daemon.Unreachable);
            return await RunAlone(request, call);
        }

        string key = DaemonClient.ReadKey(call.GetValue(_state));
        if (word == "order")
        {
            using var interrupt = new Interrupt();
            var strip = ChooseOne(request, [.. status.Outputs.Select(output => (output.Name, output.Order))]);
            return await FindOrder(strip, test => daemon.Show(test, key), call.Output(), interrupt.Token);
        }
        await daemon.Show(word == "off" ? null : request, key);
        call.Output().WriteLine(word == "off"
            ? "The strips follow the console again."
            : $"Showing {word} for {request.Seconds} s; 'pixelbridge test off' ends it sooner.");
        return ExitCode.Success;
    }

    private TestRequest RequestOf(string word, ParseResult call)
    {
        bool isColour = NamedColours.Parse(word) is not null;
        if (!isColour && word is not ("off" or "order") && !TestRequest.Patterns.Contains(word))
        {
            string patterns = string.Join(", ", TestRequest.Patterns.Skip(1));
            throw new UsageException($"'{word}' is not a pattern; use a colour, {patterns}, order or off.");
        }
        return new TestRequest(
            Pattern: isColour ? "colour" : word,
            Colour: isColour ? word : call.GetValue(_colour),
            Number: call.GetValue(_number),
            Output: call.GetValue(_output),
            Seconds: call.GetValue(_seconds));
    }

    private async Task<int> RunAlone(TestRequest request, ParseResult call)
    {
        if (!call.GetValue(_virtual) && StripUsers.OtherPixelBridge(SystemFiles.Local) is { } other)
        {
            throw new FailureException(
                $"{other} has the strips, but no web API answers; give its address with --web, or stop it.");
        }
        var options = new NodeOptions(call.GetRequiredValue(_patch), StateFolder.Choose(null))
        {
            Host = call.HostOf(_node),
            Virtual = call.GetValue(_virtual),
            Reception = Reception.None,
        };
        Plan plan = Load(options);

        using var interrupt = new Interrupt();
        await using ServiceProvider parts = NodeHost.CreateShowOnly(options);
        var applier = parts.GetRequiredService<PlanApplier>();
        applier.Apply(plan, interrupt.Token);
        IReadOnlyList<OutputPlan> outputs = applier.Current.NodePlan.Outputs;
        Task Show(TestRequest? test)
        {
            TestPattern? pattern = test is null ? null : PatternOf(test, outputs);
            parts.GetRequiredService<ShowLoop>().Send((engine, now) => engine.ShowPattern(pattern, now));
            return Task.CompletedTask;
        }

        if (request.Pattern == "order")
        {
            var strip = ChooseOne(request, [.. outputs.Select(output => (output.Name, output.Map.Order))]);
            return await FindOrder(strip, Show, call.Output(), interrupt.Token);
        }
        await Show(request);
        string word = call.GetRequiredValue(_pattern);
        call.Output().WriteLine($"Showing {word} for {request.Seconds} s; Ctrl+C ends it sooner.");
        interrupt.Token.WaitHandle.WaitOne(TimeSpan.FromSeconds(request.Seconds!.Value));

        var observer = parts.GetRequiredService<ShowObserver>();
        string? fault = observer.Read(show => Array.Find(show.Devices, device => device.IsFailing)?.Fault);
        return fault is null ? ExitCode.Success : throw new FailureException(fault);
    }

    private static Plan Load(NodeOptions options)
    {
        PatchResult result = PatchLoader.Load(options.PatchPath, options.Target);
        return result.Plan ?? throw new FailureException(
            $"No daemon runs, and the patch cannot be used. {result.Problems.MinBy(problem => problem.Severity)}");
    }

    private static TestPattern PatternOf(TestRequest test, IReadOnlyList<OutputPlan> outputs) =>
        test.ToPattern(outputs, Clock.Now, out string mistake) ?? throw new UsageException(mistake);

    private static (string Name, string Order) ChooseOne(TestRequest request, (string Name, string Order)[] outputs)
    {
        bool IsChosen(string name) =>
            request.Output is null || name.Equals(request.Output, StringComparison.OrdinalIgnoreCase);

        if (outputs.Where(each => IsChosen(each.Name)).ToArray() is [var only]) return only;
        string names = string.Join(", ", outputs.Select(each => each.Name));
        throw new UsageException($"Name one output with --output: {names}.");
    }

    private static async Task<int> FindOrder(
        (string Name, string Order) strip, Func<TestRequest?, Task> show, TextWriter output, CancellationToken stopping)
    {
        var (name, order) = strip;
        Task Light(int byteNumber) =>
            show(new TestRequest("byte", Number: byteNumber, Output: name, Seconds: SecondsAQuestion));

        // Reading the terminal blocks, so it has a thread of its own and Ctrl+C can still end the pattern.
        Task<string?> asking = Task.Run(() => OrderDialogue.Ask(order, Light, Console.In, output), stopping);
        await Task.WhenAny(asking, Task.Delay(Timeout.Infinite, stopping));
        await show(null);
        if (stopping.IsCancellationRequested || await asking is not { } found)
            throw new FailureException("Stopped before every byte was named.");
        output.WriteLine(found == order
            ? $"\nThe patch is right as it is: {name} has order: {found}"
            : $"\nAdd this to output {name} in the patch:\n  order: {found}");
        return ExitCode.Success;
    }
}
