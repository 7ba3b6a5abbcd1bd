using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Reports;

/// <summary>What <c>check</c> finds. The names are those of its JSON.</summary>
internal sealed record CheckReport(bool Ok, IReadOnlyList<ProblemReport> Problems, IReadOnlyList<CheckedOutput> Outputs)
{
    public static CheckReport Of(PatchResult result, string? onlyNode = null)
    {
        IEnumerable<NodePlan> nodes = result.Plan?.Nodes ?? [];
        if (onlyNode is not null) nodes = nodes.Where(node => node == result.Plan!.NodeOf(onlyNode));
        return new CheckReport(
            Ok: result.Plan is not null,
            Problems: [.. result.Problems.Select(ProblemReport.Of)],
            Outputs: [.. nodes.SelectMany(node => node.Outputs.Select(output => CheckedOutput.Of(node, output)))]);
    }
}

internal sealed record ProblemReport(string File, int Line, int Column, string Severity, string Message)
{
    public static ProblemReport Of(Problem problem) => new(
        File: problem.Place.File,
        Line: problem.Place.Line,
        Column: problem.Place.Column,
        Severity: Phrases.Key(problem.Severity),
        Message: problem.Message);
}

/// <param name="Pixels">Lit and skipped.</param>
/// <param name="WorstCaseAmps">With every die at full, before any budget.</param>
internal sealed record CheckedOutput(
    string Name,
    string? Node,
    int Gpio,
    string Chip,
    string Order,
    string Driver,
    string? Device,
    int Pixels,
    double MaxFps,
    double WorstCaseAmps,
    double? MaxAmps,
    string? Supply,
    SegmentReport[] Segments)
{
    public static CheckedOutput Of(NodePlan node, OutputPlan output)
    {
        LanePlan lane = node.LaneOf(output);
        IEnumerable<DdpSegment> segments = node.DdpSegments.Where(segment => segment.Output == output);
        return new CheckedOutput(
            Name: output.Name,
            Node: node.Name,
            Gpio: output.Gpio,
            Chip: output.Map.Chip.Name,
            Order: output.Map.Order,
            Driver: Phrases.Key(lane.Device.Driver),
            Device: lane.Device.Path,
            Pixels: output.Map.Pixels,
            MaxFps: Math.Floor(Math.Round(lane.Fps * 10, 6)) / 10,
            WorstCaseAmps: Math.Round((output.Current.Idle + output.Current.FullLoad) / 1000, 3),
            MaxAmps: output.MaxAmps,
            Supply: output.Supply?.Name,
            Segments: [.. segments.Zip(output.Map.Segments, (each, mapped) => SegmentReport.Of(node, each, mapped))]);
    }
}

/// <param name="FirstPixel">The first lit pixel's place on the strip, from 1.</param>
/// <param name="DdpByte">Null if DDP is not received.</param>
internal sealed record SegmentReport(
    string? Name,
    int FirstPixel,
    int Pixels,
    int Cells,
    string Channels,
    int Depth,
    string First,
    string Last,
    string? Master,
    bool Effects,
    string Order,
    int Rotate,
    int SkipAfter,
    long? DdpByte,
    MatrixReport? Matrix)
{
    public static SegmentReport Of(NodePlan node, DdpSegment placed, MappedSegment mapped)
    {
        var (output, segment, ddpByte) = placed;
        return new SegmentReport(
            Name: segment.Name,
            FirstPixel: mapped.FirstPixel + 1,
            Pixels: segment.Layout.Pixels,
            Cells: segment.Layout.Cells,
            Channels: segment.Layout.Channels,
            Depth: segment.Layout.Depth,
            First: segment.Channels.First.ToString(),
            Last: segment.Channels.Last.ToString(),
            Master: segment.Master?.ToString(),
            Effects: segment.Layout.HasEffects,
            Order: output.Map.OrderOf(mapped),
            Rotate: segment.Layout.Rotate,
            SkipAfter: segment.Layout.SkipAfter,
            DdpByte: node.DdpOffset is null ? null : ddpByte,
            Matrix: MatrixReport.Of(segment));
    }
}
