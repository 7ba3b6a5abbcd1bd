using System.IO.Compression;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace PixelBridge.Engine.Fseq;

/// <summary>Decodes a file a frame at a time. It holds no block, so its memory is the same for any length.</summary>
/// <param name="file">It must be able to seek, and is closed with the reader.</param>
internal sealed class FseqReader(Stream file, FseqHeader header) : IDisposable
{
    // 16 MiB, twice what zstd's level 19 needs. A block that asks for more is refused before it is allocated.
    private const int LargestWindowLog = 24;

    private Decompressor? _zstd;
    private Stream? _decoder;
    private int _block;

    public FseqHeader Header => header;

    /// <summary>The frame that is read next.</summary>
    public long Position { get; private set; }

    private FseqBlock Block => header.Blocks[_block];

    /// <summary>
    /// Goes as near to a frame as it can without decoding, and never past it. Reading then leads the rest of the way.
    /// </summary>
    public void SeekTowards(long frame)
    {
        if (header.Compression == FseqCompression.None)
        {
            Position = frame;
            return;
        }
        if (frame >= Position && frame < Block.FirstFrame + Block.Frames) return;
        CloseBlock();
        _block = Array.FindLastIndex(header.Blocks, block => block.FirstFrame <= frame);
        Position = Block.FirstFrame;
    }

    /// <summary>After the last frame comes the first again.</summary>
    /// <exception cref="InvalidDataException">The message is a clause, such as "it is damaged at frame 9".</exception>
    public void Read(Span<byte> frame)
    {
        bool endsBlock = Position + 1 == Block.FirstFrame + Block.Frames;
        try
        {
            Source().ReadExactly(frame[..header.Channels]);
            if (endsBlock) CheckSum();
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw new InvalidDataException($"it is damaged at frame {Position + 1} of {header.Frames}", e);
        }
        Position = (Position + 1) % header.Frames;
        if (!endsBlock) return;
        CloseBlock();
        _block = (_block + 1) % header.Blocks.Length;
    }

    /// <summary>Decodes every frame, to find any damage.</summary>
    /// <inheritdoc cref="Read"/>
    public void ReadAll(CancellationToken cancellation)
    {
        byte[] frame = new byte[header.Channels];
        do
        {
            cancellation.ThrowIfCancellationRequested();
            Read(frame);
        }
        while (Position > 0);
    }

    public void Dispose()
    {
        CloseBlock();
        _zstd?.Dispose();
        file.Dispose();
    }

    // Zlib's own exception, as for a block that asks for a dictionary, is an IOException of a type that is not public.
    private static bool IsDamage(Exception e) =>
        e is InvalidDataException or ZstdException or EndOfStreamException || e.GetType().Name == "ZLibException";

    // A decoder looks at a block's checksum only when it is asked for more.
    private void CheckSum()
    {
        try
        {
            _decoder?.ReadByte();
        }
        catch (ZstdException e) when (e.Code == ZSTD_ErrorCode.ZSTD_error_prefix_unknown)
        {
            // What follows the frames is not zstd, and does them no harm.
        }
    }

    private Stream Source()
    {
        if (header.Compression != FseqCompression.None) return _decoder ??= OpenBlock();
        file.Position = Block.Offset + Position * header.Channels;
        return file;
    }

    private Stream OpenBlock()
    {
        file.Position = Block.Offset;
        var packed = new BlockStream(file, Block.Length);
        if (header.Compression == FseqCompression.Zlib) return new ZLibStream(packed, CompressionMode.Decompress);

        _zstd ??= new Decompressor();
        _zstd.ResetStream();
        _zstd.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, LargestWindowLog);
        return new DecompressionStream(packed, _zstd, checkEndOfStream: false, preserveDecompressor: true);
    }

    private void CloseBlock()
    {
        _decoder?.Dispose();
        _decoder = null;
    }
}
