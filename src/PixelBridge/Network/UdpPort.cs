using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <summary>
/// The one socket that receives a protocol on an interface and IP version, so that unicast and multicast stay in order.
/// It joins no group itself: Linux hands a socket that is bound to every address whatever any other socket has joined.
/// </summary>
internal sealed class UdpPort : IDisposable
{
    private const int SocketLevel = 1;
    private const int ForceReceiveBuffer = 33;
    private const int MemoryInfo = 55;
    private const int DropsInMemoryInfo = 8;
    private const int BindToInterfaceIndex = 62;
    private const int LoopbackIndex = 1;

    // The last bit is the poller's alarm.
    private const int Bits = 31;

    // Some frames of 1,024 universes. Without CAP_NET_ADMIN the kernel cuts it down to net.core.rmem_max.
    private const int BufferBytes = 4 << 20;

    private static uint _opened;

    private UdpPort(Binding binding, Socket socket)
    {
        Binding = binding;
        Socket = socket;
        Bit = 1u << (int)(Interlocked.Increment(ref _opened) % Bits);
    }

    /// <summary>Linux allows it to any program since 5.7.</summary>
    public static bool CanTieToInterface { get; } = OperatingSystem.IsLinux() && TryToTie();

    public Binding Binding { get; }

    public Protocol Protocol => Binding.Protocol;

    public Socket Socket { get; }

    /// <summary>What a poller says when it has packets. Ports that have the same bit are read together.</summary>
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
    public static UdpPort Open(Binding binding)
    {
        IPEndPoint local = binding.Local;
        var socket = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
        try
        {
            // Sharing a port that the system picks could hand out one that is in use.
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, local.Port != 0);
            SocketOptionLevel level = binding.IsIPv6 ? SocketOptionLevel.IPv6 : SocketOptionLevel.IP;
            socket.SetSocketOption(level, SocketOptionName.PacketInformation, true);
            Enlarge(socket);
            if (binding.InterfaceIndex != Binding.EveryInterface) Tie(socket, binding.InterfaceIndex);
            socket.Bind(local);
            return new UdpPort(binding, socket);
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }

    public static bool IsTaken(IPEndPoint local)
    {
        using var trial = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        return !Succeeds(() => trial.Bind(local));
    }

    public void Dispose() => Socket.Dispose();

    private static bool TryToTie()
    {
        using var trial = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        return Succeeds(() => Tie(trial, LoopbackIndex));
    }

    private static void Tie(Socket socket, int interfaceIndex) =>
        socket.SetRawSocketOption(SocketLevel, BindToInterfaceIndex, BitConverter.GetBytes(interfaceIndex));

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
