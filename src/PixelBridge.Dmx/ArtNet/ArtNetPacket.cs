using PixelBridge.Dmx.Merging;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.ArtNet;

internal enum Opcode
{
    Poll = 0x2000,
    PollReply = 0x2100,
    Dmx = 0x5000,
    Nzs = 0x5100,
    Sync = 0x5200,
    Address = 0x6000,
    TodRequest = 0x8000,
    TodData = 0x8100,
    TodControl = 0x8200,
    Rdm = 0x8300,
}

/// <summary>The port-addresses that a controller asks about, both ends included.</summary>
public readonly record struct PollRange(int Bottom, int Top)
{
    public static PollRange All { get; } = new(0, ArtNetPacket.LastPortAddress);

    internal bool Contains(int portAddress) => portAddress >= Bottom && portAddress <= Top;
}

/// <summary>An Art-Net 4 packet, read in place.</summary>
public ref struct ArtNetPacket
{
    public const int LastPortAddress = 0x7FFF;

    internal const int Port = 6454;
    internal const int Version = 14;
    internal const int HeaderLength = 12;
    internal const int DmxHeaderLength = 18;

    private const int AddressLength = 107;
    private const int RdmHeaderLength = 24;
    private const byte ChangesBit = 0x02;
    private const byte TargetedBit = 0x20;
    private const byte CancelMergeCommand = 0x01;

    internal Opcode Opcode;
    internal byte Sequence;
    internal byte Physical;
    internal byte BindIndex;
    internal int PortAddress;
    internal ReadOnlySpan<byte> Slots;
    internal PollRange Asked;
    internal bool AsksForChanges;
    internal bool CancelsMerge;

    internal static ReadOnlySpan<byte> Id => "Art-Net\0"u8;

    internal static void WriteHeader(Opcode opcode, Span<byte> packet)
    {
        Id.CopyTo(packet);
        WriteUInt16LittleEndian(packet[8..], (ushort)opcode);
        WriteUInt16BigEndian(packet[10..], Version);
    }

    internal static DropReason Read(ReadOnlySpan<byte> bytes, out ArtNetPacket packet)
    {
        packet = default;
        if (bytes.Length < HeaderLength) return DropReason.Truncated;
        if (!bytes.StartsWith(Id)) return DropReason.BadHeader;
        packet.Opcode = (Opcode)ReadUInt16LittleEndian(bytes[8..]);
        if (packet.Opcode == Opcode.PollReply) return DropReason.Unsupported;
        if (ReadUInt16BigEndian(bytes[10..]) < Version) return DropReason.BadHeader;
        if (bytes.Length < HeaderLength + 2) return DropReason.Truncated;
        return packet.Opcode switch
        {
            Opcode.Dmx => packet.ReadDmx(bytes),
            Opcode.Sync => DropReason.None,
            Opcode.Poll => packet.ReadPoll(bytes),
            Opcode.Address => packet.ReadAddress(bytes),
            Opcode.TodRequest or Opcode.TodControl or Opcode.Rdm =>
                bytes.Length < RdmHeaderLength ? DropReason.Truncated : DropReason.None,
            Opcode.Nzs => DropReason.OtherStartCode,
            _ => DropReason.Unsupported,
        };
    }

    private DropReason ReadDmx(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < DmxHeaderLength) return DropReason.Truncated;
        Sequence = bytes[12];
        Physical = bytes[13];
        PortAddress = ReadUInt16LittleEndian(bytes[14..]) & LastPortAddress;

        // Real senders declare odd lengths, and 514, so the length is clamped to what is there.
        int declared = ReadUInt16BigEndian(bytes[16..]);
        int count = Math.Min(Math.Min(declared, Universe.Slots), bytes.Length - DmxHeaderLength);
        Slots = bytes.Slice(DmxHeaderLength, count);
        return count < 1 ? DropReason.BadLength : DropReason.None;
    }

    private DropReason ReadPoll(ReadOnlySpan<byte> bytes)
    {
        // Older controllers send a shorter poll, whose missing fields read as zero.
        Span<byte> range = [0, 0, 0, 0];
        bytes[14..Math.Min(bytes.Length, 18)].CopyTo(range);
        var target = new PollRange(Bottom: ReadUInt16BigEndian(range[2..]), Top: ReadUInt16BigEndian(range));
        Asked = (bytes[12] & TargetedBit) == 0 ? PollRange.All : target;
        AsksForChanges = (bytes[12] & ChangesBit) != 0;
        return DropReason.None;
    }

    private DropReason ReadAddress(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < AddressLength) return DropReason.Truncated;
        BindIndex = Math.Max(bytes[13], (byte)1);
        CancelsMerge = bytes[106] == CancelMergeCommand;
        Asked = PollRange.All;
        return DropReason.None;
    }
}
