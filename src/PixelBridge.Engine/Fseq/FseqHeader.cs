using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Engine.Fseq;

internal enum FseqCompression { None, Zstd, Zlib }

/// <summary>Frames that decode on their own. An uncompressed file is one such block.</summary>
internal readonly record struct FseqBlock(long FirstFrame, long Frames, long Offset, long Length);

/// <param name="Start">Counted from 0.</param>
internal readonly record struct FseqRange(int Start, int Count);

/// <summary>
/// All that an FSEQ file of version 1 or 2 says of itself, checked against its length. The format is in Falcon Player's
/// docs/FSEQ_Sequence_File_Format.txt.
/// </summary>
internal sealed class FseqHeader
{
    /// <summary>As many as Falcon Player has.</summary>
    public const int MostChannels = 8 * 1024 * 1024;

    public const int MostBlocks = 4095;
    public const int FixedBytes = 32;
    public const int BlockEntryBytes = 8;
    public const int DataOffsetAt = 4;
    public const int MinorVersionAt = 6;
    public const int MajorVersionAt = 7;
    public const int TagsOffsetAt = 8;
    public const int ChannelsAt = 10;
    public const int FramesAt = 14;
    public const int StepAt = 18;
    public const int CompressionAt = 20;
    public const int BlockCountAt = 21;
    public const int IdAt = 24;

    private const int RangeCountAt = 22;
    private const int FixedBytesOfVersion1 = 28;
    private const int RangeEntryBytes = 6;
    private const string CutShort = "it is cut short";

    // Zstd's densest block makes 128 KiB of four bytes, and zlib's is far less dense.
    private const int MostGrowth = 32 * 1024;

    private FseqHeader(ReadOnlySpan<byte> head, long fileLength)
    {
        uint channels = ReadUInt32LittleEndian(head[ChannelsAt..]);
        Require(channels > 0, "it has no channels");
        Require(channels <= MostChannels, $"it claims {channels} channels, and the limit is {MostChannels}");
        Channels = (int)channels;
        Frames = ReadUInt32LittleEndian(head[FramesAt..]);
        Require(Frames > 0, "it has no frames");
        Require(head[StepAt] > 0, "its frames last 0 ms");
        Step = TimeSpan.FromMilliseconds(head[StepAt]);

        ReadOnlySpan<byte> blocks = [];
        ReadOnlySpan<byte> ranges = [];
        int tagsAt = FixedBytesOfVersion1;
        if (head[MajorVersionAt] == 2)
        {
            Compression = (FseqCompression)(head[CompressionAt] & 0x0F);
            Require(Compression <= FseqCompression.Zlib, "its compression is neither zstd nor zlib");
            int rangesAt = FixedBytes + ((head[CompressionAt] >> 4) * 256 + head[BlockCountAt]) * BlockEntryBytes;
            tagsAt = rangesAt + head[RangeCountAt] * RangeEntryBytes;
            Require(tagsAt <= head.Length, "its tables run into its frames");
            blocks = head[FixedBytes..rangesAt];
            ranges = head[rangesAt..tagsAt];
        }
        Ranges = ranges.IsEmpty ? [new FseqRange(0, Channels)] : ReadRanges(ranges);
        Blocks = Compression == FseqCompression.None
            ? [new FseqBlock(0, Frames, head.Length, Frames * Channels)]
            : ReadBlocks(blocks, head.Length, fileLength);
        foreach (FseqBlock block in Blocks)
        {
            Require(block.Offset + block.Length <= fileLength, CutShort);
            Require(block.Frames * Channels / MostGrowth <= block.Length, "it claims more frames than it can hold");
        }
        Universes = UniverseTag.Read(TextOf(UniverseTag.Code, head[tagsAt..]), Channels);
    }

    /// <summary>The bytes of one stored frame.</summary>
    public int Channels { get; }

    public long Frames { get; }

    public TimeSpan Step { get; }

    public TimeSpan Length => TimeSpan.FromTicks(Step.Ticks * Frames);

    public FseqCompression Compression { get; }

    /// <summary>In order, and none empty.</summary>
    public FseqBlock[] Blocks { get; }

    /// <summary>A stored frame is these channels, end to end.</summary>
    public FseqRange[] Ranges { get; }

    /// <summary>For a recording, the universe of each 512 channels. Other files do not say.</summary>
    public int[]? Universes { get; }

    /// <exception cref="InvalidDataException">The message is a clause, such as "it is cut short".</exception>
    public static FseqHeader Read(Stream file)
    {
        Span<byte> start = stackalloc byte[FixedBytesOfVersion1];
        file.Position = 0;
        int count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        Require(start.StartsWith("PSEQ"u8) || start.StartsWith("FSEQ"u8), "it is not an FSEQ file");
        Require(count == start.Length, CutShort);
        int version = start[MajorVersionAt];
        Require(version is 1 or 2, $"it is FSEQ version {version}, and only 1 and 2 are known");

        int dataOffset = ReadUInt16LittleEndian(start[DataOffsetAt..]);
        Require(dataOffset >= start.Length, "its header runs into its frames");
        Require(dataOffset <= file.Length, CutShort);
        byte[] head = new byte[dataOffset];
        file.Position = 0;
        file.ReadExactly(head);
        return new FseqHeader(head, file.Length);
    }

    private static void Require(bool condition, string otherwise)
    {
        if (!condition) throw new InvalidDataException(otherwise);
    }

    private static int ReadUInt24(ReadOnlySpan<byte> bytes) => ReadUInt16LittleEndian(bytes) | bytes[2] << 16;

    // Tags end at the padding. Damage among them does not touch the frames.
    private static string? TextOf(ReadOnlySpan<byte> code, ReadOnlySpan<byte> tags)
    {
        while (tags.Length >= 4)
        {
            int length = ReadUInt16LittleEndian(tags);
            if (length < 4 || length > tags.Length) break;
            if (tags[2..].StartsWith(code)) return Encoding.ASCII.GetString(tags[4..length].TrimEnd((byte)0));
            tags = tags[length..];
        }
        return null;
    }

    private FseqRange[] ReadRanges(ReadOnlySpan<byte> table)
    {
        var ranges = new List<FseqRange>();
        for (; !table.IsEmpty; table = table[RangeEntryBytes..])
            ranges.Add(new FseqRange(ReadUInt24(table), ReadUInt24(table[3..])));
        Require(ranges.Sum(range => (long)range.Count) == Channels, "its ranges do not add up to its channels");
        return [.. ranges];
    }

    private FseqBlock[] ReadBlocks(ReadOnlySpan<byte> table, long offset, long fileLength)
    {
        var blocks = new List<FseqBlock>();
        for (; !table.IsEmpty; table = table[BlockEntryBytes..])
        {
            long first = ReadUInt32LittleEndian(table);
            long length = ReadUInt32LittleEndian(table[4..]);
            if (length == 0) continue;
            bool isInOrder = blocks.Count == 0 ? first == 0 : first >= blocks[^1].FirstFrame;
            Require(isInOrder, "its blocks are out of order");

            // A recording that was cut off can list a block whose frames it had yet to count.
            if (first >= Frames) break;
            if (blocks.Count > 0) blocks[^1] = blocks[^1] with { Frames = first - blocks[^1].FirstFrame };
            blocks.Add(new FseqBlock(first, Frames - first, offset, length));
            offset += length;
        }

        // Some writers never fill the table in. Falcon Player then reads one block.
        if (blocks.Count == 0) return [new FseqBlock(0, Frames, offset, fileLength - offset)];
        return [.. blocks.Where(block => block.Frames > 0)];
    }
}
