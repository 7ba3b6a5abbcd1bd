using System.Collections.Frozen;
using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Network;

/// <summary>
/// The groups joined for one port on one interface. Linux allows a socket only 20 by default, so on Linux
/// they are spread over as many unbound sockets as it takes, and those are never read.
/// </summary>
/// <param name="receiver">Elsewhere a socket hears only its own groups, so there this one does the joining.</param>
internal sealed class Memberships(int interfaceIndex, bool ipv6, Socket receiver) : IDisposable
{
    // Stands for the search's group among the universes' numbers, none of which is 0.
    private const int Search = 0;

    private readonly Dictionary<int, Socket> _joined = [];
    private readonly List<Socket> _sockets = [];
    private readonly HashSet<Socket> _full = [];

    /// <summary>Joins and leaves until it is a member of just these universes' groups.</summary>
    /// <param name="withSearch">And of the group of <see cref="SearchPacket"/>.</param>
    /// <exception cref="SocketException">The interface refused. A later call goes on from there.</exception>
    public void Follow(IReadOnlySet<int> universes, bool withSearch)
    {
        bool IsWanted(int number) => number == Search ? withSearch : universes.Contains(number);
        foreach (var (number, socket) in _joined.Where(joined => !IsWanted(joined.Key)).ToArray())
        {
            _joined.Remove(number);
            Leave(socket, GroupOf(number));
        }
        foreach (int number in withSearch ? universes.Append(Search) : universes)
        {
            if (!_joined.ContainsKey(number)) _joined[number] = Join(GroupOf(number));
        }
    }

    public void Dispose()
    {
        foreach (Socket socket in _sockets) socket.Dispose();
        try
        {
            if (!OperatingSystem.IsLinux()) Follow(FrozenSet<int>.Empty, withSearch: false);
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // The interface or the socket is gone, and its groups with it.
        }
    }

    private IPAddress GroupOf(int number) => number == Search ? SearchPacket.Group : SacnPacket.Group(number, ipv6);

    private Socket Join(IPAddress group)
    {
        while (true)
        {
            Socket socket = OperatingSystem.IsLinux() ? SocketWithRoom() : receiver;
            try
            {
                Change(socket, SocketOptionName.AddMembership, group);
                return socket;
            }
            catch (SocketException) when (socket != receiver && _joined.ContainsValue(socket))
            {
                // Full is ENOBUFS or ENOMEM. Any other cause fails again on an empty socket, and is thrown there.
                _full.Add(socket);
            }
        }
    }

    private void Leave(Socket socket, IPAddress group)
    {
        _full.Remove(socket);
        Change(socket, SocketOptionName.DropMembership, group);
    }

    private Socket SocketWithRoom()
    {
        if (_sockets.Find(each => !_full.Contains(each)) is { } roomy) return roomy;
        _sockets.Add(new Socket(receiver.AddressFamily, SocketType.Dgram, ProtocolType.Udp));
        return _sockets[^1];
    }

    private void Change(Socket socket, SocketOptionName change, IPAddress group)
    {
        if (ipv6)
            socket.SetSocketOption(SocketOptionLevel.IPv6, change, new IPv6MulticastOption(group, interfaceIndex));
        else
            socket.SetSocketOption(SocketOptionLevel.IP, change, new MulticastOption(group, interfaceIndex));
    }
}
