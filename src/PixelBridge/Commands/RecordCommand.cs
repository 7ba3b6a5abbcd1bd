using System.CommandLine;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

internal static class RecordCommand
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);

    public static Command Create()
    {
        var name = Options.ShowName("What to call it. It replaces a show of that name once it has ended");
        var seconds = Options.Number<double>(
            "--seconds", "How long [default: until Ctrl+C]", RecordRequest.LeastSeconds, RecordRequest.MostSeconds);
        var still = Options.Switch("--still", "Store one look");
        var stop = Options.Switch("--stop", "End and keep a recording that was started elsewhere");
        var web = DaemonClient.WebOption();
        var state = Options.State();
        var command = new Command("record", "Store what the strips are being fed, as a show")
        {
            name, seconds, still, stop, web, state,
        };
        command.SetAction(async (call, _) =>
        {
            string? show = call.NameOrStop(name, stop);
            var request = new RecordRequest(show, call.GivenValue(seconds), call.GetValue(still));
            if (request is { Still: true, Seconds: not null })
                throw new UsageException("A still has no length; leave out --seconds or --still.");
            using var daemon = new DaemonClient(call.GetValue(web), Options.DefaultPatch, call.GetValue(state));
            string key = await daemon.Greet();
            if (request.Name is not null) await Record(daemon, request, key, call.Output());
            else if ((await ReportOf(daemon)).Running) await daemon.Change(HttpMethod.Delete, "record", key);
            else throw new FailureException("Nothing is being recorded.");

            RecordingReport stored = await ReportOf(daemon);
            if (stored.Problem is { } problem) throw new FailureException(problem);
            string length = request.Still == true ? "one look" : ShowCommands.LengthOf(stored.Seconds);
            call.Output().WriteLine($"Stored '{stored.Name}': {length}, {ShowCommands.SizeOf(stored.Bytes)}.");
            return ExitCode.Success;
        });
        return command;
    }

    /// <summary>Returns once it has ended.</summary>
    private static async Task Record(DaemonClient daemon, RecordRequest request, string key, TextWriter output)
    {
        using var interrupt = new Interrupt();
        await daemon.Post("record", request, Json.Default.RecordRequest, key);
        if (request.Still == true) return;
        string length = request.Seconds is { } seconds ? $" for {seconds} s" : "";
        output.WriteLine($"Recording '{request.Name}'{length}; Ctrl+C ends it and keeps it.");
        while ((await ReportOf(daemon)).Running)
        {
            if (interrupt.Token.WaitHandle.WaitOne(Poll)) await daemon.Change(HttpMethod.Delete, "record", key);
        }
    }

    private static async Task<RecordingReport> ReportOf(DaemonClient daemon) =>
        await daemon.Read("record", Json.Default.RecordingReport) ?? throw new FailureException(daemon.Unreachable);
}
