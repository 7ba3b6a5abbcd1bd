using System.CommandLine;
using System.Text.Json;
using PixelBridge.Patching;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

/// <summary><c>play</c> and <c>shows</c>, which go through the daemon.</summary>
internal static class ShowCommands
{
    public static Command CreatePlay()
    {
        var name = Options.ShowName("The show, as 'pixelbridge shows' lists it");
        var loop = Options.Switch("--loop", "Play it again and again, until --stop");
        var stop = Options.Switch("--stop", "End the show that is playing");
        var web = DaemonClient.WebOption();
        var state = Options.State();
        var command = new Command("play", "Play a show over the console") { name, loop, stop, web, state };
        command.SetAction(async (call, _) =>
        {
            string? show = call.NameOrStop(name, stop);
            using var daemon = new DaemonClient(call.GetValue(web), Options.DefaultPatch, call.GetValue(state));
            string key = await daemon.Greet();
            if (show is null)
            {
                call.NoteUnused(loop, "with --stop");
                await daemon.Change(HttpMethod.Delete, "play", key);
                call.Output().WriteLine("No show is playing over the console now.");
                return ExitCode.Success;
            }

            await daemon.Post("play", new PlayRequest(show, call.GetValue(loop)), Json.Default.PlayRequest, key);
            PlayingStatus? playing = (await daemon.Status())?.Playing;
            string how = playing is { Loop: true } ? "until 'pixelbridge play --stop'" : "once";
            call.Output().WriteLine($"Playing '{show}' {how}.");
            return ExitCode.Success;
        });
        return command;
    }

    public static Command CreateList()
    {
        var json = Options.Json();
        var web = DaemonClient.WebOption();
        var command = new Command("shows", "List the shows that the running node can play") { json, web };
        command.SetAction(async (call, _) =>
        {
            using var daemon = new DaemonClient(call.GetValue(web), Options.DefaultPatch);
            ShowList? list = await daemon.Read("shows", Json.Default.ShowList);
            if (list?.Shows is null) throw new FailureException(daemon.Unreachable);
            if (call.GetValue(json)) call.Output().WriteLine(JsonSerializer.Serialize(list, Json.Indented.ShowList));
            else Print(list, call.Output());
            return ExitCode.Success;
        });
        return command;
    }

    /// <summary>Such as 1:05.0 for a minute and five seconds.</summary>
    public static string LengthOf(double seconds)
    {
        long tenths = (long)Math.Round(seconds * 10);
        return $"{tenths / 600}:{tenths % 600 / 10.0:00.0}";
    }

    public static string SizeOf(long bytes) => bytes switch
    {
        < 1_000_000 => $"{Math.Ceiling(bytes / 1e3)} kB",
        < 1_000_000_000 => $"{bytes / 1e6:0.0} MB",
        _ => $"{bytes / 1e9:0.0} GB",
    };

    private static void Print(ShowList list, TextWriter output)
    {
        string[] heading = ["show", "show_channel", "length", "size", "universes"];
        if (list.Shows.Length > 0) Table.Write(output, "", [heading, .. list.Shows.Select(RowOf)]);
        else output.WriteLine("There are no shows yet. Make one with 'pixelbridge record NAME', or upload one.");
        foreach (string problem in list.Shows.Select(show => show.Problem).OfType<string>())
            output.WriteLine($"* {Phrases.Printable(problem)}");
        output.WriteLine($"There is room for {SizeOf(list.FreeBytes)} more.");
    }

    private static string[] RowOf(ShowReport show)
    {
        if (show.Frames == 0) return [show.Name, $"{show.Number}", "cannot be played", "", ""];
        string length = show.Frames == 1 ? "still" : LengthOf(show.Seconds);
        return [show.Name, $"{show.Number}", length, SizeOf(show.Bytes), show.Universes ?? "none"];
    }
}
