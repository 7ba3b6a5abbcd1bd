using PixelBridge.Dmx;
using PixelBridge.Engine;
using PixelBridge.Network;

namespace PixelBridge.Loop;

/// <summary>Reads the ports into the engine, for a bounded time. Live state, for show threads only.</summary>
internal sealed class PacketIntake
{
    // Every port's frames wait for a backlog, so for only some 10 ms. It is counted, since a clock runs on in a stall.
    private const int MostReadsBehind = 40;

    // The most that a flood can delay a frame, but for the batch that is being read.
    private static readonly TimeSpan LongestRead = TimeSpan.FromMicroseconds(250);

    // Time enough to read a full socket buffer. A backlog that lasts longer is a flood, and will not end.
    private static readonly TimeSpan LongestBacklog = TimeSpan.FromMilliseconds(100);

    private readonly ShowEngine _engine;
    private readonly IPoller _poller;
    private readonly Interfaces _interfaces;
    private readonly Questions _questions;
    private readonly PacketHandler _onPacket;
    private UdpPort[] _ports = [];
    private uint _backlog;
    private long _readsBehind;
    private TimeSpan? _backlogSince;

    public PacketIntake(ShowEngine engine, IPoller poller, Interfaces interfaces, Questions questions)
    {
        _engine = engine;
        _poller = poller;
        _interfaces = interfaces;
        _questions = questions;
        _onPacket = OnPacket;
    }

    /// <summary>The last read left packets waiting.</summary>
    public bool HasBacklog => _backlog != 0;

    /// <summary>When the last read began, unless it left a backlog that frames should wait for.</summary>
    public TimeSpan ReadUntil { get; private set; }

    /// <summary>There is a backlog, though not for long yet.</summary>
    public bool IsCatchingUp(TimeSpan now) => now - _backlogSince < LongestBacklog;

    public void UsePorts(UdpPort[] ports)
    {
        _poller.Watch(ports);
        _ports = ports;
    }

    /// <summary>Takes a batch from each port in turn until all are empty or the time is up. Returns how many.</summary>
    /// <param name="ready">The bits of the ports to read.</param>
    public int Read(uint ready, TimeSpan start)
    {
        uint unread = ready & OpenBits();
        int packets = 0;
        do
        {
            // Ports can share a bit, so it stays set if any of them has more.
            uint more = 0;
            foreach (UdpPort port in _ports)
            {
                if ((unread & port.Bit) == 0) continue;
                int count = _poller.Read(port, _onPacket);
                if (count == _poller.BatchSize) more |= port.Bit;
                packets += count;
            }
            unread = more;
        }
        while (unread != 0 && Clock.Now - start < LongestRead);

        // A port that this thread did not read keeps its backlog.
        _backlog = (_backlog & ~ready) | unread;
        _backlogSince = HasBacklog ? _backlogSince ?? start : null;
        if (!HasBacklog) _readsBehind = 0;
        else if (unread != 0) _readsBehind++;
        if (_readsBehind is 0 or > MostReadsBehind) ReadUntil = start;
        return packets;
    }

    /// <summary>Lets these ports wake a thread again.</summary>
    public void Release(uint ready)
    {
        foreach (UdpPort port in _ports)
        {
            if ((ready & port.Bit) != 0) _poller.Release(port);
        }
    }

    private uint OpenBits()
    {
        uint bits = 0;
        foreach (UdpPort port in _ports) bits |= port.Bit;
        return bits;
    }

    private void OnPacket(ReadOnlySpan<byte> packet, in Origin from, TimeSpan now)
    {
        if (!_interfaces.Admits(from.InterfaceIndex)) return;
        Receiver receiver = _engine.Receiver;
        if (_interfaces.HasJustComeUp(from.InterfaceIndex)) receiver.Resample(now);
        if (SearchPacket.Is(packet, from))
        {
            _questions.Searches.Add(packet: [], from, now);
            return;
        }
        _engine.Receive(from.Protocol, packet, from.Sender, now);
        if (receiver.Question != Question.None) _questions.Add(receiver, packet, from, now);
    }
}
