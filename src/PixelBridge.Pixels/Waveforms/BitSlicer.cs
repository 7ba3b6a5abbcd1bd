using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>
/// Transposes strips into slices, one for each LED bit in time order. Bit n of a slice, little-endian, is for the pin
/// <c>lowestGpio + n</c>. It is zero where that pin has no strip or the strip has ended.
/// </summary>
/// <param name="sliceBytes">1, 2 or 4.</param>
internal sealed class BitSlicer(IReadOnlyList<StripWiring> wiring, int lowestGpio, int sliceBytes)
{
    private const int Block = 16;

    private readonly int[] _laneOf = [.. wiring.Select(strip => strip.Gpio - lowestGpio)];
    private readonly byte[][] _lanes = [.. Enumerable.Repeat(Array.Empty<byte>(), sliceBytes * 8)];
    private readonly Vector128<byte>[] _rows = new Vector128<byte>[sliceBytes * 8];
    private readonly Vector128<byte>[] _spare = new Vector128<byte>[sliceBytes * 8];

    /// <summary>Fills <paramref name="slices"/>, which has eight slices for each byte of the longest strip.</summary>
    public void Slice(byte[][] strips, Span<byte> slices)
    {
        for (int strip = 0; strip < _laneOf.Length; strip++) _lanes[_laneOf[strip]] = strips[strip];

        for (int at = 0; !slices.IsEmpty; at += Block)
        {
            for (int group = 0; group < sliceBytes; group++) TransposeBits(group, at);
            ReadOnlySpan<byte> block = MemoryMarshal.AsBytes<Vector128<byte>>(TransposeBytes());
            int length = Math.Min(block.Length, slices.Length);
            block[..length].CopyTo(slices);
            slices = slices[length..];
        }
    }

    /// <summary>What <see cref="Slice"/> must equal.</summary>
    public void SlicePlain(byte[][] strips, Span<byte> slices)
    {
        slices.Clear();
        for (int strip = 0; strip < _laneOf.Length; strip++)
        {
            int at = _laneOf[strip] / 8;
            int shift = _laneOf[strip] % 8;
            foreach (byte value in strips[strip])
            {
                for (int bit = 7; bit >= 0; bit--)
                {
                    slices[at] |= (byte)((value >> bit & 1) << shift);
                    at += sliceBytes;
                }
            }
        }
    }

    // Takes 16 bytes of eight lanes. Each column is an 8 x 8 matrix of bits, turned by swapping its 4 x 4, 2 x 2 and 1
    // x 1 corners.
    private void TransposeBits(int group, int at)
    {
        ReadOnlySpan<byte[]> lanes = _lanes.AsSpan(group * 8, 8);
        Vector128<byte> v0 = Load(lanes[0], at);
        Vector128<byte> v1 = Load(lanes[1], at);
        Vector128<byte> v2 = Load(lanes[2], at);
        Vector128<byte> v3 = Load(lanes[3], at);
        Vector128<byte> v4 = Load(lanes[4], at);
        Vector128<byte> v5 = Load(lanes[5], at);
        Vector128<byte> v6 = Load(lanes[6], at);
        Vector128<byte> v7 = Load(lanes[7], at);

        Swap(ref v0, ref v4, 4, 0x0F);
        Swap(ref v1, ref v5, 4, 0x0F);
        Swap(ref v2, ref v6, 4, 0x0F);
        Swap(ref v3, ref v7, 4, 0x0F);
        Swap(ref v0, ref v2, 2, 0x33);
        Swap(ref v1, ref v3, 2, 0x33);
        Swap(ref v4, ref v6, 2, 0x33);
        Swap(ref v5, ref v7, 2, 0x33);
        Swap(ref v0, ref v1, 1, 0x55);
        Swap(ref v2, ref v3, 1, 0x55);
        Swap(ref v4, ref v5, 1, 0x55);
        Swap(ref v6, ref v7, 1, 0x55);

        // Vector n now holds bit n of every lane, and bit 7 is the first on the wire.
        Span<Vector128<byte>> rows = _rows.AsSpan(group);
        int step = sliceBytes;
        rows[0] = v7;
        rows[step] = v6;
        rows[2 * step] = v5;
        rows[3 * step] = v4;
        rows[4 * step] = v3;
        rows[5 * step] = v2;
        rows[6 * step] = v1;
        rows[7 * step] = v0;
    }

    // Reads the rows out column by column: a perfect shuffle moves one bit of each byte's row number to the end of its
    // address.
    private Vector128<byte>[] TransposeBytes()
    {
        Vector128<byte>[] from = _rows;
        Vector128<byte>[] to = _spare;
        int half = from.Length / 2;
        for (int rows = from.Length; rows > 1; rows /= 2)
        {
            for (int row = 0; row < half; row++)
            {
                Vector128<byte> a = from[row];
                Vector128<byte> b = from[row + half];
                to[2 * row] = Zip.Lower(a, b);
                to[2 * row + 1] = Zip.Upper(a, b);
            }
            (from, to) = (to, from);
        }
        return from;
    }

    // The mask hides what a 16-bit shift carries between bytes. SSE has no 8-bit shift.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap(ref Vector128<byte> a, ref Vector128<byte> b, int distance, byte mask)
    {
        Vector128<byte> differing = ((a.AsUInt16() >>> distance).AsByte() ^ b) & Vector128.Create(mask);
        b ^= differing;
        a ^= (differing.AsUInt16() << distance).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Load(byte[] lane, int at)
    {
        if (at + Block <= lane.Length) return Vector128.Create(lane, at);
        return at >= lane.Length ? Vector128<byte>.Zero : LoadEnd(lane.AsSpan(at));
    }

    private static Vector128<byte> LoadEnd(ReadOnlySpan<byte> end)
    {
        Vector128<byte> padded = Vector128<byte>.Zero;
        end.CopyTo(MemoryMarshal.AsBytes(new Span<Vector128<byte>>(ref padded)));
        return padded;
    }
}
