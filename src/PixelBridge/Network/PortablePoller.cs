using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <summary>For <c>demo</c> and virtual strips on Windows and macOS. An alarm may ring a few milliseconds late.</summary>
internal sealed class PortablePoller : IPoller
{
    private const int MostPackets = 2048;
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(5);

    private readonly Lock _oneWaiter = new();
    private readonly List<Socket> _ready = [];
    private readonly byte[] _packet = new byte[ushort.MaxValue];
    private readonly SocketAddress _fromIPv4 = new(AddressFamily.InterNetwork), _fromIPv6 = new(AddressFamily.InterNetworkV6);
    private volatile UdpPort[] _watched = [];
    private long _alarmTicks = long.MaxValue;

    public void Watch(UdpPort[] ports) => _watched = ports;

    public uint Wait()
    {
        lock (_oneWaiter)
        {
            while (true)
            {
                long alarm = Volatile.Read(ref _alarmTicks);
                TimeSpan left = TimeSpan.FromTicks(alarm) - Clock.Now;
                if (left <= TimeSpan.Zero) Interlocked.CompareExchange(ref _alarmTicks, long.MaxValue, alarm);
                if (left <= TimeSpan.Zero || HasPackets(left < LongestWait ? TimeSpan.FromMilliseconds(1) : LongestWait))
                    return IPoller.Everything;
            }
        }
    }

    public int Read(UdpPort port, PacketHandler handler)
    {
        bool ipv4 = port.Socket.AddressFamily == AddressFamily.InterNetwork;
        SocketAddress from = ipv4 ? _fromIPv4 : _fromIPv6;
        int count = 0;
        try
        {
            for (; count < MostPackets && port.Socket.Poll(0, SelectMode.SelectRead); count++)
            {
                int length = port.Socket.ReceiveFrom(_packet, SocketFlags.None, from);
                handler(
                    port.Protocol, _packet.AsSpan(0, length), Peer.Of(from.Buffer.Span.Slice(ipv4 ? 4 : 8, ipv4 ? 4 : 16)), 0, Clock.Now);
            }
        }
        catch (SocketException)
        {
            // Windows reports here that an earlier reply was refused. The next wait comes back for the rest.
        }
        return count;
    }

    // Waiting is level-triggered and one thread at a time, so there is nothing to release, and no sleep is short enough to nap.
    public void Release(UdpPort port)
    {
    }

    public void Nap()
    {
    }

    public void SetAlarm(TimeSpan delay) => Volatile.Write(ref _alarmTicks, (Clock.Now + delay).Ticks);

    public void Dispose() => _watched = [];

    private bool HasPackets(TimeSpan wait)
    {
        _ready.Clear();
        foreach (UdpPort port in _watched) _ready.Add(port.Socket);
        try
        {
            if (_ready.Count == 0) Thread.Sleep(wait);
            else Socket.Select(_ready, null, null, wait);
            return _ready.Count > 0;
        }
        catch (Exception e) when (e is ObjectDisposedException or SocketException)
        {
            // A reload closed a port under the wait.
            return false;
        }
    }
}
