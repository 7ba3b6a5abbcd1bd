using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Network;

/// <summary>Answers by unicast, out of the interface that was asked. Any thread but the show's may use it.</summary>
internal sealed class Replies(Interfaces interfaces, PortSet ports)
{
    private const int LevelIPv4 = 0;
    private const int UnicastInterface = 50;

    private readonly Lock _gate = new();

    /// <summary>The interface that was asked, and the address to give there. Null if it has none.</summary>
    public (Link Link, IPAddress Address)? Facing(Origin origin)
    {
        IPAddress sender = origin.Sender.ToAddress();
        Link[] links = interfaces.InUse;
        Link? link = Array.Find(links, each => each.Index == origin.InterfaceIndex) ??
            Array.Find(links, each => each.AddressFacing(sender) is not null);
        IPAddress? address = link?.AddressFacing(sender) ?? link?.IPv4.FirstOrDefault();
        return address is null ? null : (link!, address);
    }

    /// <summary>From the port that was asked.</summary>
    public void Send(Origin to, params IEnumerable<byte[]> packets)
    {
        if (Facing(to) is not var (link, _)) return;
        bool CanSend(Binding binding) => binding.Protocol == to.Protocol && !binding.IsIPv6 && binding.Covers(link);
        if (Array.Find(ports.Open, each => CanSend(each.Binding)) is not { } port) return;

        var destination = new IPEndPoint(to.Sender.ToAddress(), to.Port);
        try
        {
            lock (_gate)
            {
                if (port.Binding.InterfaceIndex == Binding.EveryInterface) SendOutOf(link, port.Socket);
                foreach (byte[] packet in packets) port.Socket.SendTo(packet, destination);
            }
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // No route back, or a reload closed the port. Whoever asked will ask again.
        }
    }

    // Two interfaces may share a subnet, and there may be no route to whoever asked.
    private static void SendOutOf(Link link, Socket socket)
    {
        byte[] index = BitConverter.GetBytes(IPAddress.HostToNetworkOrder(link.Index));
        if (OperatingSystem.IsLinux()) socket.SetRawSocketOption(LevelIPv4, UnicastInterface, index);
    }
}
