using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Network;

namespace PixelBridge.Sending;

/// <param name="To">Null for sACN's multicast groups.</param>
/// <param name="Sync">The sACN sync address. For Art-Net, any but 0 sends ArtSync.</param>
internal sealed record Destination(
    Protocol Protocol, IPEndPoint? To, string Name, int Priority = InputSettings.DefaultPriority, int Sync = 0)
{
    /// <summary>The interface to send from.</summary>
    public Link? Link { get; init; }
}

/// <summary>A console's network output. A frame is the slots of each universe, or for DDP the bytes at each offset.</summary>
internal sealed class Transmitter : IDisposable
{
    private const int TerminationPackets = 3, MulticastHops = 16;
    private static readonly TimeSpan DiscoveryEvery = TimeSpan.FromSeconds(10);

    private readonly Destination _destination;
    private readonly Socket _socket;
    private readonly SacnWriter _sacn;
    private readonly ArtNetWriter _artNet = new();
    private TimeSpan _nextDiscovery;
    private int _ddpPackets;

    public Transmitter(Destination destination)
    {
        _destination = destination;
        _sacn = new SacnWriter(Guid.NewGuid(), destination.Name, destination.Priority, destination.Sync);
        _socket = new Socket(destination.To?.AddressFamily ?? AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        if (_socket.AddressFamily != AddressFamily.InterNetwork) return;
        _socket.EnableBroadcast = true;
        _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, MulticastHops);
        if (destination.Link?.IPv4.FirstOrDefault() is not { } local) return;
        _socket.Bind(new IPEndPoint(local, 0));
        _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, local.GetAddressBytes());
    }

    /// <summary>Sends frames at a steady rate until the time is up or it is stopped, then ends the stream. Returns how many.</summary>
    /// <exception cref="SocketException">There is no way to the destination.</exception>
    public int Run(Func<TimeSpan, IReadOnlyDictionary<int, byte[]>> frameAt, double fps, TimeSpan length, CancellationToken stopping)
    {
        TimeSpan start = Clock.Now, interval = TimeSpan.FromSeconds(1 / fps), due = TimeSpan.Zero;
        IReadOnlyDictionary<int, byte[]> frame;
        int frames = 0;
        do
        {
            Send(frame = frameAt(Clock.Now - start));
            frames++;

            // After a stall it goes on from now, and sends no burst to catch up.
            due = Clock.Later(due + interval, Clock.Now - start);
        }
        while (!stopping.WaitHandle.WaitOne(Clock.Later(Clock.Earlier(due, length) - (Clock.Now - start), TimeSpan.Zero)) && due < length);

        for (int repeat = 0; _destination.Protocol == Protocol.Sacn && repeat < TerminationPackets; repeat++)
        {
            foreach (var (universe, slots) in frame) Send(_sacn.Levels(universe, slots, terminated: true), universe);
        }
        return frames;
    }

    public void Dispose() => _socket.Dispose();

    private void Send(IReadOnlyDictionary<int, byte[]> frame)
    {
        foreach (var (number, slots) in frame)
        {
            if (_destination.Protocol == Protocol.Ddp) SendDdp(number, slots);
            else Send(_destination.Protocol == Protocol.Sacn ? _sacn.Levels(number, slots) : _artNet.Levels(number, slots), number);
        }

        if (_destination is { Protocol: Protocol.ArtNet, Sync: > 0 }) Send(_artNet.Sync(), 0);
        if (_destination is { Protocol: Protocol.Sacn, Sync: > 0 }) Send(_sacn.Sync(), _destination.Sync);
        if (_destination.To is null && Clock.Now >= _nextDiscovery) Announce(frame.Keys);
    }

    private void SendDdp(long offset, ReadOnlySpan<byte> data)
    {
        for (int at = 0; at < data.Length; at += DdpPacket.MostData)
        {
            int end = Math.Min(data.Length, at + DdpPacket.MostData);
            Send(DdpPacket.Write(offset + at, data[at..end], push: end == data.Length, _ddpPackets++), 0);
        }
    }

    private void Announce(IEnumerable<int> universes)
    {
        int[][] pages =
            [.. universes.Append(_destination.Sync).Where(SacnPacket.IsUniverse).Distinct().Order().Chunk(SacnWriter.UniversesPerPage)];
        for (int page = 0; page < pages.Length; page++)
            Send(_sacn.Discovery(pages[page], page, pages.Length - 1), SacnWriter.DiscoveryUniverse);
        _nextDiscovery = Clock.Now + DiscoveryEvery;
    }

    private void Send(ReadOnlySpan<byte> packet, int universe) =>
        _socket.SendTo(packet, _destination.To ?? new IPEndPoint(SacnPacket.Group(universe), Protocol.Sacn.Port()));
}
