using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Soak;

/// <summary>Everything on the network but the main console: sources that come and go, and damaged packets.</summary>
internal sealed class Visitors(IPAddress node, int universes, Wiring guestOutput) : IDisposable
{
    // In frames. A visit outlasts the time for which a newcomer is withheld, and the pause outlasts an sACN time-out.
    private const int Visit = 3 * Desk.Fps, Round = 7 * Desk.Fps;
    private const int BackupUniverses = 16, DamagedPerFrame = 4, ArtDmxHeader = 18;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly SacnWriter _vandal = new(Guid.NewGuid(), "Damaged", 200, 0);
    private readonly ArtNetWriter _artNet = new(), _damagedArtNet = new();
    private readonly Random _random = new(7);
    private readonly byte[] _slots = new byte[Picture.Slots];
    private Desk[] _desks = [];
    private long _sent;

    /// <summary>Sound packets.</summary>
    public long Sent => _sent + _desks.Sum(desk => desk.Sent);

    public long Damaged { get; private set; }

    public int Visits { get; private set; }

    public void Tick(int frame)
    {
        int phase = frame % Round;
        if (phase == 0)
        {
            EndVisit();
            Visits++;
            int first = _random.Next(1, universes - BackupUniverses + 2);
            _desks = [new(Role.Guest, 150, guestOutput.First, guestOutput.Count), new(Role.Unwanted, 50, first, BackupUniverses)];
        }

        // Every second visit says goodbye. The others just fall silent.
        foreach (Desk desk in _desks)
        {
            if (phase < Visit || (phase == Visit && Visits % 2 == 0)) desk.SendLevels(frame, terminated: phase == Visit);
        }
        if (phase < Visit)
        {
            int universe = 1 + frame / Round * 37 % universes;
            Picture.Paint(_slots, Role.Unwanted, universe, frame);
            Send(_artNet.Levels(universe, _slots), Protocol.ArtNet);
            _sent++;
        }
        for (int count = 0; count < DamagedPerFrame; count++) SendDamaged(frame);
    }

    public void Dispose()
    {
        EndVisit();
        _socket.Dispose();
    }

    private void EndVisit()
    {
        (_sent, Desk[] ended, _desks) = (Sent, _desks, []);
        foreach (Desk desk in ended) desk.Dispose();
    }

    // UDP's checksum guards the levels, so the damage is of the kinds that a receiver can see: cut short, a wrong header, or noise.
    private void SendDamaged(int frame)
    {
        int universe = _random.Next(1, universes + 1);
        Picture.Paint(_slots, Role.Unwanted, universe, frame);
        Protocol protocol = _random.Next(4) == 0 ? Protocol.ArtNet : Protocol.Sacn;
        byte[] packet = [.. protocol == Protocol.Sacn ? _vandal.Levels(universe, _slots) : _damagedArtNet.Levels(universe, _slots)];
        switch (_random.Next(4))
        {
            case 0:
                // An ArtDmx packet that is cut among its levels still counts, for the levels that it has.
                packet = packet[.._random.Next(1, protocol == Protocol.Sacn ? packet.Length : ArtDmxHeader)];
                break;
            case 1:
                packet[_random.Next(protocol == Protocol.Sacn ? 16 : 7)] ^= (byte)_random.Next(1, 256);
                break;
            case 2:
                _random.NextBytes(packet);
                break;
            default:
                // Less than a DDP header.
                (protocol, packet) = (Protocol.Ddp, [0x41, .. packet[.._random.Next(9)]]);
                break;
        }
        Send(packet, protocol);
        Damaged++;
    }

    private void Send(ReadOnlySpan<byte> packet, Protocol protocol) => _socket.SendTo(packet, new IPEndPoint(node, protocol.Port()));
}
