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
    private readonly BitSlicer _slicer = new(strips, FirstGpio, sizeof(uint));
    private readonly uint[] _slices = PixelMemory.Of<uint>(waveform.DataBytes * 8);
    private readonly uint _pins = strips.Aggregate(0u, (pins, strip) => pins | 1u << (strip.Gpio - FirstGpio));
    private readonly int[] _columns = [.. Enumerable.Range(0, waveform.BitsPerLine).Select(waveform.ColumnOf)];

    /// <summary>
    /// Draws what every frame has in common, so that each bit is a zero. Pins without a strip stay low.
    /// </summary>
    public void Prepare(Span<uint> picture, int stride)
    {
        picture.Clear();
        for (int bit = 0; bit < _slices.Length; bit++)
        {
            int line = ResetLines + bit / _columns.Length;
            int column = _columns[bit % _columns.Length];
            picture.Slice(line * stride + column, waveform.Pulses.ZeroHigh).Fill(_pins);
        }
    }

    /// <summary>Draws, in a prepared picture, the pixels in which a one differs from a zero.</summary>
    public void Draw(byte[][] frame, Span<uint> picture, int stride)
    {
        _slicer.Slice(frame, MemoryMarshal.AsBytes(_slices.AsSpan()));

        // With the low ones after them they make four stores, which are aligned for the usual pulses.
        Vector128<uint> third = StillHigh(8);
        Vector128<uint> fourth = StillHigh(12);
        int zeroHigh = waveform.Pulses.ZeroHigh;
        ReadOnlySpan<int> columns = _columns;
        for (int first = 0; first < _slices.Length; first += columns.Length)
        {
            Span<uint> line = picture.Slice((ResetLines + first / columns.Length) * stride, Width);
            ReadOnlySpan<uint> slices = _slices.AsSpan(first, Math.Min(columns.Length, _slices.Length - first));
            for (int bit = 0; bit < slices.Length; bit++)
            {
                Span<uint> pixels = line.Slice(columns[bit] + zeroHigh, PulseTicks.MostVarying);
                Span<Vector128<uint>> varying = MemoryMarshal.Cast<uint, Vector128<uint>>(pixels);
                Vector128<uint> levels = Vector128.Create(slices[bit]);
                varying[0] = levels;
                varying[1] = levels;
                varying[2] = levels & third;
                varying[3] = levels & fourth;
            }
        }
    }

    // Which of four pixels, from so many after the end of a zero, are high in a one. The first eight always are.
    private Vector128<uint> StillHigh(uint after)
    {
        uint varying = (uint)(waveform.Pulses.OneHigh - waveform.Pulses.ZeroHigh);
        return Vector128.LessThan(Vector128.CreateSequence(after, 1u), Vector128.Create(varying));
    }
}
