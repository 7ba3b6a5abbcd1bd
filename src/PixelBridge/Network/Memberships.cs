using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Network;

/// <summary>
/// The sACN groups joined on one interface, for one IP version. Linux allows a socket only 20 by default, so on Linux
/// they are spread over as many unbound sockets as it takes, and those are never read.
/// </summary>
/// <param name="receiver">Elsewhere a socket hears only its own groups, so there this one does the joining.</param>
internal sealed class Memberships(int interfaceIndex, bool ipv6, Socket receiver) : IDisposable
{
    private readonly Dictionary<int, Socket> _joined = [];
    private readonly List<Socket> _sockets = [];
    private readonly HashSet<Socket> _full = [];

    /// <summary>Joins and leaves until it is a member of just these.</summary>
    /// <exception cref="SocketException">The interface refused. A later call goes on from there.</exception>
    public void Follow(IReadOnlySet<int> universes)
    {
        foreach (var (universe, socket) in _joined.Where(joined => !universes.Contains(joined.Key)).ToArray())
        {
            _joined.Remove(universe);
            _full.Remove(socket);
            Change(socket, SocketOptionName.DropMembership, universe);
        }
        foreach (int universe in universes)
        {
            if (!_joined.ContainsKey(universe)) _joined[universe] = Join(universe);
        }
    }

    public void Dispose()
    {
        foreach (Socket socket in _sockets) socket.Dispose();
        try
        {
            if (!OperatingSystem.IsLinux()) Follow(new HashSet<int>());
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // The interface or the socket is gone, and its groups with it.
        }
    }

    private Socket Join(int universe)
    {
        while (true)
        {
            Socket socket = OperatingSystem.IsLinux() ? SocketWithRoom() : receiver;
            try
            {
                Change(socket, SocketOptionName.AddMembership, universe);
                return socket;
            }
            catch (SocketException) when (socket != receiver && _joined.ContainsValue(socket))
            {
                // Full is ENOBUFS or ENOMEM. Any other cause fails again on an empty socket, and is thrown there.
                _full.Add(socket);
            }
        }
    }

    private Socket SocketWithRoom()
    {
        if (_sockets.Find(each => !_full.Contains(each)) is { } roomy) return roomy;
        _sockets.Add(new Socket(receiver.AddressFamily, SocketType.Dgram, ProtocolType.Udp));
        return _sockets[^1];
    }

    private void Change(Socket socket, SocketOptionName change, int universe)
    {
        IPAddress group = SacnPacket.Group(universe, ipv6);
        if (ipv6)
            socket.SetSocketOption(SocketOptionLevel.IPv6, change, new IPv6MulticastOption(group, interfaceIndex));
        else
            socket.SetSocketOption(SocketOptionLevel.IP, change, new MulticastOption(group, interfaceIndex));
    }
}
