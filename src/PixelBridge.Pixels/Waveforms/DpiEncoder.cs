using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static PixelBridge.Pixels.Waveforms.DpiWaveform;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>
/// Draws strips into an XRGB8888 picture whose lines are <c>stride</c> pixels apart. It only writes, because video
/// memory is not cached and is slow to read.
/// </summary>
public sealed class DpiEncoder(DpiWaveform waveform, IReadOnlyList<StripWiring> strips)
{
    private const int BitsPerLine = BytesPerLine * 8;

    private readonly BitSlicer _slicer = new(strips, FirstGpio, sizeof(uint));
    private readonly uint[] _slices = PixelMemory.Of<uint>(waveform.DataBytes * 8);
    private readonly uint _pins = strips.Aggregate(0u, (pins, strip) => pins | 1u << (strip.Gpio - FirstGpio));

    /// <summary>
    /// Draws what every frame has in common, so that each bit is a zero. Pins without a strip stay low.
    /// </summary>
    public void Prepare(Span<uint> picture, int stride)
    {
        picture.Clear();
        for (int bit = 0; bit < _slices.Length; bit++)
        {
            int line = ResetLines + bit / BitsPerLine;
            int column = bit % BitsPerLine * PeriodPixels;
            picture.Slice(line * stride + column, ZeroHighPixels).Fill(_pins);
        }
    }

    /// <summary>Draws, in a prepared picture, the pixels in which a one differs from a zero.</summary>
    public void Draw(byte[][] frame, Span<uint> picture, int stride)
    {
        _slicer.Slice(frame, MemoryMarshal.AsBytes(_slices.AsSpan()));

        // Those are 15 pixels. With the low one after them they make four aligned stores.
        Vector128<uint> lastIsLow = Vector128.Create(uint.MaxValue, uint.MaxValue, uint.MaxValue, 0);
        for (int first = 0; first < _slices.Length; first += BitsPerLine)
        {
            Span<uint> line = picture.Slice((ResetLines + first / BitsPerLine) * stride, Width);
            Span<Vector128<uint>> pixels = MemoryMarshal.Cast<uint, Vector128<uint>>(line);
            int at = ZeroHighPixels / 4;
            foreach (uint slice in _slices.AsSpan(first, Math.Min(BitsPerLine, _slices.Length - first)))
            {
                Span<Vector128<uint>> varying = pixels.Slice(at, (OneHighPixels + 1 - ZeroHighPixels) / 4);
                Vector128<uint> levels = Vector128.Create(slice);
                varying[0] = levels;
                varying[1] = levels;
                varying[2] = levels;
                varying[3] = levels & lastIsLow;
                at += PeriodPixels / 4;
            }
        }
    }
}
