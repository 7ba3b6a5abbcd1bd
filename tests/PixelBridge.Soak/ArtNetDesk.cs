using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;
using PixelBridge.TestSupport;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Soak;

/// <summary>A fixture as discovery gives it.</summary>
internal sealed record Fixture(int Universe, byte[] Uid);

/// <summary>The console's Art-Net port, where a node sends every reply. It asks one question at a time.</summary>
internal sealed class ArtNetDesk : IDisposable
{
    /// <summary>The last byte of the UID that a flood comes from. Other requests count up to it.</summary>
    public const int Flooder = 0xFF;

    private const int PollReply = 0x2100;
    private const int TodData = 0x8100;
    private const int Rdm = 0x8300;

    // Offsets in ArtTodData.
    private const int PortNet = 21;
    private const int PortAddress = 23;
    private const int Uids = 28;

    // Offsets in ArtRdm, whose message has no start code.
    private const int Addressee = 31;
    private const int ResponseType = 39;
    private const int DataLength = 46;

    // What Art-Net gives a node to answer.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly SocketAddress _node;
    private volatile Question? _open;
    private long _sent;
    private int _asked;

    public ArtNetDesk(IPAddress node)
    {
        _node = new IPEndPoint(node, Protocol.ArtNet.Port()).Serialize();
        _socket.ReceiveBufferSize = 1 << 22;
        _socket.Bind(new IPEndPoint(TestNetwork.ConsoleAddress, Protocol.ArtNet.Port()));
        new Thread(Listen) { IsBackground = true }.Start();
    }

    public long Sent => Interlocked.Read(ref _sent);

    public long FloodAnswers { get; private set; }

    /// <summary>Called on the listening thread.</summary>
    public Action<ReadOnlySpan<byte>>? OnPollReply { get; set; }

    public void Send(byte[] packet)
    {
        Interlocked.Increment(ref _sent);
        _socket.SendTo(packet, SocketFlags.None, _node);
    }

    /// <exception cref="IOException">There was no answer, or it lists no fixture.</exception>
    public async Task<Fixture[]> Discover(int universe)
    {
        bool IsTable(ReadOnlySpan<byte> reply) =>
            OpcodeOf(reply) == TodData && (reply[PortNet] << 8 | reply[PortAddress]) == universe;
        byte[] request = RdmPackets.TodRequest(universe >> 8, (byte)universe);
        byte[] table = await Ask(request, IsTable, $"discovery on universe {universe}");
        if (table.Length == Uids) throw new IOException($"universe {universe} has no fixture");
        return [.. table[Uids..].Chunk(6).Select(uid => new Fixture(universe, uid))];
    }

    /// <summary>The parameter data of the answer to a GET or a SET.</summary>
    /// <exception cref="IOException">There was no answer, or it was not an ACK.</exception>
    public async Task<byte[]> Request(Fixture fixture, int kind, int pid, params byte[] data)
    {
        // Each comes from another UID, so that a late answer is not taken for the next one's.
        int controller = _asked++ % Flooder;
        bool IsAnswer(ReadOnlySpan<byte> reply) => OpcodeOf(reply) == Rdm && reply[Addressee] == controller;
        byte[] message = RdmPackets.Message(fixture.Uid, kind, pid, data, controller: controller);
        string what = $"command {kind:x2} for parameter {pid:x4} on universe {fixture.Universe}";
        byte[] answer = await Ask(RdmPackets.Carrying(fixture.Universe, message), IsAnswer, what);
        byte[] given = [.. answer.AsSpan(DataLength + 1, answer[DataLength])];
        if (answer[ResponseType] != 0) throw new IOException($"{what} was refused with {Convert.ToHexString(given)}");
        return given;
    }

    public void Dispose() => _socket.Dispose();

    private static int OpcodeOf(ReadOnlySpan<byte> packet) => ReadUInt16LittleEndian(packet[8..]);

    private async Task<byte[]> Ask(byte[] packet, Func<ReadOnlySpan<byte>, bool> isAnswer, string what)
    {
        var question = new Question(isAnswer, new(TaskCreationOptions.RunContinuationsAsynchronously));
        _open = question;
        Send(packet);
        try
        {
            return await question.Answer.Task.WaitAsync(Patience);
        }
        catch (TimeoutException)
        {
            throw new IOException($"{what} got no answer");
        }
    }

    private void Listen()
    {
        byte[] buffer = new byte[2048];
        try
        {
            while (_socket.Receive(buffer) is > 0 and int length) Take(buffer.AsSpan(0, length));
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // The socket has been closed.
        }
    }

    private void Take(ReadOnlySpan<byte> reply)
    {
        if (OpcodeOf(reply) == PollReply) OnPollReply?.Invoke(reply);
        else if (OpcodeOf(reply) == Rdm && reply[Addressee] == Flooder) FloodAnswers++;
        else if (_open is { } question && question.IsAnswer(reply)) question.Answer.TrySetResult([.. reply]);
    }

    private sealed record Question(Func<ReadOnlySpan<byte>, bool> IsAnswer, TaskCompletionSource<byte[]> Answer);
}
