using System.Net;
using System.Net.Sockets;

namespace PixelBridge.EndToEnd.Networks;

/// <summary>
/// An sACN console on one interface of a host. It sends when it is told to, by multicast unless given an address.
/// </summary>
internal sealed class Desk
{
    private readonly byte[] _cid = Guid.NewGuid().ToByteArray();
    private readonly Dictionary<int, int> _sequences = [];
    private readonly Socket _socket;
    private readonly bool _ipv6;

    public Desk(Host host, string link, bool ipv6 = false)
    {
        _socket = host.Udp(ipv6 ? "::" : "0.0.0.0");
        _ipv6 = ipv6;
        int index = host.IndexOf(link);
        SocketOptionLevel level = ipv6 ? SocketOptionLevel.IPv6 : SocketOptionLevel.IP;
        int value = ipv6 ? index : IPAddress.HostToNetworkOrder(index);
        _socket.SetSocketOption(level, SocketOptionName.MulticastInterface, value);
    }

    public string Name { get; init; } = "Desk";

    public int Priority { get; init; } = 100;

    public int SyncAddress { get; set; }

    public void Send(int universe, byte[] slots, string? to = null) =>
        Emit(Packets.SacnData(_cid, Name, universe, slots, Next(universe), Priority, SyncAddress), universe, to);

    public void Sync() => Emit(Packets.SacnSync(_cid, SyncAddress, Next(SyncAddress)), SyncAddress, null);

    private static bool IsLinkDown(SocketException e) =>
        e.SocketErrorCode is SocketError.NetworkUnreachable or SocketError.AddressNotAvailable;

    private int Next(int universe) => _sequences[universe] = _sequences.GetValueOrDefault(universe) + 1;

    private void Emit(byte[] packet, int universe, string? to)
    {
        IPAddress group = _ipv6 ? Packets.GroupInIPv6(universe) : Packets.Group(universe);
        IPAddress address = to is null ? group : IPAddress.Parse(to);
        try
        {
            _socket.SendTo(packet, new IPEndPoint(address, Packets.SacnPort));
        }
        catch (SocketException e) when (IsLinkDown(e))
        {
            // The link has only just come up. The test sends again.
        }
    }
}
