using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <summary>For <c>demo</c> and virtual strips on Windows and macOS. It may wake a few milliseconds late.</summary>
internal sealed class PortablePoller : IPoller
{
    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(5);

    private readonly Lock _oneWaiter = new();
    private readonly List<Socket> _ready = [];
    private readonly byte[] _packet = new byte[ushort.MaxValue];
    private readonly SocketAddress _fromIPv4 = new(AddressFamily.InterNetwork);
    private readonly SocketAddress _fromIPv6 = new(AddressFamily.InterNetworkV6);
    private volatile UdpPort[] _watched = [];
    private long _alarmTicks = long.MaxValue;
    private int _isWoken;

    public int BatchSize => 32;

    public void Watch(UdpPort[] ports) => _watched = ports;

    public uint Wait()
    {
        lock (_oneWaiter)
        {
            while (Interlocked.Exchange(ref _isWoken, 0) == 0)
            {
                long alarm = Volatile.Read(ref _alarmTicks);
                TimeSpan left = TimeSpan.FromTicks(alarm) - Clock.Now;
                if (left <= TimeSpan.Zero)
                {
                    Interlocked.CompareExchange(ref _alarmTicks, long.MaxValue, alarm);
                    break;
                }
                if (HasPackets(left < LongestWait ? ShortestWait : LongestWait)) break;
            }
            return IPoller.Everything;
        }
    }

    public void Wake() => Volatile.Write(ref _isWoken, 1);

    public int Read(UdpPort port, PacketHandler handler)
    {
        bool ipv4 = port.Socket.AddressFamily == AddressFamily.InterNetwork;
        SocketAddress from = ipv4 ? _fromIPv4 : _fromIPv6;
        Range addressBytes = ipv4 ? 4..8 : 8..24;
        int count = 0;
        try
        {
            while (count < BatchSize && port.Socket.Poll(0, SelectMode.SelectRead))
            {
                int length = port.Socket.ReceiveFrom(_packet, SocketFlags.None, from);
                var sender = Peer.Of(from.Buffer.Span[addressBytes]);
                int senderPort = from[2] << 8 | from[3];
                var origin = new Origin(port.Protocol, sender, senderPort, InterfaceIndex: 0, IsToGroup: true);
                handler(_packet.AsSpan(0, length), origin, Clock.Now);
                count++;
            }
        }
        catch (SocketException)
        {
            // Windows reports here that an earlier reply was refused. The next wait comes back for the rest.
        }
        return count;
    }

    // Waiting is level-triggered and one thread at a time, so there is nothing to release. No sleep is short enough
    // to nap.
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
