using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <summary>Where a socket receives a protocol.</summary>
/// <param name="InterfaceIndex">
/// Linux gives unicast to a socket that is tied to the interface before one that is not, so a program that binds the
/// port later takes none of it.
/// </param>
internal sealed record Binding(Protocol Protocol, IPEndPoint Local, int InterfaceIndex = Binding.EveryInterface)
{
    public const int EveryInterface = 0;

    public bool IsIPv6 => Local.AddressFamily == AddressFamily.InterNetworkV6;

    public static Binding IPv4(Protocol protocol) => new(protocol, new IPEndPoint(IPAddress.Any, protocol.Port()));

    public static Binding Private(Protocol protocol) => new(protocol, new IPEndPoint(IPAddress.Loopback, 0));

    /// <summary>All that it takes to receive the protocol on these interfaces.</summary>
    public static IEnumerable<Binding> On(IEnumerable<Link> links, Protocol protocol)
    {
        IEnumerable<int> indexes = UdpPort.CanTieToInterface ? links.Select(link => link.Index) : [EveryInterface];
        foreach (int index in indexes)
        {
            yield return IPv4(protocol) with { InterfaceIndex = index };
            if (protocol == Protocol.Sacn && Socket.OSSupportsIPv6)
                yield return new Binding(protocol, new IPEndPoint(IPAddress.IPv6Any, protocol.Port()), index);
        }
    }

    public bool Covers(Link link) => InterfaceIndex == EveryInterface || InterfaceIndex == link.Index;
}
