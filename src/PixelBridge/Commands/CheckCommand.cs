using System.CommandLine;
using System.Text.Json;
using PixelBridge.Patching;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Chips;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        Argument<string> patch = Options.Patch();
        Option<bool> json = Options.Json();
        Option<string> board = Options.Board();
        Option<string> node = Options.Text("--node", "NAME", "List only this node's outputs");
        var command = new Command("check", "Check a patch and show its addresses, frame rates and currents")
        {
            patch, json, board, node,
        };
        command.SetAction(call =>
        {
            string? only = call.GetValue(node);
            Target target = Options.TargetOf(call.GetValue(board), only);
            PatchResult result = PatchLoader.Load(call.GetRequiredValue(patch), target);
            var report = CheckReport.Of(result, only);
            if (report is { Ok: true, Outputs: [] })
                throw new UsageException($"The patch has no output for node '{only}'.");

            TextWriter output = call.Output();
            if (call.GetValue(json)) output.WriteLine(JsonSerializer.Serialize(report, Json.Indented.CheckReport));
            else Print(result, report, output);
            return report.Ok ? ExitCode.Success : ExitCode.Problems;
        });
        return command;
    }

    private static void Print(PatchResult result, CheckReport report, TextWriter output)
    {
        output.WriteProblems(result.Problems);
        if (result.Problems.Count > 0) output.WriteLine();
        foreach (CheckedOutput each in report.Outputs) Print(each, output);

        int errors = result.Problems.Count(problem => problem.Severity == Severity.Error);
        output.WriteLine(result.Plan is { } plan
            ? $"The patch is good: {Phrases.Summary(plan.Outputs)}."
            : $"The patch cannot be used: {Phrases.Count(errors, "error")}.");
    }

    private static void Print(CheckedOutput strip, TextWriter output)
    {
        string node = strip.Node is null ? "" : $" on {strip.Node}";
        string budget = strip.MaxAmps is { } amps ? $", held to {amps} A" : "";
        string supply = strip.Supply is { } name ? $", on supply {name}" : "";
        int? volts = Chip.All.First(chip => chip.Name == strip.Chip).Volts;
        string unusual = volts is null or 5 ? "" : $" ({volts} V)";
        output.WriteLine($"{strip.Name}{node}: GPIO {strip.Gpio}, {strip.Chip}{unusual}, {strip.Driver} driver");
        output.WriteLine(
            $"  {Phrases.Count(strip.Pixels, "pixel")}, up to {strip.MaxFps} frames a second, " +
            $"{strip.WorstCaseAmps:0.00} A at worst{budget}{supply}");

        string[] heading = ["segment", "pixels", "channels", "first", "last", "master", "DDP byte", "layout"];
        string[][] rows = [.. strip.Segments.Select((segment, index) => RowOf(strip, segment, index))];
        int[] used = [.. Enumerable.Range(0, heading.Length).Where(column => rows.Any(row => row[column] != ""))];
        Table.Write(output, "  ", [.. rows.Prepend(heading).Select(row => used.Select(at => row[at]).ToArray())]);
        output.WriteLine();
    }

    private static string[] RowOf(CheckedOutput strip, SegmentReport segment, int index) =>
    [
        segment.Name ?? $"{index + 1}",
        $"{segment.FirstPixel}-{segment.FirstPixel + segment.Pixels - 1}",
        ChannelsOf(segment),
        segment.First,
        segment.Last,
        segment.Master ?? "",
        $"{segment.DdpByte}",
        string.Join("; ", LayoutOf(strip, segment)),
    ];

    private static IEnumerable<string> LayoutOf(CheckedOutput strip, SegmentReport segment)
    {
        if (segment.Matrix is { } matrix)
            yield return $"{matrix.Columns}x{matrix.Rows}, {matrix.Wiring} from {matrix.Start}";
        if (segment.Matrix?.Picture is var (columns, rows, first, last, atColumn, atRow))
            yield return $"at [{atColumn}, {atRow}] in the {columns}x{rows} picture from {first} to {last}";
        if (segment.Rotate > 0) yield return $"rotated by {segment.Rotate}";
        if (segment.Order != strip.Order) yield return $"order {segment.Order}";
        if (segment.SkipAfter > 0) yield return $"then {segment.SkipAfter} dark";
    }

    private static string ChannelsOf(SegmentReport segment)
    {
        string cell = segment.Depth == 16 ? $"{segment.Channels} 16-bit" : segment.Channels;
        return segment.Effects ? $"effects, {cell}" : $"{segment.Cells} x {cell}";
    }
}
