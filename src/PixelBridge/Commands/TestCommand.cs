using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using PixelBridge.Engine.Layers;
using PixelBridge.Hardware;
using PixelBridge.Hosting;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Reloading;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

internal sealed class TestCommand
{
    private const double SecondsAQuestion = 300;
    private const string AloneAndVirtual = "PixelBridge is not running, so this test drives simulated strips itself.";
    private const string OtherOrders =
        "A segment with an 'order' of its own keeps it. Look at the others, or put what you find on that segment.";
    private const string Alone =
        "PixelBridge is not running, so this test drives the strips itself. " +
        "They follow no console until it is started: 'sudo systemctl start pixelbridge'.";

    private readonly Argument<string> _pattern = new("PATTERN")
    {
        Description =
            "A colour (red, '#ffb060'), chase, count, pixel, dies (each colour in turn), order (asks what you see), " +
            "byte (one place in that order), length (lights so many pixels), corners (of a matrix), analyser, " +
            "or off",
    };

    private readonly Argument<string> _value = new("VALUE")
    {
        Description = "For a colour, a level such as 50%; for pixel, byte and length, a number; for chase, a colour",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<double> _seconds =
        Options.Number<double>("--seconds", "How long", 0.1, TestRequest.MostSeconds, TestRequest.DefaultSeconds);

    private readonly Option<string> _patch =
        Options.Text("--patch", null, "The patch to use if PixelBridge is not running", Options.DefaultPatch);

    private readonly Option<bool> _virtual =
        Options.Switch("--virtual", "If PixelBridge is not running, drive simulated strips");

    private readonly Option<string> _output = Options.Text("--output", "NAME", "Only this output [default: all]");
    private readonly Option<string> _colour = Options.Text("--colour", "COLOUR", "The colour of chase and pixel");
    private readonly Option<string> _color = new("--color") { Description = "The same as --colour", Hidden = true };
    private readonly Option<string> _web = DaemonClient.WebOption();
    private readonly Option<string> _state = Options.State();
    private readonly Option<string> _node = Options.Node();

    public static Command Create()
    {
        var test = new TestCommand();
        var command = new Command("test", "Show a test pattern in place of the console")
        {
            test._pattern, test._value, test._output, test._colour, test._color, test._seconds,
            test._web, test._state, test._patch, test._node, test._virtual,
        };
        command.SetAction((call, _) => test.Run(call));
        return command;
    }

    private async Task<int> Run(ParseResult call)
    {
        TestRequest request = RequestOf(call);
        bool isOff = request.Pattern == TestWords.Off;
        string? web = call.GetValue(_web);
        using var daemon = new DaemonClient(web, call.GetRequiredValue(_patch), call.GetValue(_state));
        if (await daemon.Status() is not { } status)
        {
            if (isOff || web is not null) throw new FailureException(daemon.Unreachable);
            return await RunAlone(request, call);
        }
        string key = daemon.KeyFor(status);
        call.NoteUnused(_virtual, "while PixelBridge is running");
        call.NoteUnused(_node, "while PixelBridge is running");

        if (request.Pattern == TestWords.Order)
        {
            using var interrupt = new Interrupt();
            var strip = ChooseOne(request, [.. status.Outputs.Select(StripOf)]);
            return await FindOrder(strip, test => daemon.Show(test, key), call.Output(), interrupt.Token);
        }
        await daemon.Show(isOff ? null : request, key);
        call.Output().WriteLine(isOff
            ? "The strips follow the console again."
            : $"{Showing(request)}; 'pixelbridge test off' ends it sooner.");
        return ExitCode.Success;
    }

    private TestRequest RequestOf(ParseResult call)
    {
        string word = call.GetRequiredValue(_pattern);
        TestRequest request = TestWords.Read(word, call.GetValue(_value));
        string? colour = call.GetValue(_colour) ?? call.GetValue(_color);
        if (call.GetValue(_colour) is not null && call.GetValue(_color) is not null)
            throw new UsageException("--colour and --color are one option; give it once.");

        if (request.Colour is not null || !TestWords.TakesColour(request.Pattern))
        {
            call.NoteUnused(_colour, "here");
            call.NoteUnused(_color, "here");
        }
        if (request.Pattern is TestWords.Off or TestWords.Order) call.NoteUnused(_seconds, $"with {word}");
        if (request.Pattern is TestWords.Off) call.NoteUnused(_output, $"with {word}, which is for all");
        return request with
        {
            Colour = request.Colour ?? colour,
            Output = call.GetValue(_output),
            Seconds = call.GetValue(_seconds),
        };
    }

    private static string Showing(TestRequest test) => $"Showing {TestWords.Describe(test)} for {test.Seconds} s";

    private async Task<int> RunAlone(TestRequest request, ParseResult call)
    {
        if (!call.GetValue(_virtual) && StripUsers.OtherPixelBridge(SystemFiles.Local) is { } other)
        {
            throw new FailureException(
                $"{other} has the strips, but its page does not answer; give its address with --web, or stop it.");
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

        call.Output().WriteLine(options.Virtual ? AloneAndVirtual : Alone);
        if (request.Pattern == TestWords.Order)
        {
            var strip = ChooseOne(request, [.. outputs.Select(StripOf)]);
            return await FindOrder(strip, Show, call.Output(), interrupt.Token);
        }
        await Show(request);
        call.Output().WriteLine($"{Showing(request)}; Ctrl+C ends it sooner.");
        interrupt.Token.WaitHandle.WaitOne(TimeSpan.FromSeconds(request.Seconds!.Value));

        var observer = parts.GetRequiredService<ShowObserver>();
        string? fault = observer.Read(show => Array.Find(show.Devices, device => device.IsFailing)?.Fault);
        return fault is null ? ExitCode.Success : throw new FailureException(fault);
    }

    private static Plan Load(NodeOptions options)
    {
        PatchResult result = PatchLoader.Load(options.PatchPath, options.Target);
        if (result.Plan is { } plan) return plan;
        Problem? worst = result.Problems.MinBy(problem => problem.Severity);
        throw new FailureException($"PixelBridge is not running, and the patch cannot be used. {worst}");
    }

    private static TestPattern PatternOf(TestRequest test, IReadOnlyList<OutputPlan> outputs) =>
        test.ToPattern(outputs, Clock.Now, out string mistake) ?? throw new UsageException(mistake);

    private static Strip StripOf(OutputStatus output) =>
        new(output.Name, output.Order, output.Segments.Any(segment => segment.Order != output.Order));

    private static Strip StripOf(OutputPlan output)
    {
        string order = output.Map.Order;
        return new(output.Name, order, output.Segments.Any(segment => (segment.Layout.Order ?? order) != order));
    }

    private static Strip ChooseOne(TestRequest request, Strip[] outputs)
    {
        bool IsChosen(string name) =>
            request.Output is null || name.Equals(request.Output, StringComparison.OrdinalIgnoreCase);

        if (outputs.Where(each => IsChosen(each.Name)).ToArray() is [var only]) return only;
        string names = string.Join(", ", outputs.Select(each => each.Name));
        throw new UsageException($"Name one output with --output: {names}.");
    }

    private static async Task<int> FindOrder(
        Strip strip, Func<TestRequest?, Task> show, TextWriter output, CancellationToken stopping)
    {
        var (name, order, hasOtherOrders) = strip;
        if (hasOtherOrders) output.WriteLine(OtherOrders);
        Task Light(int byteNumber) =>
            show(new TestRequest("byte", Number: byteNumber, Output: name, Seconds: SecondsAQuestion));

        // Reading the terminal blocks, so it has a thread of its own and Ctrl+C can still end the pattern.
        Task<string?> asking = Task.Run(() => OrderDialogue.Ask(order, Light, Console.In, output), stopping);
        await Task.WhenAny(asking, Task.Delay(Timeout.Infinite, stopping));
        await show(null);
        if (stopping.IsCancellationRequested || await asking is not { } found)
            throw new FailureException("Stopped before every colour was named.");
        output.WriteLine(found == order
            ? $"\nThe patch is right as it is: {name} has order: {found}"
            : $"\nAdd this to output {name} in the patch:\n  order: {found}");
        return ExitCode.Success;
    }

    private sealed record Strip(string Name, string Order, bool HasOtherOrders);
}
