using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Network;

/// <summary>Answers an ArtPoll by unicast, with the address of the interface that was asked.</summary>
internal sealed class PollResponder
{
    private const int LevelIPv4 = 0, UnicastInterface = 50;

    private int _answered;

    public void Answer(Poll poll, Socket socket, Link[] links, UniverseTable table, string name, bool hasWebPage)
    {
        IPAddress controller = poll.From.ToAddress();
        Link? link = Array.Find(links, each => each.Index == poll.InterfaceIndex) ??
            Array.Find(links, each => each.AddressFacing(controller) is not null);
        if ((link?.AddressFacing(controller) ?? link?.IPv4.FirstOrDefault()) is not { } address) return;

        var node = new NodeIdentity(name, Product.Version, address, link!.Mac, hasWebPage);
        var destination = new IPEndPoint(controller, Protocol.ArtNet.Port());
        try
        {
            // Out of the interface that was asked: two may share a subnet, and a controller may have no route.
            byte[] index = BitConverter.GetBytes(IPAddress.HostToNetworkOrder(link.Index));
            if (OperatingSystem.IsLinux()) socket.SetRawSocketOption(LevelIPv4, UnicastInterface, index);
            foreach (byte[] reply in ArtPollReply.For(poll.Asked, node, table, ++_answered)) socket.SendTo(reply, destination);
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // No route back, or a reload closed the port. The controller polls again within three seconds.
        }
    }
}
