using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.Ddp;

/// <summary>A DDP packet that carries pixels or a push, read in place.</summary>
public ref struct DdpPacket
{
    /// <summary>By convention: 480 RGB or 360 RGBW pixels.</summary>
    public const int MostData = 1440;

    internal const int Port = 4048;

    private const int HeaderLength = 10;
    private const int TimecodeLength = 4;
    private const byte VersionBits = 0xC0;
    private const byte Version1 = 0x40;
    private const byte TimecodeBit = 0x10;
    private const byte StorageReplyOrQueryBits = 0x0E;
    private const byte ReplyBit = 0x04;
    private const byte QueryBit = 0x02;
    private const byte PushBit = 0x01;
    private const byte CustomAndColourBits = 0xB8;
    private const byte Rgb = 0x08;
    private const byte Rgbw = 0x18;
    private const byte DefaultOutput = 1;
    private const byte JsonStatus = 251;
    private const byte AllDevices = 255;

    internal long Offset;
    internal ReadOnlySpan<byte> Data;
    internal bool Push;

    /// <summary>3 if it says that it is RGB, and 4 if RGBW. Otherwise 0: most senders do not say.</summary>
    internal int ChannelsPerPixel;

    /// <summary><paramref name="count"/> is of packets sent so far.</summary>
    public static byte[] Write(long offset, ReadOnlySpan<byte> data, bool push, int count)
    {
        byte flags = (byte)(Version1 | (push ? PushBit : 0));
        byte sequence = (byte)(count % 15 + 1);
        byte[] packet = [flags, sequence, 0, DefaultOutput, 0, 0, 0, 0, 0, 0, .. data];
        WriteUInt32BigEndian(packet.AsSpan(4), (uint)offset);
        WriteUInt16BigEndian(packet.AsSpan(8), (ushort)data.Length);
        return packet;
    }

    internal static bool IsQuery(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= HeaderLength && (bytes[0] & (VersionBits | ReplyBit | QueryBit)) == (Version1 | QueryBit);

    /// <summary>A query for anything but the status gets an empty reply, which says that it is not supported.</summary>
    internal static byte[] ReplyTo(ReadOnlySpan<byte> query, ReadOnlySpan<byte> statusJson)
    {
        byte id = query[3];
        ReadOnlySpan<byte> data = id == JsonStatus ? statusJson : [];
        byte[] reply = [Version1 | ReplyBit | PushBit, 0, 0, id, 0, 0, 0, 0, 0, 0, .. data];
        WriteUInt16BigEndian(reply.AsSpan(8), (ushort)data.Length);
        return reply;
    }

    // The sequence is not read, since some senders repeat it. Nor are the type's bits for a channel's size.
    internal static DropReason Read(ReadOnlySpan<byte> bytes, out DdpPacket packet)
    {
        packet = default;
        if (bytes.Length < HeaderLength) return DropReason.Truncated;
        if ((bytes[0] & VersionBits) != Version1) return DropReason.BadHeader;
        if ((bytes[0] & StorageReplyOrQueryBits) != 0) return DropReason.Unsupported;
        if (bytes[3] is not (DefaultOutput or AllDevices)) return DropReason.Unsupported;

        int start = HeaderLength + ((bytes[0] & TimecodeBit) != 0 ? TimecodeLength : 0);
        int length = ReadUInt16BigEndian(bytes[8..]);
        if (bytes.Length < start + length) return DropReason.BadLength;
        packet.Offset = ReadUInt32BigEndian(bytes[4..]);
        packet.Data = bytes.Slice(start, length);
        packet.Push = (bytes[0] & PushBit) != 0;
        packet.ChannelsPerPixel = (bytes[2] & CustomAndColourBits) switch
        {
            Rgb => 3,
            Rgbw => 4,
            _ => 0,
        };
        return DropReason.None;
    }
}
