using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Soak;

/// <summary>Everything on the network but the main console: sources that come and go, and damaged packets.</summary>
internal sealed class OtherSources(IPAddress node, int universes, Wiring guestOutput) : IDisposable
{
    // In frames. A visit outlasts the time for which a newcomer is withheld, and the pause an sACN time-out.
    private const int Visit = 3 * Desk.Fps;
    private const int Round = 7 * Desk.Fps;

    private const int BackupUniverses = 16;
    private const int DamagedPerFrame = 4;
    private const int ArtDmxHeader = 18;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly SacnWriter _damagedSacn = new(Guid.NewGuid(), "Damaged", 200, 0);
    private readonly ArtNetWriter _artNet = new();
    private readonly ArtNetWriter _damagedArtNet = new();
    private readonly Random _random = new(7);
    private readonly byte[] _slots = new byte[Picture.Slots];
    private readonly byte[] _damaged = new byte[2 * Picture.Slots];
    private readonly Dictionary<Protocol, SocketAddress> _ports = [];
    private Desk[] _desks = [];
    private int _frame;
    private long _sent;

    /// <summary>Sound packets.</summary>
    public long Sent => _sent + _desks.Sum(desk => desk.Sent);

    public long Damaged { get; private set; }

    public int Visits { get; private set; }

    public void Tick()
    {
        int frame = _frame++;
        int phase = frame % Round;
        if (phase == 0)
        {
            EndVisit();
            Visits++;
            int first = _random.Next(1, universes - BackupUniverses + 2);
            var guest = new Desk(Role.Guest, priority: 150, guestOutput.First, guestOutput.Count);
            var backup = new Desk(Role.Unwanted, priority: 50, first, BackupUniverses);
            _desks = [guest, backup];
        }

        // Every second visit says goodbye. The others just fall silent.
        bool goodbye = phase == Visit && Visits % 2 == 0;
        if (phase < Visit || goodbye)
        {
            foreach (Desk desk in _desks) desk.SendLevels(frame, terminated: goodbye);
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
        _sent = Sent;
        foreach (Desk desk in _desks) desk.Dispose();
        _desks = [];
    }

    // UDP's checksum guards the levels, so the damage is what a receiver can see: cut short, a wrong header, or noise.
    private void SendDamaged(int frame)
    {
        int universe = _random.Next(1, universes + 1);
        Picture.Paint(_slots, Role.Unwanted, universe, frame);
        Protocol protocol = _random.Next(4) == 0 ? Protocol.ArtNet : Protocol.Sacn;
        bool isSacn = protocol == Protocol.Sacn;
        var sound = isSacn ? _damagedSacn.Levels(universe, _slots) : _damagedArtNet.Levels(universe, _slots);
        Span<byte> packet = _damaged.AsSpan(0, sound.Length);
        sound.CopyTo(packet);
        switch (_random.Next(4))
        {
            case 0:
                // An ArtDmx packet that is cut among its levels still counts, for the levels that it has.
                packet = packet[.._random.Next(1, isSacn ? packet.Length : ArtDmxHeader)];
                break;
            case 1:
                packet[_random.Next(isSacn ? 16 : 7)] ^= (byte)_random.Next(1, 256);
                break;
            case 2:
                _random.NextBytes(packet);
                break;
            default:
                // Less than a DDP header.
                protocol = Protocol.Ddp;
                packet = packet[.._random.Next(1, 10)];
                packet[0] = 0x41;
                break;
        }
        Send(packet, protocol);
        Damaged++;
    }

    private void Send(ReadOnlySpan<byte> packet, Protocol protocol)
    {
        if (!_ports.ContainsKey(protocol)) _ports[protocol] = new IPEndPoint(node, protocol.Port()).Serialize();
        _socket.SendTo(packet, SocketFlags.None, _ports[protocol]);
    }
}
