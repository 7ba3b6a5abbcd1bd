using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Pixels.Colour;

internal enum Rounding { Nearest, Down, Dither }

/// <summary>Turns the cells' light into each pixel's bytes. Levels are in 256ths here, so 255 is 65,280.</summary>
/// <param name="leastDithered">A level that is nearer than this to a whole one is rounded, not dithered.</param>
internal sealed class Quantiser(StripMap map, double leastDithered)
{
    // Each pixel carries its fraction over to the next frame. Neighbours start out of step, or the whole strip would
    // pulse as one.
    private readonly Vector128<int>[] _carried =
        PixelMemory.Of(map.Pixels, pixel => Vector128.Create(pixel * 159 & 255));

    // A three-byte pixel is written as four bytes, so the last one needs room.
    private readonly byte[] _bytes = PixelMemory.Of<byte>(map.Bytes + 1);

    /// <summary>True if the next frame would differ, because some level has a fraction to dither.</summary>
    public bool Write(ReadOnlySpan<Vector4> cells, float scale, Rounding rounding, Span<byte> wire)
    {
        ReadOnlySpan<int> cellOfPixel = map.CellOfPixel;
        Span<Vector128<int>> carried = _carried;
        Span<byte> bytes = _bytes;
        int stride = map.Order.Length;
        bool dither = rounding == Rounding.Dither;
        Vector128<float> factor = Vector128.Create(256 * scale);
        Vector128<float> half = Vector128.Create(dither ? 0.5f : 0);
        Vector128<int> bias = Vector128.Create(rounding == Rounding.Nearest ? 128 : 0);
        Vector128<int> fraction = Vector128.Create(255);
        Vector128<int> full = Vector128.Create(255 * 256);
        int least = (int)Math.Ceiling(leastDithered * 256);
        Vector128<int> below = Vector128.Create(Math.Max(0, least - 1));
        Vector128<int> rounded = Vector128.Create(2 * least - 1);
        Vector128<int> seen = Vector128<int>.Zero;

        int at = 0;
        for (int pixel = 0; pixel < cellOfPixel.Length; pixel++)
        {
            Vector128<float> scaled = cells[cellOfPixel[pixel]].AsVector128() * factor + half;
            Vector128<int> level = Vector128.Min(full, Vector128.ConvertToInt32Native(scaled));
            if (dither)
            {
                // Raised by this much, the levels on both sides of a whole one have the smallest fractions.
                Vector128<int> raised = level + below;
                Vector128<int> isNear = Vector128.LessThan(raised & fraction, rounded);
                level = Vector128.ConditionalSelect(isNear, Vector128.AndNot(raised, fraction), level);
                seen |= level;
                level += carried[pixel];
                carried[pixel] = level & fraction;
            }
            Vector128<byte> whole = Vector128.Shuffle(
                (level + bias).AsByte(), Vector128.Create((byte)1, 5, 9, 13, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.Slice(at, 4), whole.AsUInt32().ToScalar());
            at += stride;
        }
        bytes[..^1].CopyTo(wire);
        return (seen & fraction) != Vector128<int>.Zero;
    }
}
