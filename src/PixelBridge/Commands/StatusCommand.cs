using System.CommandLine;
using System.Text.Json;
using PixelBridge.Patching;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

internal static class StatusCommand
{
    public static Command Create()
    {
        var json = Options.Json();
        var watch = Options.Switch("--watch", "Show it again every second, until Ctrl+C; with --json, a line each");
        var web = DaemonClient.WebOption();
        var command = new Command("status", "Show the running node's hints, outputs, universes and sources")
        {
            json, watch, web,
        };
        command.SetAction(async (call, _) =>
        {
            using var daemon = new DaemonClient(call.GetValue(web), Options.DefaultPatch);
            if (call.GetValue(watch)) return await Watch(daemon, call.GetValue(json), call);

            NodeStatus status = await daemon.Status() ?? throw new FailureException(daemon.Unreachable);
            TextWriter output = call.Output();
            if (call.GetValue(json)) output.WriteLine(JsonSerializer.Serialize(status, Json.Indented.NodeStatus));
            else Print(status, output);
            return ExitCode.Success;
        });
        return command;
    }

    private static async Task<int> Watch(DaemonClient daemon, bool json, ParseResult call)
    {
        using var interrupt = new Interrupt();
        do
        {
            NodeStatus? status = await daemon.Status();
            if (!json) call.Output().Write(Console.IsOutputRedirected ? "\n" : "\e[H\e[2J");
            if (status is null) call.Error().WriteLine(daemon.Unreachable);
            else if (json) call.Output().WriteLine(JsonSerializer.Serialize(status, Json.Default.NodeStatus));
            else Print(status, call.Output());
        }
        while (!interrupt.Token.WaitHandle.WaitOne(TimeSpan.FromSeconds(1)));
        return ExitCode.Success;
    }

    private static void Print(NodeStatus status, TextWriter output)
    {
        var uptime = TimeSpan.FromSeconds(status.UptimeSeconds);
        string up = $"up {(int)uptime.TotalHours} h {uptime.Minutes} min";
        output.WriteLine(Phrases.Printable($"{status.Name}: PixelBridge {status.Version}, {up}, {status.Patch.Path}"));
        output.WriteLine();
        bool isLit = status.Outputs.Length > 0;
        if (!isLit) output.WriteLine(DaemonClient.Unlit);
        else if (status.Hints.Count == 0) output.WriteLine("* Nothing looks wrong.");
        foreach (string hint in status.Hints) output.WriteLine($"* {Phrases.Printable(hint)}");
        if (!isLit) return;
        output.WriteLine();

        string[] outputHeading = ["output", "gpio", "driver", "pixels", "frames/s", "amps", "showing", "state"];
        Table.Write(output, "", [outputHeading, .. status.Outputs.Select(RowOf)]);
        output.WriteLine();
        string[] inputHeading = ["input", "state", "source", "address", "priority", "sync", ""];
        Table.Write(output, "", [inputHeading, .. InputRows(status)]);
        output.WriteLine();

        PacketStatus packets = status.Packets;
        IEnumerable<string> dropped = packets.Dropped
            .Where(each => each.Value > 0)
            .Select(each => $", {each.Value} {each.Key.Replace('_', ' ')}");
        output.WriteLine(
            $"Packets: {packets.Taken} taken, {packets.Missed} missed, " +
            $"{packets.KernelDrops} dropped by the system{string.Concat(dropped)}.");
    }

    private static string[] RowOf(OutputStatus output) =>
    [
        output.Name,
        $"{output.Gpio}",
        output.Driver,
        $"{output.Pixels}",
        $"{output.Fps:0.0}",
        $"{output.Amps:0.00}",
        $"{output.Layer}: {output.Show}".TrimEnd(':', ' '),
        StateOf(output),
    ];

    private static string StateOf(OutputStatus output)
    {
        if (output.Fault is not null) return "failing";
        return output.BudgetScale < 0.99 ? "dimmed by its budget" : "ok";
    }

    // Universes that are fed alike share their rows, or a large rig would scroll the hints away.
    private static IEnumerable<string[]> InputRows(NodeStatus status)
    {
        static string FeedOf(UniverseStatus universe) =>
            $"{universe.State} {string.Join(' ', universe.Sources.Select(source => source with { Slots = 0 }))}";

        foreach (IGrouping<string, UniverseStatus> alike in status.Universes.GroupBy(FeedOf))
        {
            string title = Phrases.Universes(alike.Select(each => each.Universe));
            var (_, state, sources) = alike.First();
            if (sources.Length == 0) yield return [title, state, "", "", "", "", ""];
            foreach (var (index, source) in sources.Index())
                yield return index == 0 ? [title, state, .. CellsOf(source)] : ["", "", .. CellsOf(source)];
        }
        if (status.Ddp is { } ddp) yield return ["DDP", ddp.State, "", ddp.Address ?? "", "", "", ""];
    }

    private static string[] CellsOf(SenderStatus source) =>
    [
        $"{source.Protocol} {source.Name}",
        source.Address,
        source.PerAddressPriority ? "per address" : $"{source.Priority}",
        source.Sync == "free" ? "not used" : source.Sync,
        source.Winning ? "in control" : "",
    ];
}
