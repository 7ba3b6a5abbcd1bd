namespace PixelBridge.Patching.Plans;

/// <summary>What one host drives.</summary>
public sealed record NodePlan(string? Name, IReadOnlyList<OutputPlan> Outputs, IReadOnlyList<LanePlan> Lanes)
{
    /// <summary>All that it listens to. That of the show channel may be no output's.</summary>
    public IEnumerable<int> Universes => Outputs.SelectMany(output => output.Universes)
        .Concat(ShowChannel is { } channel ? [channel.Universe] : [])
        .Distinct()
        .Order();

    /// <summary>The plan's, which every node listens to.</summary>
    internal Address? ShowChannel { get; init; }

    /// <summary>The patch's <c>ddp_offset</c>; null if DDP is not received.</summary>
    internal int? DdpOffset { get; init; }

    internal IEnumerable<DdpSegment> DdpSegments => DdpSegment.AllOf(Outputs, DdpOffset ?? 0);

    public LanePlan LaneOf(OutputPlan output) => Lanes.First(lane => lane.Outputs.Contains(output));
}
