namespace PixelBridge.Patching.Plans;

/// <summary>What one host drives.</summary>
public sealed record NodePlan(string? Name, IReadOnlyList<OutputPlan> Outputs, IReadOnlyList<LanePlan> Lanes)
{
    public IEnumerable<int> Universes => Outputs.SelectMany(output => output.Universes).Distinct().Order();

    public LanePlan LaneOf(OutputPlan output) => Lanes.First(lane => lane.Outputs.Contains(output));
}
