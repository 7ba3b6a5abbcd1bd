using PixelBridge.Dmx;

namespace PixelBridge.Tests.Engine;

/// <summary>A console at 10.0.0.<paramref name="host"/>, with a CID and sequence numbers of its own.</summary>
internal sealed class Desk(FakeShow show, int host, string name)
{
    private readonly Dictionary<int, int> _sequences = [];

    public int Priority { get; set; } = 100;

    public int SyncAddress { get; set; }

    public void Sacn(byte[] slots, int universe = 1, int options = 0, int startCode = 0)
    {
        int sequence = Next(universe);
        byte[] packet = Packets.Sacn(universe, slots, host, sequence, Priority, options, SyncAddress, startCode, name);
        show.Receive(Protocol.Sacn, packet, host);
    }

    public void Level(int level, int universe = 1, int options = 0) => Sacn(Packets.Full(level), universe, options);

    /// <summary>Sends a packet that never arrives.</summary>
    public void Lose(int universe) => Next(universe);

    public void Priorities(params byte[] priorities) => Sacn(priorities, startCode: 0xDD);

    public void Terminate(int universe = 1) => Sacn([0, 0, 0], universe, Packets.Terminated);

    public void Sync() => show.Receive(Protocol.Sacn, Packets.SacnSync(SyncAddress, host, Next(-1)), host);

    public void ArtDmx(byte[] slots, int portAddress = 1) => ArtNet(Packets.ArtDmx(portAddress, slots));

    public void ArtNet(byte[] packet) => show.Receive(Protocol.ArtNet, packet, host);

    public void Ddp(int offset, byte[] data, bool push = true) =>
        show.Receive(Protocol.Ddp, Packets.Ddp(offset, data, push ? 0x41 : 0x40), host);

    private int Next(int stream) => _sequences[stream] = _sequences.GetValueOrDefault(stream) + 1;
}
