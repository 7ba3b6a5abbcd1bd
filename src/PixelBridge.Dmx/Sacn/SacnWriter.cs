using static System.Buffers.Binary.BinaryPrimitives;
using static PixelBridge.Dmx.Sacn.SacnPacket;

namespace PixelBridge.Dmx.Sacn;

/// <summary>Builds one source's E1.31 packets. Each result is valid until the next call.</summary>
public sealed class SacnWriter(Guid cid, string name, int priority, int syncAddress)
{
    public const int DiscoveryUniverse = 64214;
    public const int UniversesPerPage = SacnPacket.UniversesPerPage;

    private readonly byte[] _packet = new byte[DiscoveryHeaderLength + 2 * UniversesPerPage];
    private readonly Dictionary<int, byte> _sequences = [];
    private byte _syncSequence;

    public ReadOnlySpan<byte> Levels(int universe, ReadOnlySpan<byte> slots, bool terminated = false)
    {
        Span<byte> packet = Begin(DataHeaderLength + slots.Length, RootData, FramingData);
        WireText.Write(name, packet.Slice(44, 64));
        packet[108] = (byte)priority;
        WriteUInt16BigEndian(packet[109..], (ushort)syncAddress);
        packet[111] = (byte)(_sequences.GetValueOrDefault(universe) + 1);
        _sequences[universe] = packet[111];
        packet[112] = terminated ? TerminatedBit : (byte)0;
        WriteUInt16BigEndian(packet[113..], (ushort)universe);
        WriteLayerLength(packet[115..]);
        DmpHeader.CopyTo(packet[117..]);
        WriteUInt16BigEndian(packet[123..], (ushort)(slots.Length + 1));
        slots.CopyTo(packet[DataHeaderLength..]);
        return packet;
    }

    public ReadOnlySpan<byte> Sync()
    {
        Span<byte> packet = Begin(SyncLength, RootExtended, FramingSync);
        packet[44] = ++_syncSequence;
        WriteUInt16BigEndian(packet[45..], (ushort)syncAddress);
        return packet;
    }

    /// <summary>One page of the ascending list of universes that this source sends.</summary>
    public ReadOnlySpan<byte> Discovery(ReadOnlySpan<int> universes, int page, int lastPage)
    {
        Span<byte> packet = Begin(DiscoveryHeaderLength + 2 * universes.Length, RootExtended, FramingDiscovery);
        WireText.Write(name, packet.Slice(44, 64));
        WriteLayerLength(packet[112..]);
        WriteUInt32BigEndian(packet[114..], UniverseList);
        packet[118] = (byte)page;
        packet[119] = (byte)lastPage;
        Span<byte> list = packet[DiscoveryHeaderLength..];
        for (int at = 0; at < universes.Length; at++) WriteUInt16BigEndian(list[(2 * at)..], (ushort)universes[at]);
        return packet;
    }

    private Span<byte> Begin(int length, uint rootVector, uint framingVector)
    {
        Span<byte> packet = _packet.AsSpan(0, length);
        packet.Clear();
        Preamble.CopyTo(packet);
        WriteLayerLength(packet[16..]);
        WriteUInt32BigEndian(packet[18..], rootVector);
        cid.TryWriteBytes(packet[22..], bigEndian: true, out _);
        WriteLayerLength(packet[RootLength..]);
        WriteUInt32BigEndian(packet[40..], framingVector);
        return packet;
    }

    private static void WriteLayerLength(Span<byte> layer) =>
        WriteUInt16BigEndian(layer, (ushort)(0x7000 | layer.Length));
}
