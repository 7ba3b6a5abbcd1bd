using System.CommandLine;
using System.Text.Json;
using PixelBridge.Patching;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var (patch, json, board) = (Options.Patch(), Options.Json(), Options.Board());
        var node = new Option<string>("--node") { Description = "List only this node's outputs", HelpName = "NAME" };
        var command = new Command("check", "Check a patch and show its addresses, frame rates and currents") { patch, json, board, node };
        command.SetAction(call =>
        {
            PatchResult result =
                PatchLoader.Load(call.GetRequiredValue(patch), Options.TargetOf(call.GetValue(board), call.GetValue(node)));
            var report = CheckReport.Of(result, call.GetValue(node));
            if (report is { Ok: true, Outputs: [] }) throw new UsageException($"The patch has no output for node '{call.GetValue(node)}'.");
            if (call.GetValue(json)) call.Output().WriteLine(JsonSerializer.Serialize(report, Json.Indented.CheckReport));
            else Print(result, report, call.Output());
            return report.Ok ? ExitCode.Success : ExitCode.Problems;
        });
        return command;
    }

    private static void Print(PatchResult result, CheckReport report, TextWriter output)
    {
        foreach (Problem problem in result.Problems) output.WriteLine(Phrases.Printable(problem.ToString()));
        if (result.Problems.Count > 0) output.WriteLine();
        foreach (CheckedOutput each in report.Outputs)
        {
            string budget =
                (each.MaxAmps is { } amps ? $", held to {amps} A" : "") + (each.Supply is { } supply ? $", on supply {supply}" : "");
            output.WriteLine(
                $"{each.Name}{(each.Node is null ? "" : " on " + each.Node)}: GPIO {each.Gpio}, {each.Chip}, {each.Driver} driver");
            output.WriteLine(
                $"  {Phrases.Count(each.Pixels, "pixel")}, up to {each.MaxFps} frames a second, " +
                $"{each.WorstCaseAmps:0.00} A at worst{budget}");
            string[] heading = ["segment", "pixels", "channels", "first", "last", each.Segments.Any(HasMaster) ? "master" : ""];
            Table.Write(output, "  ", [heading, .. each.Segments.Select(RowOf)]);
            output.WriteLine();
        }

        int errors = result.Problems.Count(problem => problem.Severity == Severity.Error);
        output.WriteLine(result.Plan is { } plan
            ? $"The patch is good: {Phrases.Summary(plan.Outputs)}."
            : $"The patch cannot be used: {Phrases.Count(errors, "error")}.");
    }

    private static bool HasMaster(SegmentReport segment) => segment.Master is not null;

    private static string[] RowOf(SegmentReport segment, int index) =>
    [
        segment.Name ?? $"{index + 1}", $"{segment.FirstPixel}-{segment.FirstPixel + segment.Pixels - 1}",
        $"{segment.Cells} x {segment.Channels}{(segment.Depth == 16 ? " 16-bit" : "")}", segment.First, segment.Last, segment.Master ?? "",
    ];
}
