using System.Net;
using System.Net.Sockets;

namespace PixelBridge.EndToEnd.Networks;

/// <param name="From">The packet's source address.</param>
/// <param name="Address">The address that the reply gives for the node.</param>
internal sealed record PollReply(string From, string Address, string Mac, int[] PortAddresses, byte[] Bytes);

/// <summary>
/// An Art-Net controller. Its socket is bound to one address, so it hears only replies that are unicast to it.
/// </summary>
internal sealed class Controller(Host host, string address)
{
    private readonly Socket _socket = host.Udp(address, Packets.ArtNetPort);

    public bool HasReply => _socket.Available > 0;

    public void Send(byte[] packet, string to)
    {
        var node = new IPEndPoint(IPAddress.Parse(to), Packets.ArtNetPort);
        _socket.SendTo(packet, node);
    }

    /// <summary>Polls until it is answered, as a controller does.</summary>
    public PollReply Ask(string to, byte[]? poll = null)
    {
        Eventually.True(
            () =>
            {
                Send(poll ?? Packets.ArtPoll(), to);
                return _socket.Poll(TimeSpan.FromSeconds(3), SelectMode.SelectRead);
            },
            () => $"No reply came to {address} from {to}.");
        return Read();
    }

    public PollReply Read()
    {
        byte[] reply = new byte[1500];
        EndPoint from = new IPEndPoint(IPAddress.Any, 0);
        Assert.Equal(239, _socket.ReceiveFrom(reply, ref from));
        Assert.Equal([.. "Art-Net\0"u8, 0x00, 0x21], reply[..10]);
        return new PollReply(
            ((IPEndPoint)from).Address.ToString(), new IPAddress(reply[10..14]).ToString(),
            string.Join(':', reply[201..207].Select(part => $"{part:x2}")),
            [.. reply[190..(190 + reply[173])].Select(universe => reply[18] << 8 | reply[19] << 4 | universe & 15)],
            reply);
    }
}
