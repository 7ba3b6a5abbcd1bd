using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Patching;

namespace PixelBridge.Network;

internal enum Reception
{
    Network,

    /// <summary>Free ports on the loopback address, so that a demo and a real show can never meet.</summary>
    Private,

    None,
}

internal sealed class PortOpener(Reception reception, ILogger log)
{
    /// <summary>The ports for these protocols: those that are open already, and new ones for the rest.</summary>
    /// <exception cref="SetupException">One cannot be opened. None of the new ones stays open.</exception>
    public UdpPort[] Open(IReadOnlyList<Protocol> protocols, UdpPort[] open)
    {
        if (reception == Reception.None) return [];
        var ports = open.Where(port => protocols.Contains(port.Protocol)).ToList();
        foreach (Protocol protocol in protocols.Except(open.Select(port => port.Protocol)))
        {
            try
            {
                ports.Add(OpenIPv4(protocol));
            }
            catch (SocketException e)
            {
                foreach (UdpPort unused in ports.Except(open)) unused.Dispose();
                throw new SetupException(
                    $"UDP port {protocol.Port()} for {protocol.Title()} cannot be opened ({e.Message}); " +
                    $"stop the program that holds it ('sudo ss -ulpn sport = :{protocol.Port()}' names it), " +
                    $"or take {Phrases.Key(protocol)} out of input.protocols.");
            }
            if (protocol == Protocol.Sacn && reception == Reception.Network && Socket.OSSupportsIPv6) OpenIPv6(ports);
        }
        return [.. ports];
    }

    private UdpPort OpenIPv4(Protocol protocol)
    {
        if (reception == Reception.Private) return UdpPort.Open(protocol, new IPEndPoint(IPAddress.Loopback, 0));
        var port = UdpPort.Open(protocol, new IPEndPoint(IPAddress.Any, protocol.Port()));
        if (port.IsShared)
        {
            log.Warning(
                $"UDP port {protocol.Port()} is shared with another program. " +
                $"Both get multicast and broadcast {protocol.Title()}, but unicast reaches only one.");
        }
        return port;
    }

    private void OpenIPv6(List<UdpPort> ports)
    {
        try
        {
            ports.Add(UdpPort.Open(Protocol.Sacn, new IPEndPoint(IPAddress.IPv6Any, Protocol.Sacn.Port())));
        }
        catch (SocketException e)
        {
            log.Warning($"sACN is received by IPv4 only, since its IPv6 port cannot be opened ({e.Message}).");
        }
    }
}
