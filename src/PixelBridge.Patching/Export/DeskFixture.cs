using PixelBridge.Patching.Plans;

namespace PixelBridge.Patching.Export;

/// <summary>What a console patches: a segment's channels in one universe, or a master.</summary>
public sealed class DeskFixture
{
    private DeskFixture(string name, Address address, FixtureType type)
    {
        Name = name;
        Address = address;
        Type = type;
    }

    public string Name { get; }

    public Address Address { get; }

    public string TypeName => Type.Name;

    internal FixtureType Type { get; }

    internal static IEnumerable<DeskFixture> Of(Plan plan)
    {
        var masters = new HashSet<Address>();
        foreach (OutputPlan output in plan.Outputs)
        {
            foreach (var (index, segment) in output.Segments.Index())
            {
                string? own = segment.Name ?? (output.Segments.Count > 1 ? $"{index + 1}" : null);
                string name = string.Join(' ', new[] { output.Node, output.Name, own }.OfType<string>());
                bool several = segment.Channels.First.Universe != segment.Channels.Last.Universe;
                foreach (var (part, run) in segment.Channels.Runs.Index())
                {
                    string partName = several ? $"{name} ({part + 1})" : name;
                    yield return new DeskFixture(partName, run.First, FixtureType.Of(segment.Layout, run));
                }
                if (segment.Master is { } master && masters.Add(master))
                    yield return new DeskFixture($"{name} master", master, FixtureType.Master);
            }
        }
    }
}
