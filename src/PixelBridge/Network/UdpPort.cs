using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <summary>
/// The one socket that receives a protocol on one IP version. It joins no group itself: Linux hands a socket that is
/// bound to every address whatever any other socket has joined.
/// </summary>
internal sealed class UdpPort : IDisposable
{
    private const int SocketLevel = 1;
    private const int ForceReceiveBuffer = 33;
    private const int MemoryInfo = 55;
    private const int DropsInMemoryInfo = 8;

    // Some frames of 1,024 universes. Without CAP_NET_ADMIN the kernel cuts it down to net.core.rmem_max.
    private const int BufferBytes = 4 << 20;

    private UdpPort(Protocol protocol, Socket socket, bool isShared)
    {
        Protocol = protocol;
        Socket = socket;
        IsShared = isShared;
        Bit = 1u << (2 * (int)protocol + (socket.AddressFamily == AddressFamily.InterNetworkV6 ? 1 : 0));
    }

    public Protocol Protocol { get; }

    public Socket Socket { get; }

    /// <summary>Another program had the port first. Both get multicast and broadcast, but only one unicast.</summary>
    public bool IsShared { get; }

    /// <summary>A bit of its own among the ports that can be open together.</summary>
    public uint Bit { get; }

    /// <summary>Packets that the kernel threw away because they were not read in time.</summary>
    public long KernelDrops
    {
        get
        {
            Span<byte> info = stackalloc byte[4 * (DropsInMemoryInfo + 1)];
            try
            {
                if (OperatingSystem.IsLinux()) Socket.GetRawSocketOption(SocketLevel, MemoryInfo, info);
            }
            catch (Exception e) when (e is SocketException or ObjectDisposedException)
            {
                return 0;
            }
            return BitConverter.ToUInt32(info[^4..]);
        }
    }

    /// <exception cref="SocketException">The port is taken by a program that does not share it.</exception>
    public static UdpPort Open(Protocol protocol, IPEndPoint local)
    {
        bool isShared = IsTaken(local);
        var socket = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
        try
        {
            // Sharing a port that the system picks could hand out one that is in use.
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, local.Port != 0);
            bool ipv4 = local.AddressFamily == AddressFamily.InterNetwork;
            SocketOptionLevel level = ipv4 ? SocketOptionLevel.IP : SocketOptionLevel.IPv6;
            socket.SetSocketOption(level, SocketOptionName.PacketInformation, true);
            Enlarge(socket);
            socket.Bind(local);
            return new UdpPort(protocol, socket, isShared);
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }

    public void Dispose() => Socket.Dispose();

    private static bool IsTaken(IPEndPoint local)
    {
        using var trial = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        return !Succeeds(() => trial.Bind(local));
    }

    private static void Enlarge(Socket socket)
    {
        Succeeds(() => socket.SendBufferSize = BufferBytes / 8);
        Succeeds(() => socket.ReceiveBufferSize = BufferBytes);
        byte[] size = BitConverter.GetBytes(BufferBytes);
        if (OperatingSystem.IsLinux()) Succeeds(() => socket.SetRawSocketOption(SocketLevel, ForceReceiveBuffer, size));
    }

    private static bool Succeeds(Action call)
    {
        try
        {
            call();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
