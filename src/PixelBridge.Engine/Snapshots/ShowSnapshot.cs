using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Layers;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels;

namespace PixelBridge.Engine.Snapshots;

/// <summary>
/// The show at one moment, as plain values. Its owner lends it to a show thread to be filled and then reads it at
/// leisure. It is filled again and again, so nothing that is read from it may be kept, but for the plans, the pattern
/// and <see cref="Sources"/>, which never change.
/// </summary>
internal sealed class ShowSnapshot
{
    private (Plan Plan, NodePlan Node)? _laidOutFor;
    private (Plan Plan, NodePlan Node, int Sources)? _needed;
    private int[] _universes = [];

    // Every universe's levels, then every strip's bytes. It only grows, so that reloads leave no large garbage.
    private byte[] _levels = [];

    public Plan Plan => _laidOutFor!.Value.Plan;

    public NodePlan NodePlan => _laidOutFor!.Value.Node;

    public TimeSpan TakenAt { get; set; }

    /// <summary>Without them, <see cref="LevelsOf"/> and the strips' bytes are older than the rest.</summary>
    public bool HasLevels { get; set; }

    public TestPattern? Pattern { get; set; }

    public PlayerSnapshot Player { get; set; }

    public DdpSnapshot Ddp { get; set; }

    /// <summary>Which bytes the channels of <see cref="Ddp"/> are.</summary>
    public DdpMap DdpMap { get; set; } = DdpMap.Empty;

    public Traffic Traffic { get; } = new();

    /// <summary>In the order of the node's lanes.</summary>
    public DeviceSnapshot[] Devices { get; private set; } = [];

    /// <summary>In patch order.</summary>
    public StripSnapshot[] Strips { get; private set; } = [];

    public SourceCopies SourceCopies { get; } = new();

    /// <summary>The same object for as long as nothing in it changes.</summary>
    public SourceTable Sources => SourceCopies.Describe();

    /// <summary>Nothing sends any part of the patch.</summary>
    public bool IsSilent =>
        Ddp.State != FeedState.Live && Array.TrueForAll(Sources.Universes, each => each.Sources.Length == 0);

    /// <summary>Empty for a universe that is not patched.</summary>
    public ReadOnlySpan<byte> LevelsOf(int universe)
    {
        int index = Array.BinarySearch(_universes, universe);
        return index < 0 ? [] : _levels.AsSpan(index * Universe.Slots, Universe.Slots);
    }

    /// <summary>On the show thread. If there is no room, it notes how much is needed.</summary>
    public bool HasRoomFor(Plan plan, NodePlan node, int sources)
    {
        _needed = (plan, node, sources);
        return IsLaidOutFor(node) && sources <= SourceCopies.Room;
    }

    /// <summary>On the show thread.</summary>
    public void CopyLevels(ReadOnlySpan<Universe> universes)
    {
        for (int at = 0; at < universes.Length; at++) universes[at].Levels.CopyTo(_levels.AsSpan(at * Universe.Slots));
    }

    /// <summary>On the owner's thread, after <see cref="HasRoomFor"/> has said no.</summary>
    public void MakeRoom()
    {
        var (plan, node, sources) = _needed ?? throw new InvalidOperationException("No room was asked for.");
        if (!IsLaidOutFor(node)) LayOut(plan, node);
        SourceCopies.MakeRoom(_universes.Length, sources);
    }

    private bool IsLaidOutFor(NodePlan node) => ReferenceEquals(_laidOutFor?.Node, node);

    private void LayOut(Plan plan, NodePlan node)
    {
        _laidOutFor = (plan, node);
        _universes = [.. node.Universes];
        int used = _universes.Length * Universe.Slots;
        int length = used + node.Outputs.Sum(output => output.Map.Bytes);
        if (_levels.Length < length) _levels = PixelMemory.Of<byte>(length);

        Devices = [.. node.Lanes.Select(lane => new DeviceSnapshot(lane))];
        Strips = new StripSnapshot[node.Outputs.Count];
        foreach (var (index, output) in node.Outputs.Index())
        {
            DeviceSnapshot device = Devices.First(each => each.Plan.Outputs.Contains(output));
            Strips[index] = new StripSnapshot(output, device, _levels.AsMemory(used, output.Map.Bytes));
            used += output.Map.Bytes;
        }
    }
}
