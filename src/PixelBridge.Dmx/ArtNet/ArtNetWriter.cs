using PixelBridge.Dmx.Merging;
using static System.Buffers.Binary.BinaryPrimitives;
using static PixelBridge.Dmx.ArtNet.ArtNetPacket;

namespace PixelBridge.Dmx.ArtNet;

/// <summary>Builds a controller's Art-Net packets. Each result is valid until the next call.</summary>
public sealed class ArtNetWriter
{
    private readonly byte[] _packet = new byte[DmxHeaderLength + Universe.Slots];
    private readonly Dictionary<int, byte> _sequences = [];

    public ReadOnlySpan<byte> Levels(int portAddress, ReadOnlySpan<byte> slots)
    {
        int evenLength = Math.Max(2, slots.Length + slots.Length % 2);
        Span<byte> packet = Begin(DmxHeaderLength + evenLength, Opcode.Dmx);

        // 0 would mean that the sequence is not in use, so 255 is followed by 1.
        packet[12] = (byte)(_sequences.GetValueOrDefault(portAddress) % 255 + 1);
        _sequences[portAddress] = packet[12];
        WriteUInt16LittleEndian(packet[14..], (ushort)portAddress);
        WriteUInt16BigEndian(packet[16..], (ushort)evenLength);
        slots.CopyTo(packet[DmxHeaderLength..]);
        return packet;
    }

    public ReadOnlySpan<byte> Sync() => Begin(HeaderLength + 2, Opcode.Sync);

    private Span<byte> Begin(int length, Opcode opcode)
    {
        Span<byte> packet = _packet.AsSpan(0, length);
        packet.Clear();
        WriteHeader(opcode, packet);
        return packet;
    }
}
