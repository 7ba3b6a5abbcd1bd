using PixelBridge.Dmx.Rdm;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.ArtNet;

/// <summary>The packets that carry RDM and its table of devices. Their headers have one shape.</summary>
internal static class ArtRdm
{
    private const int HeaderLength = 24;
    private const int TableHeaderLength = 28;
    private const int MostAsked = 32;
    private const int MostUidsInBlock = 200;
    private const byte RdmVersion = 1;
    private const int Net = 21;
    private const int Command = 22;
    private const int Address = 23;

    /// <summary>The port-addresses whose tables an ArtTodRequest or an ArtTodControl wants.</summary>
    public static int[] TablesAskedBy(ReadOnlySpan<byte> packet)
    {
        if (Is(Opcode.TodControl, packet)) return [PortAddressOf(packet[Net], packet[Address])];
        if (!Is(Opcode.TodRequest, packet) || packet[Command] != 0) return [];

        byte net = packet[Net];
        int count = Math.Min(Math.Min((int)packet[Address], MostAsked), packet.Length - HeaderLength);
        byte[] addresses = [.. packet.Slice(HeaderLength, count)];
        return [.. addresses.Distinct().Select(address => PortAddressOf(net, address))];
    }

    /// <summary>ArtTodData: one packet, even with no UIDs, or as many as they need.</summary>
    /// <param name="place">That of the port-address among the node's ArtPollReply pages.</param>
    public static byte[][] Table(int portAddress, (int BindIndex, int Port) place, IReadOnlyList<RdmDevice> devices)
    {
        byte[] Block(RdmDevice[] listed, int block)
        {
            byte[] packet = Begin(Opcode.TodData, portAddress, TableHeaderLength + listed.Length * Uid.Length);
            packet[13] = (byte)place.Port;
            packet[20] = (byte)place.BindIndex;
            WriteUInt16BigEndian(packet.AsSpan(24), (ushort)devices.Count);
            packet[26] = (byte)block;
            packet[27] = (byte)listed.Length;
            foreach (var (at, device) in listed.Index())
                device.Uid.Write(packet.AsSpan(TableHeaderLength + at * Uid.Length));
            return packet;
        }
        return [.. devices.Chunk(MostUidsInBlock).DefaultIfEmpty([]).Select(Block)];
    }

    /// <summary>The reply to an ArtRdm; null if it gets none, or is some other packet.</summary>
    public static byte[]? Answer(ReadOnlySpan<byte> packet, RdmResponder responder, Asker asker)
    {
        if (!Is(Opcode.Rdm, packet) || packet[Command] != 0) return null;
        int portAddress = PortAddressOf(packet[Net], packet[Address]);
        if (responder.Answer(packet[HeaderLength..], portAddress, asker) is not { } message) return null;
        return [.. Begin(Opcode.Rdm, portAddress, HeaderLength), .. message];
    }

    private static bool Is(Opcode opcode, ReadOnlySpan<byte> packet) =>
        ArtNetPacket.Read(packet, out ArtNetPacket read) == DropReason.None && read.Opcode == opcode;

    private static int PortAddressOf(byte net, byte address) => (net << 8 | address) & ArtNetPacket.LastPortAddress;

    private static byte[] Begin(Opcode opcode, int portAddress, int length)
    {
        byte[] packet = new byte[length];
        ArtNetPacket.WriteHeader(opcode, packet);
        packet[12] = RdmVersion;
        packet[Net] = (byte)(portAddress >> 8);
        packet[Address] = (byte)portAddress;
        return packet;
    }
}
