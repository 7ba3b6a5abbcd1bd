using System.IO.Compression;
using ZstdSharp;

namespace PixelBridge.TestSupport;

/// <summary>Makes FSEQ files, field by field from the format's description, with no code of the product.</summary>
/// <param name="Frames">As stored.</param>
/// <param name="Kind">v1, none, zstd or zlib.</param>
internal sealed record FseqFile(IReadOnlyList<byte[]> Frames, string Kind = "zstd")
{
    public int Step { get; init; } = 25;

    public int FramesInBlock { get; init; } = 7;

    /// <summary>Starts count from 0.</summary>
    public (int Start, int Count)[] Ranges { get; init; } = [];

    /// <summary>One RGB pixel whose red counts up from <paramref name="first"/>.</summary>
    public static FseqFile Ramp(int frames, int first = 1) =>
        new([.. Enumerable.Range(first, frames).Select(level => (byte[])[(byte)level, 0, 0])]);

    public byte[] ToBytes()
    {
        byte[][] blocks = Kind is "v1" or "none" ? [] : [.. Frames.Chunk(FramesInBlock).Select(Pack)];

        // As in xLights' files, the table has an entry to spare.
        int entries = blocks.Length == 0 ? 0 : blocks.Length + 1;
        int tagsAt = Kind == "v1" ? 28 : 32 + 8 * entries + 6 * Ranges.Length;
        byte[] tag = [8, 0, .. "spxL3"u8, 0];
        int dataAt = (tagsAt + tag.Length + 3) & ~3;
        List<byte> file =
        [
            .. "PSEQ"u8, .. Number(dataAt, 2), (byte)(entries > 255 ? 1 : 0), (byte)(Kind == "v1" ? 1 : 2),
            .. Number(tagsAt, 2), .. Number(Frames[0].Length, 4), .. Number(Frames.Count, 4), (byte)Step, 0,
        ];
        int compression = Math.Max(0, Array.IndexOf(["none", "zstd", "zlib"], Kind));
        byte[] counts = [(byte)(entries / 256 * 16 + compression), (byte)entries, (byte)Ranges.Length];
        file.AddRange(Kind == "v1" ? [0, 0, 0, 0, 1, 2, 0, 0] : [.. counts, .. new byte[9]]);

        foreach (var (index, block) in blocks.Index())
            file.AddRange([.. Number(index * FramesInBlock, 4), .. Number(block.Length, 4)]);
        file.AddRange(new byte[8 * (entries - blocks.Length)]);
        foreach (var (start, count) in Ranges) file.AddRange([.. Number(start, 3), .. Number(count, 3)]);
        file.AddRange([.. tag, .. new byte[dataAt - tagsAt - tag.Length]]);
        foreach (byte[] part in blocks.Length == 0 ? Frames : blocks) file.AddRange(part);
        return [.. file];
    }

    private static IEnumerable<byte> Number(int value, int bytes) =>
        Enumerable.Range(0, bytes).Select(at => (byte)(value >> (8 * at)));

    private byte[] Pack(byte[][] frames)
    {
        using var packed = new MemoryStream();
        Stream packer = Kind == "zstd"
            ? new CompressionStream(packed)
            : new ZLibStream(packed, CompressionMode.Compress);
        foreach (byte[] frame in frames) packer.Write(frame);
        packer.Dispose();
        return packed.ToArray();
    }
}
