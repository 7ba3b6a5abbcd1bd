using System.Net;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.Sacn;

internal enum SacnKind { Data, Sync, Discovery }

/// <summary>An ANSI E1.31 packet, or one of the draft before it, read in place.</summary>
public ref struct SacnPacket
{
    public const int FirstUniverse = 1;
    public const int LastUniverse = 63999;

    internal const int Port = 5568;
    internal const int RootLength = 38;
    internal const int DataHeaderLength = 126;
    internal const int SyncLength = 49;
    internal const int DiscoveryHeaderLength = 120;
    internal const int UniversesPerPage = 512;

    internal const uint RootData = 4;
    internal const uint RootExtended = 8;
    internal const uint FramingData = 2;
    internal const uint FramingSync = 1;
    internal const uint FramingDiscovery = 2;
    internal const uint UniverseList = 1;

    internal const byte LevelsStartCode = 0x00;
    internal const byte PrioritiesStartCode = 0xDD;
    internal const byte PreviewBit = 0x80;
    internal const byte TerminatedBit = 0x40;
    internal const byte ForceSyncBit = 0x20;

    private const uint RootDraft = 3;
    private const int DraftHeaderLength = 90;

    internal SacnKind Kind;
    internal UInt128 Cid;
    internal ReadOnlySpan<byte> Name;

    /// <summary>In a discovery packet: the list of universes, two bytes each.</summary>
    internal ReadOnlySpan<byte> Slots;
    internal byte Page;
    internal byte Priority;
    internal byte Sequence;
    internal byte Options;
    internal byte StartCode;
    internal int Universe;
    internal int SyncAddress;

    internal static ReadOnlySpan<byte> Preamble => "\0\u0010\0\0ASC-E1.17\0\0\0"u8;

    /// <summary>DMP vector, address type, first address and increment.</summary>
    internal static ReadOnlySpan<byte> DmpHeader => [0x02, 0xA1, 0, 0, 0, 1];

    public static bool IsUniverse(int number) => number is >= FirstUniverse and <= LastUniverse;

    /// <summary>The multicast group of a universe or a sync address (E1.31 section 9.3).</summary>
    public static IPAddress Group(int universe, bool ipv6 = false) => ipv6
        ? new([0xFF, 0x18, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x83, 0, (byte)(universe >> 8), (byte)universe])
        : new([239, 255, (byte)(universe >> 8), (byte)universe]);

    // The layers' own length words are not checked: the standard gives no rule for them, and senders get them wrong.
    internal static DropReason Read(ReadOnlySpan<byte> bytes, out SacnPacket packet)
    {
        packet = default;
        if (bytes.Length < RootLength + 6) return DropReason.Truncated;
        if (!bytes.StartsWith(Preamble)) return DropReason.BadHeader;
        packet.Cid = ReadUInt128BigEndian(bytes[22..]);
        return (ReadUInt32BigEndian(bytes[18..]), ReadUInt32BigEndian(bytes[40..])) switch
        {
            (RootData, FramingData) => packet.ReadData(bytes),
            (RootDraft, FramingData) => packet.ReadDraft(bytes),
            (RootExtended, FramingSync) => packet.ReadSync(bytes),
            (RootExtended, FramingDiscovery) => packet.ReadDiscovery(bytes),
            _ => DropReason.BadHeader,
        };
    }

    private DropReason ReadData(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < DataHeaderLength) return DropReason.Truncated;
        if (!bytes[117..].StartsWith(DmpHeader)) return DropReason.BadHeader;
        Name = bytes.Slice(44, 64);
        Priority = bytes[108];
        SyncAddress = ReadUInt16BigEndian(bytes[109..]);
        Sequence = bytes[111];
        Options = bytes[112];
        Universe = ReadUInt16BigEndian(bytes[113..]);
        StartCode = bytes[125];

        // No sync packet can come for a reserved address, so the data is taken as unsynchronised.
        if (!IsUniverse(SyncAddress)) SyncAddress = 0;
        return ReadSlots(bytes[DataHeaderLength..], ReadUInt16BigEndian(bytes[123..]) - 1);
    }

    private DropReason ReadDraft(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < DraftHeaderLength) return DropReason.Truncated;
        if (!bytes[82..].StartsWith(DmpHeader[..3])) return DropReason.BadHeader;
        if (ReadUInt16BigEndian(bytes[86..]) != 1) return DropReason.BadHeader;
        Name = bytes.Slice(44, 32);

        // The earliest drafts had no priority and left its byte at zero.
        Priority = bytes[76] == 0 ? (byte)InputSettings.DefaultPriority : bytes[76];
        Sequence = bytes[77];
        Universe = ReadUInt16BigEndian(bytes[78..]);
        StartCode = bytes[85];
        return ReadSlots(bytes[DraftHeaderLength..], ReadUInt16BigEndian(bytes[88..]));
    }

    private DropReason ReadSlots(ReadOnlySpan<byte> rest, int count)
    {
        if (count < 0 || count > Math.Min(rest.Length, Merging.Universe.Slots)) return DropReason.BadLength;
        if (!IsUniverse(Universe)) return DropReason.BadUniverse;
        if (Priority > InputSettings.HighestPriority) return DropReason.BadPriority;
        Slots = rest[..count];
        return DropReason.None;
    }

    private DropReason ReadSync(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < SyncLength) return DropReason.Truncated;
        Kind = SacnKind.Sync;
        Sequence = bytes[44];
        SyncAddress = ReadUInt16BigEndian(bytes[45..]);
        return IsUniverse(SyncAddress) ? DropReason.None : DropReason.BadUniverse;
    }

    private DropReason ReadDiscovery(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < DiscoveryHeaderLength) return DropReason.Truncated;
        Kind = SacnKind.Discovery;
        Name = bytes.Slice(44, 64);
        Page = bytes[118];
        Slots = bytes[DiscoveryHeaderLength..Math.Min(bytes.Length, DiscoveryHeaderLength + 2 * UniversesPerPage)];
        return ReadUInt32BigEndian(bytes[114..]) == UniverseList ? DropReason.None : DropReason.BadHeader;
    }
}
