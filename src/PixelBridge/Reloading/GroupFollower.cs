using System.Net.Sockets;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Network;

namespace PixelBridge.Reloading;

/// <summary>Keeps the node in the multicast groups of its universes and of its sources' sync addresses.</summary>
internal sealed class GroupFollower(NodeOptions options, Interfaces interfaces)
{
    private const int MostSyncGroups = 64;

    private readonly Lock _gate = new();
    private Socket[] _receivers = [];
    private string? _interface;
    private int[] _universes = [];
    private int[] _syncAddresses = [];
    private HashSet<int> _groups = [];

    public void Follow(UdpPort[] ports, UniverseTable table)
    {
        lock (_gate)
        {
            string? wanted = options.Interface ?? table.Settings.Interface;
            _interface = wanted == "all" ? null : wanted;
            _receivers = [.. ports.Where(port => port.Protocol == Protocol.Sacn).Select(port => port.Socket)];
            _universes = [.. table.Numbers];
            Regroup();
        }
    }

    /// <param name="addresses">The most important first, since only so many groups are joined.</param>
    public void FollowSync(IEnumerable<int> addresses)
    {
        lock (_gate)
        {
            int[] joined = [.. addresses.Take(MostSyncGroups)];
            if (joined.SequenceEqual(_syncAddresses)) return;
            _syncAddresses = joined;
            Regroup();
        }
    }

    /// <summary>Looks at the interfaces again.</summary>
    public void Refresh()
    {
        if (options.Reception != Reception.Network) return;
        lock (_gate) interfaces.Refresh(_interface, _groups, _receivers);
    }

    private void Regroup()
    {
        _groups = [.. _universes.Where(SacnPacket.IsUniverse), .. _syncAddresses];
        Refresh();
    }
}
