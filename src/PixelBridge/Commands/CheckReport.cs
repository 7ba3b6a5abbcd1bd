using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Commands;

/// <summary>What <c>check</c> finds. The names are those of its JSON.</summary>
internal sealed record CheckReport(bool Ok, IReadOnlyList<ProblemReport> Problems, IReadOnlyList<CheckedOutput> Outputs)
{
    public static CheckReport Of(PatchResult result, string? onlyNode = null)
    {
        var nodes = (result.Plan?.Nodes ?? []).Where(node => onlyNode is null || node == result.Plan!.NodeOf(onlyNode));
        return new(
            result.Plan is not null, [.. result.Problems.Select(ProblemReport.Of)],
            [.. nodes.SelectMany(node => node.Outputs.Select(output => CheckedOutput.Of(node, output)))]);
    }
}

internal sealed record ProblemReport(string File, int Line, int Column, string Severity, string Message)
{
    public static ProblemReport Of(Problem problem) =>
        new(problem.Place.File, problem.Place.Line, problem.Place.Column, Phrases.Key(problem.Severity), problem.Message);
}

/// <param name="Pixels">Lit and skipped.</param>
/// <param name="WorstCaseAmps">With every die at full, before any budget.</param>
internal sealed record CheckedOutput(
    string Name, string? Node, int Gpio, string Chip, string Order, string Driver, string? Device, int Pixels, double MaxFps,
    double WorstCaseAmps, double? MaxAmps, string? Supply, IReadOnlyList<SegmentReport> Segments)
{
    public static CheckedOutput Of(NodePlan node, OutputPlan output)
    {
        LanePlan lane = node.LaneOf(output);
        return new(
            output.Name, node.Name, output.Gpio, output.Map.Chip.Name, output.Map.Order, Phrases.Key(lane.Device.Driver), lane.Device.Path,
            output.Map.Pixels, Math.Floor(Math.Round(lane.Fps * 10, 6)) / 10,
            Math.Round((output.Current.Idle + output.Current.FullLoad) / 1000, 3),
            output.MaxAmps, output.Supply?.Name, SegmentReport.Of(output));
    }
}

/// <param name="FirstPixel">The first lit pixel's place on the strip, from 1.</param>
internal sealed record SegmentReport(
    string? Name, int FirstPixel, int Pixels, int Cells, string Channels, int Depth, string First, string Last, string? Master)
{
    public static SegmentReport[] Of(OutputPlan output) =>
    [
        .. output.Segments.Zip(output.Map.Segments, (segment, mapped) => new SegmentReport(
            segment.Name, mapped.FirstPixel + 1, segment.Layout.Pixels, segment.Layout.Cells, segment.Layout.Channels, segment.Layout.Depth,
            segment.Channels.First.ToString(), segment.Channels.Last.ToString(), segment.Master?.ToString())),
    ];
}
