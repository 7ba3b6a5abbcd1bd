using System.Collections.Frozen;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Show;

/// <summary>Everything that one plan needs in order to run. It is built off the show's threads and swapped in whole.</summary>
internal sealed class Stage
{
    private readonly FrozenDictionary<int, (Lane Lane, int Index)[]> _routes;

    /// <param name="previous">Its universes are kept, with their sources.</param>
    public Stage(Plan plan, NodePlan node, UniverseTable previous, DdpBuffer ddp, Func<LanePlan, Device> deviceOf)
    {
        (Plan, Node) = (plan, node);
        Table = new UniverseTable(plan.Input, node.Universes, node.Outputs.Sum(output => output.Map.CellChannels), previous);
        var supplies = node.Outputs.Select(output => output.Supply).OfType<SupplyPlan>().Distinct()
            .ToDictionary(supply => supply, supply => new PowerSupply(supply));

        Strip MakeStrip(Lane lane, OutputPlan output)
        {
            int ddpOffset = node.Outputs.TakeWhile(earlier => earlier != output).Sum(earlier => earlier.Map.CellChannels);
            return new Strip(
                lane, output, new StripFeed(output, Table, ddp, ddpOffset), output.Supply is { } supply ? supplies[supply] : null);
        }

        Lanes = [.. node.Lanes.Select(lane => new Lane(lane, deviceOf(lane), Table, MakeStrip))];
        Strips = [.. node.Outputs.Select(output => Lanes.SelectMany(lane => lane.Strips).First(strip => strip.Plan == output))];
        _routes = Lanes
            .SelectMany(lane => lane.Universes.Select((universe, index) => (universe.Number, Route: (lane, index))))
            .GroupBy(each => each.Number, each => each.Route)
            .ToFrozenDictionary(routes => routes.Key, routes => routes.ToArray());
    }

    public Plan Plan { get; }

    public NodePlan Node { get; }

    public UniverseTable Table { get; }

    public Lane[] Lanes { get; }

    /// <summary>In patch order.</summary>
    public Strip[] Strips { get; }

    /// <summary>The lanes that use a universe, each with the universe's place in its burst.</summary>
    public ReadOnlySpan<(Lane Lane, int Index)> RoutesOf(Universe universe) =>
        _routes.TryGetValue(universe.Number, out var routes) ? routes : [];

    public Strip? StripOn(int gpio) => Array.Find(Strips, strip => strip.Plan.Gpio == gpio);
}
