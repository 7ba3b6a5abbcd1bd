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
    private readonly Dictionary<OutputPlan, ByteRange> _ddpChannels = [];
    private readonly Dictionary<SupplyPlan, PowerSupply> _supplies = [];
    private readonly Dictionary<int, UniverseRoute[]> _routes = [];

    /// <param name="previous">Its universes are kept, with their sources.</param>
    /// <param name="states">One for each of the node's devices.</param>
    public RunningPlan(
        Plan plan, NodePlan node, UniverseTable? previous, DdpBuffer ddp, IReadOnlyList<DeviceState> states)
    {
        Plan = plan;
        NodePlan = node;
        Ddp = ddp;
        int ddpChannels = 0;
        foreach (OutputPlan output in node.Outputs)
        {
            _ddpChannels[output] = new ByteRange(ddpChannels, ddpChannels + output.Map.CellChannels);
            ddpChannels += output.Map.CellChannels;
            if (output.Supply is { } supply) _supplies.TryAdd(supply, new PowerSupply(supply));
        }
        Table = new UniverseTable(plan.Input, node.Universes, ddpChannels, previous);
        Devices = [.. node.Lanes.Select((lane, index) => new DeviceOutputs(index, lane, states[index], this))];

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

    public Universe UniverseOf(int number) => Table.Find(number)!;

    public ByteRange DdpChannelsOf(OutputPlan output) => _ddpChannels[output];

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
