using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Rdm;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Remote;

/// <summary>The RDM devices of one plan. A universe's are described when the responder first asks.</summary>
internal sealed class DeviceTable
{
    private readonly Dictionary<Uid, (DeskSegment Segment, DeviceRecord Record)> _byUid;
    private readonly ILookup<int, Uid> _byUniverse;
    private readonly Dictionary<int, RdmDevice[]> _described = [];
    private readonly Dictionary<int, byte[][]> _packets = [];

    /// <param name="list">It has a record for each of the node's segments, in their order.</param>
    public DeviceTable(Plan plan, NodePlan node, DeviceList list)
    {
        Plan = plan;
        Node = node;
        List = list;
        Segments = DeskSegment.AllOf(node);
        Universes = [.. node.Universes];
        _byUid = Segments.Zip(list.Records).ToDictionary(pair => list.UidOf(pair.Second));
        _byUniverse = _byUid.ToLookup(each => each.Value.Segment.Start.Universe, each => each.Key);
    }

    public Plan Plan { get; }

    public NodePlan Node { get; }

    public DeviceList List { get; }

    public DeskSegment[] Segments { get; }

    /// <summary>In ascending order.</summary>
    public int[] Universes { get; }

    public int ArtNetOffset => Plan.Input.ArtNetOffset;

    /// <summary>The patch names other nodes, so what is not this one's alone is theirs too.</summary>
    public bool IsShared => Plan.Nodes.Any(other => other.Name is not null && other.Name != Node.Name);

    public DeskSegment SegmentOf(RdmDevice device) => _byUid[device.Uid].Segment;

    public Choice? ChoiceOf(RdmDevice device) => _byUid[device.Uid].Record.Choice;

    /// <summary>Null if the port-address is not the node's.</summary>
    public RdmDevice[]? On(int portAddress)
    {
        int universe = portAddress - ArtNetOffset;
        if (Array.BinarySearch(Universes, universe) < 0) return null;
        if (!_described.TryGetValue(universe, out RdmDevice[]? devices))
            _described[universe] = devices = [.. _byUniverse[universe].OrderBy(uid => uid.Device).Select(Describe)];
        return devices;
    }

    /// <summary>Its ArtTodData packets; none if the port-address is not the node's.</summary>
    public byte[][] PacketsOf(int portAddress)
    {
        if (_packets.TryGetValue(portAddress, out byte[][]? packets)) return packets;
        if (On(portAddress) is not { } devices) return [];
        return _packets[portAddress] = ArtRdm.Table(portAddress, PlaceOf(portAddress), devices);
    }

    /// <summary>The tables that have changed. That of a port-address which the node has left is empty.</summary>
    public byte[][] PacketsSince(DeviceTable before)
    {
        byte[][] TableOf(int portAddress) => On(portAddress) is null
            ? ArtRdm.Table(portAddress, before.PlaceOf(portAddress), devices: [])
            : PacketsOf(portAddress);

        HashSet<(int PortAddress, Uid Uid)> changed = [.. Listed];
        changed.SymmetricExceptWith(before.Listed);
        IEnumerable<int> portAddresses = changed.Select(each => each.PortAddress).Distinct().Order();
        return [.. portAddresses.Where(PollRange.All.Contains).SelectMany(TableOf)];
    }

    private IEnumerable<(int PortAddress, Uid Uid)> Listed =>
        _byUid.Select(each => (each.Value.Segment.Start.Universe + ArtNetOffset, each.Key));

    private (int BindIndex, int Port) PlaceOf(int portAddress) =>
        PortPages.PlaceOf(portAddress - ArtNetOffset, Universes, ArtNetOffset) ?? (PortPages.MostPages, 1);

    private RdmDevice Describe(Uid uid) => DeviceDescription.Of(uid, _byUid[uid].Segment, _byUid[uid].Record.Choice);
}
