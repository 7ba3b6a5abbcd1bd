using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine;

/// <summary>A device that uses a universe, with the universe's place among that device's own.</summary>
internal readonly record struct UniverseRoute(DeviceOutputs Device, int Index);

/// <summary>
/// Everything that one plan needs in order to run. It is built off the show's threads, without reading live state, and
/// swapped in whole.
/// </summary>
internal sealed class RunningPlan
{
    private readonly ILookup<OutputPlan, DdpSegment> _ddpSegments;
    private readonly Dictionary<SupplyPlan, PowerSupply> _supplies = [];
    private readonly Dictionary<int, UniverseRoute[]> _routes = [];

    /// <param name="table">The one in use. Its universes are kept, with their sources.</param>
    /// <param name="states">One for each of the node's devices.</param>
    /// <param name="previous">The plan that runs. Devices that stay go on from its frames.</param>
    public RunningPlan(
        Plan plan,
        NodePlan node,
        UniverseTable? table,
        DdpBuffer ddp,
        IReadOnlyList<DeviceState> states,
        RunningPlan? previous = null)
    {
        Plan = plan;
        NodePlan = node;
        Ddp = ddp;
        foreach (OutputPlan output in node.Outputs)
        {
            if (output.Supply is { } supply) _supplies.TryAdd(supply, new PowerSupply(supply));
        }
        _ddpSegments = node.DdpSegments.ToLookup(segment => segment.Output);
        var ddpMap = new DdpMap(_ddpSegments.SelectMany(output => output).SelectMany(segment => segment.Bytes));
        Table = new UniverseTable(plan.Input, node.Universes, ddpMap, table);
        Devices = new DeviceOutputs[states.Count];
        foreach (var (index, state) in states.Index())
            Devices[index] = new DeviceOutputs(index, node.Lanes[index], state, this, previous?.DeviceOf(state));

        var strips = Devices.SelectMany(device => device.Strips).ToDictionary(strip => strip.Plan);
        Strips = [.. node.Outputs.Select(output => strips[output])];
        foreach (DeviceOutputs device in Devices)
        {
            foreach (var (index, universe) in device.Universes.Index())
                _routes[universe.Number] = [.. RoutesOf(universe), new UniverseRoute(device, index)];
        }
    }

    public Plan Plan { get; }

    public NodePlan NodePlan { get; }

    public UniverseTable Table { get; }

    public DdpBuffer Ddp { get; }

    /// <summary>In the order of the node's lanes.</summary>
    public DeviceOutputs[] Devices { get; }

    /// <summary>In patch order.</summary>
    public Strip[] Strips { get; }

    public ReadOnlySpan<UniverseRoute> RoutesOf(Universe universe) =>
        _routes.TryGetValue(universe.Number, out UniverseRoute[]? routes) ? routes : [];

    public DeviceOutputs? DeviceOf(DeviceState state)
    {
        foreach (DeviceOutputs device in Devices)
        {
            if (device.State == state) return device;
        }
        return null;
    }

    public IEnumerable<DdpSegment> DdpSegmentsOf(OutputPlan output) => _ddpSegments[output];

    public PowerSupply? SupplyOf(OutputPlan output) => output.Supply is { } supply ? _supplies[supply] : null;

    public Strip? StripOn(int gpio)
    {
        foreach (Strip strip in Strips)
        {
            if (strip.Plan.Gpio == gpio) return strip;
        }
        return null;
    }
}
