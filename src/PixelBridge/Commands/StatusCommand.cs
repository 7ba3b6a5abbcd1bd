using System.CommandLine;
using System.Text.Json;
using PixelBridge.Patching;
using PixelBridge.Status;

namespace PixelBridge.Commands;

internal static class StatusCommand
{
    public static Command Create()
    {
        var (json, web) = (Options.Json(), DaemonClient.WebOption());
        var watch = new Option<bool>("--watch") { Description = "Show it again every second, until Ctrl+C; with --json, a line each" };
        var command = new Command("status", "Show the running daemon's hints, outputs, universes and sources") { json, watch, web };
        command.SetAction(async (call, _) =>
        {
            using var daemon = new DaemonClient(call.GetValue(web), Options.DefaultPatch);
            if (call.GetValue(watch)) return await Watch(daemon, call.GetValue(json), call);
            NodeStatus status = await daemon.Status() ?? throw new FailureException(daemon.Unreachable);
            if (call.GetValue(json)) call.Output().WriteLine(JsonSerializer.Serialize(status, Json.Indented.NodeStatus));
            else Print(status, call.Output());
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
        output.WriteLine(Phrases.Printable(
            $"{status.Name}: PixelBridge {status.Version}, up {(int)uptime.TotalHours} h {uptime.Minutes} min, {status.Patch.Path}"));
        output.WriteLine();
        foreach (string hint in status.Hints.DefaultIfEmpty("Nothing looks wrong.")) output.WriteLine($"* {Phrases.Printable(hint)}");
        output.WriteLine();
        Table.Write(output, "", [["output", "gpio", "driver", "pixels", "frames/s", "amps", "state"], .. status.Outputs.Select(RowOf)]);
        output.WriteLine();

        // Universes that are fed alike share their rows, or a large rig would scroll the hints away.
        var alike = status.Universes.GroupBy(
            universe => $"{universe.State} {string.Join(' ', universe.Sources.Select(source => source with { Slots = 0 }))}");
        IEnumerable<string[]> rows = alike.SelectMany(group => RowsOf(Phrases.Universes(group.Select(each => each.Universe)), group.First()));
        if (status.Ddp is { } ddp) rows = rows.Append(["DDP", ddp.State, "", ddp.Address ?? "", "", "", ""]);
        Table.Write(output, "", [["input", "state", "source", "address", "priority", "sync", ""], .. rows]);
        output.WriteLine();

        string dropped = string.Concat(
            status.Packets.Dropped.Where(each => each.Value > 0).Select(each => $", {each.Value} {each.Key.Replace('_', ' ')}"));
        output.WriteLine(
            $"Packets: {status.Packets.Taken} taken, {status.Packets.Missed} missed, " +
            $"{status.Packets.KernelDrops} dropped by the kernel{dropped}.");
    }

    private static string[] RowOf(OutputStatus output) =>
    [
        output.Name, $"{output.Gpio}", output.Driver, $"{output.Pixels}", $"{output.Fps:0.0}", $"{output.Amps:0.00}",
        output.Fault is not null ? "failing" : output.BudgetScale < 0.99 ? "dimmed by its budget" : "ok",
    ];

    private static IEnumerable<string[]> RowsOf(string title, UniverseStatus universe) => universe.Sources
        .Select((source, index) => new[]
        {
            index == 0 ? title : "", index == 0 ? universe.State : "", $"{source.Protocol} {source.Name}", source.Address,
            source.PerAddressPriority ? "per address" : $"{source.Priority}", source.Sync, source.Winning ? "winning" : "",
        })
        .DefaultIfEmpty([title, universe.State, "", "", "", "", ""]);
}
