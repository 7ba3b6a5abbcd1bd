using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.Rdm;

/// <summary>
/// An RDM GET or SET, read in place. Art-Net leaves out the start code, so offsets here are one less than E1.20's, but
/// the length and the checksum still count it.
/// </summary>
internal readonly ref struct RdmRequest
{
    public const int MostData = 231;

    private const int HeaderLength = 23;
    private const int ChecksumLength = 2;
    private const byte StartCode = 0xCC;
    private const byte SubStartCode = 0x01;
    private const byte GetClass = 0x20;
    private const byte SetClass = 0x30;

    private readonly ReadOnlySpan<byte> _message;

    private RdmRequest(ReadOnlySpan<byte> message) => _message = message;

    public Uid Destination => Uid.Read(_message[2..]);

    public Uid Source => Uid.Read(_message[8..]);

    public int SubDevice => ReadUInt16BigEndian(_message[17..]);

    public bool IsSet => _message[19] == SetClass;

    public Pid Pid => (Pid)ReadUInt16BigEndian(_message[20..]);

    public ReadOnlySpan<byte> Data => _message[HeaderLength..];

    /// <summary>Padding after the checksum is passed over.</summary>
    public static DropReason Read(ReadOnlySpan<byte> bytes, out RdmRequest request)
    {
        request = default;
        if (bytes.Length < HeaderLength + ChecksumLength) return DropReason.Truncated;
        if (bytes[0] != SubStartCode) return DropReason.BadHeader;
        int length = HeaderLength + bytes[22];
        if (bytes[1] != length + 1) return DropReason.BadLength;
        if (bytes.Length < length + ChecksumLength) return DropReason.Truncated;
        if (ReadUInt16BigEndian(bytes[length..]) != ChecksumOf(bytes[..length])) return DropReason.BadHeader;

        // Replies are never answered, and discovery does not travel by Art-Net.
        if (bytes[19] is not (GetClass or SetClass)) return DropReason.Unsupported;
        request = new RdmRequest(bytes[..length]);
        return DropReason.None;
    }

    public byte[] Reply(ResponseType type, ReadOnlySpan<byte> data)
    {
        byte[] reply = [.. _message[..HeaderLength], .. data, 0, 0];
        int length = reply.Length - ChecksumLength;
        reply[1] = (byte)(length + 1);
        Source.Write(reply.AsSpan(2));
        Destination.Write(reply.AsSpan(8));
        reply[15] = (byte)type;
        reply[16] = 0;
        reply[19]++;
        reply[22] = (byte)data.Length;
        WriteUInt16BigEndian(reply.AsSpan(length), ChecksumOf(reply.AsSpan(0, length)));
        return reply;
    }

    public byte[] Refuse(Nack reason) => Reply(ResponseType.Nack, [0, (byte)reason]);

    private static ushort ChecksumOf(ReadOnlySpan<byte> message)
    {
        int sum = StartCode;
        foreach (byte next in message) sum += next;
        return (ushort)sum;
    }
}
