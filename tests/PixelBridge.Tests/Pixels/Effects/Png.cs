using System.Buffers.Binary;
using System.IO.Compression;
using PixelBridge.Setup.Verifying.Captures;

namespace PixelBridge.Tests.Pixels.Effects;

/// <summary>RGB pictures in the simplest form of PNG: one block of data, and rows with no filter.</summary>
internal static class Png
{
    // The signature, the header's chunk, and the length and name of the data's.
    private const int DataOffset = 8 + 25 + 8;

    public static byte[] Write(IReadOnlyList<byte[]> rows)
    {
        using var data = new MemoryStream();
        using (var zlib = new ZLibStream(data, CompressionLevel.SmallestSize))
        {
            foreach (byte[] row in rows) zlib.Write([0, .. row]);
        }
        return
        [
            0x89, .. "PNG\r\n"u8, 0x1A, 0x0A,
            .. Chunk([.. "IHDR"u8, .. Number(rows[0].Length / 3), .. Number(rows.Count), 8, 2, 0, 0, 0]),
            .. Chunk([.. "IDAT"u8, .. data.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    public static byte[][] Read(byte[] file)
    {
        int width = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(16));
        using var data = new MemoryStream();
        using var zlib = new ZLibStream(new MemoryStream(file[DataOffset..]), CompressionMode.Decompress);
        zlib.CopyTo(data);
        return [.. data.ToArray().Chunk(1 + 3 * width).Select(row => row[1..])];
    }

    private static byte[] Chunk(byte[] named) =>
        [.. Number(named.Length - 4), .. named, .. Number((int)Crc32.Append(0, named))];

    private static byte[] Number(int value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
