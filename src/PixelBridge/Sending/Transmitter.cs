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

/// <summary>A console's output. A frame is each universe's slots, or for DDP the bytes at each offset.</summary>
internal sealed class Transmitter : IDisposable
{
    private const int TerminationPackets = 3;
    private const int MulticastHops = 16;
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
        AddressFamily family = destination.To?.AddressFamily ?? AddressFamily.InterNetwork;
        _socket = new Socket(family, SocketType.Dgram, ProtocolType.Udp);
        if (family != AddressFamily.InterNetwork) return;
        _socket.EnableBroadcast = true;
        _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, MulticastHops);
        if (destination.Link?.IPv4.FirstOrDefault() is not { } local) return;
        _socket.Bind(new IPEndPoint(local, 0));
        _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, local.GetAddressBytes());
    }

    /// <summary>Sends frames at a steady rate until the time is up or it is stopped, then ends the stream.</summary>
    /// <returns>How many.</returns>
    /// <exception cref="SocketException">There is no way to the destination.</exception>
    public int Run(
        Func<TimeSpan, Dictionary<int, byte[]>> frameAt, double fps, TimeSpan length, CancellationToken stopping)
    {
        TimeSpan start = Clock.Now;
        TimeSpan due = TimeSpan.Zero;
        for (int frames = 1; ; frames++)
        {
            Dictionary<int, byte[]> frame = frameAt(Clock.Now - start);
            Send(frame);

            // After a stall it goes on from now, and sends no burst to catch up.
            TimeSpan elapsed = Clock.Now - start;
            due = Times.Later(due + TimeSpan.FromSeconds(1 / fps), elapsed);
            TimeSpan wait = Times.Later(Times.Earlier(due, length) - elapsed, TimeSpan.Zero);
            bool isStopped = stopping.WaitHandle.WaitOne(wait);
            if (!isStopped && due < length) continue;

            if (_destination.Protocol == Protocol.Sacn) Terminate(frame);
            return frames;
        }
    }

    public void Dispose() => _socket.Dispose();

    private void Terminate(Dictionary<int, byte[]> frame)
    {
        for (int repeat = 0; repeat < TerminationPackets; repeat++)
        {
            foreach (var (universe, slots) in frame) Send(_sacn.Levels(universe, slots, terminated: true), universe);
        }
    }

    private void Send(Dictionary<int, byte[]> frame)
    {
        foreach (var (number, slots) in frame)
        {
            if (_destination.Protocol == Protocol.Ddp) SendDdp(number, slots);
            else if (_destination.Protocol == Protocol.Sacn) Send(_sacn.Levels(number, slots), number);
            else Send(_artNet.Levels(number, slots), number);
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
        IEnumerable<int> listed = universes.Append(_destination.Sync).Where(SacnPacket.IsUniverse).Distinct().Order();
        int[][] pages = [.. listed.Chunk(SacnWriter.UniversesPerPage)];
        for (int page = 0; page < pages.Length; page++)
            Send(_sacn.Discovery(pages[page], page, pages.Length - 1), SacnWriter.DiscoveryUniverse);
        _nextDiscovery = Clock.Now + DiscoveryEvery;
    }

    private void Send(ReadOnlySpan<byte> packet, int universe) =>
        _socket.SendTo(packet, _destination.To ?? new IPEndPoint(SacnPacket.Group(universe), Protocol.Sacn.Port()));
}
