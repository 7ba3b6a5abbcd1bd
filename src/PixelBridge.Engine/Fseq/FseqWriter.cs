using System.Text;
using PixelBridge.Dmx.Merging;
using ZstdSharp;
using ZstdSharp.Unsafe;
using static System.Buffers.Binary.BinaryPrimitives;
using static PixelBridge.Engine.Fseq.FseqHeader;

namespace PixelBridge.Engine.Fseq;

/// <summary>
/// Writes a recording as FSEQ 2. Whenever the writing is cut off, the file is a whole show that ends at its last
/// <see cref="Commit"/>. A still is stored as it is, and anything longer with zstd.
/// </summary>
internal sealed class FseqWriter : IDisposable
{
    public const int StepMilliseconds = 25;
    public const int FramesASecond = 1000 / StepMilliseconds;

    /// <summary>A day, which the table has room for.</summary>
    public const long MostFrames = 24L * 3600 * FramesASecond;

    // Blocks last a second at first, and twice as long after each this many.
    private const int BlocksOfALength = 512;
    private const int Level = 1;

    private readonly Stream _file;
    private readonly Action _sync;
    private readonly Compressor? _zstd;
    private readonly byte[] _table;
    private CompressionStream? _encoder;
    private int _block;
    private int _firstUnlisted;
    private long _blockStartsAt;
    private long _blockFirstFrame;

    /// <param name="sync">Returns once all that was written to the file is on the card.</param>
    /// <param name="mostFrames">How many it must have room for.</param>
    /// <param name="id">By custom, the time in microseconds since 1970.</param>
    public FseqWriter(Stream file, Action sync, int[] universes, long mostFrames, long id)
    {
        _file = file;
        _sync = sync;
        _table = new byte[mostFrames == 1 ? 0 : BlocksFor(mostFrames) * BlockEntryBytes];
        file.Write(HeaderOf(universes, id));
        _blockStartsAt = file.Position;
        if (mostFrames == 1) return;

        _zstd = new Compressor(Level);
        _zstd.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
    }

    public long Frames { get; private set; }

    /// <summary>The frames that would outlast a power cut.</summary>
    public long Committed { get; private set; }

    /// <summary>Whether a file whose writing was cut off has any frames.</summary>
    public static bool HasCommitted(Stream file)
    {
        Span<byte> start = stackalloc byte[FixedBytes];
        int count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return count == start.Length && ReadUInt32LittleEndian(start[FramesAt..]) > 0;
    }

    public void Add(ReadOnlySpan<byte> frame)
    {
        if (_zstd is null)
        {
            _file.Write(frame);
            Frames++;
            return;
        }
        _encoder ??= new CompressionStream(_file, _zstd, preserveCompressor: true, leaveOpen: true);
        _encoder.Write(frame);
        Frames++;
        if (Frames - _blockFirstFrame < FramesIn(_block)) return;

        CloseEncoder();
        _block++;
        _blockStartsAt = _file.Position;
        _blockFirstFrame = Frames;
    }

    /// <summary>The frames reach the card first, then the table that finds them, and last their count.</summary>
    public void Commit()
    {
        CloseEncoder();
        long end = _file.Position;
        _sync();

        int from = _firstUnlisted * BlockEntryBytes;
        int to = Math.Min((_block + 1) * BlockEntryBytes, _table.Length);
        _file.Position = FixedBytes + from;
        _file.Write(_table.AsSpan(from..to));
        _firstUnlisted = _block;
        _sync();

        Span<byte> count = stackalloc byte[4];
        WriteUInt32LittleEndian(count, (uint)Frames);
        _file.Position = FramesAt;
        _file.Write(count);
        _sync();
        _file.Position = end;
        Committed = Frames;
    }

    /// <summary>Writes nothing, and leaves the file open.</summary>
    public void Dispose() => _zstd?.Dispose();

    // Falcon Player misreads a block that is longer than the whole show's frames, as one of noise would be if it were
    // the only one. So the first frame is a block by itself.
    private static long FramesIn(int block) => block == 0 ? 1 : FramesASecond << (block / BlocksOfALength);

    private static int BlocksFor(long frames)
    {
        int blocks = 0;
        for (; frames > 0; blocks++) frames -= FramesIn(blocks);
        return blocks;
    }

    private static byte[] Tag(ReadOnlySpan<byte> code, string text)
    {
        byte[] tag = [0, 0, .. code, .. Encoding.ASCII.GetBytes(text), 0];
        WriteUInt16LittleEndian(tag, checked((ushort)tag.Length));
        return tag;
    }

    private byte[] HeaderOf(int[] universes, long id)
    {
        byte[] tags = [.. Tag("sp"u8, "PixelBridge"), .. Tag(UniverseTag.Code, UniverseTag.TextOf(universes))];
        int tagsAt = FixedBytes + _table.Length;
        int blocks = _table.Length / BlockEntryBytes;
        FseqCompression compression = blocks == 0 ? FseqCompression.None : FseqCompression.Zstd;

        byte[] header = new byte[(tagsAt + tags.Length + 3) / 4 * 4];
        "PSEQ"u8.CopyTo(header);
        WriteUInt16LittleEndian(header.AsSpan(DataOffsetAt), checked((ushort)header.Length));
        header[MinorVersionAt] = (byte)(blocks > byte.MaxValue ? 1 : 0);
        header[MajorVersionAt] = 2;
        WriteUInt16LittleEndian(header.AsSpan(TagsOffsetAt), (ushort)tagsAt);
        WriteInt32LittleEndian(header.AsSpan(ChannelsAt), universes.Length * Universe.Slots);
        header[StepAt] = StepMilliseconds;
        header[CompressionAt] = (byte)(blocks / 256 * 16 + (int)compression);
        header[BlockCountAt] = (byte)blocks;
        WriteInt64LittleEndian(header.AsSpan(IdAt), id);
        tags.CopyTo(header, tagsAt);
        return header;
    }

    // That ends a zstd frame. A block may hold several, so a long one can be committed every second.
    private void CloseEncoder()
    {
        if (_encoder is null) return;
        _encoder.Dispose();
        _encoder = null;
        Span<byte> entry = _table.AsSpan(_block * BlockEntryBytes);
        WriteUInt32LittleEndian(entry, (uint)_blockFirstFrame);
        WriteUInt32LittleEndian(entry[4..], checked((uint)(_file.Position - _blockStartsAt)));
    }
}
