using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Pixels.Colour;

/// <summary>
/// Turns one segment's channels into light: gamma, then white or colour temperature, then the gain. Light is one vector
/// a cell, with an element for each byte on the wire, each from 0 to 255 with a fraction.
/// </summary>
internal sealed class SegmentShader
{
    private const float SixteenToEightBits = 1f / 257;

    private static readonly ConcurrentDictionary<string, Vector4[]> TemperaturesByOrder = new();

    private readonly MappedSegment _segment;
    private readonly SegmentLayout _layout;
    private readonly float[] _gamma;

    // For each die: where in a cell its channel is, and 1 if it has one.
    private readonly int[] _offsets;
    private readonly Vector4 _fed;

    // For RGB on an RGBW chip: white is the least of light x _perTint, and then light grows by white x _whiteStep.
    private readonly Vector4? _whiteStep;
    private readonly Vector4 _perTint;

    private readonly Vector4[]? _temperatures;

    /// <param name="gamma">Light for each 8-bit level, and once more for 255.</param>
    public SegmentShader(MappedSegment segment, StripMap map, float[] gamma)
    {
        _segment = segment;
        _gamma = gamma;
        SegmentLayout layout = segment.Layout.Painted;
        _layout = layout;
        string order = map.Order;
        int ChannelOf(char die) => layout.Channels[0] == 'i' ? 0 : layout.Channels.IndexOf(die);
        _offsets = [.. order.PadRight(4).Select(die => Math.Max(0, ChannelOf(die)) * layout.Depth / 8)];
        _fed = DieVector.Of(order, die => ChannelOf(die) < 0 ? 0 : 1);

        if (layout.Channels == "it") _temperatures = TemperaturesByOrder.GetOrAdd(order, Temperatures);
        if (map.Chip.Family != ChipFamily.Rgbw || layout.Channels.Length != 3 || layout.White == WhiteMode.Off) return;

        var (red, green, blue) = TintOf(layout.WhiteKelvin);
        double Tint(char die) => Math.Max(0.01, die switch { 'r' => red, 'g' => green, _ => blue });
        double ColourStep(char die) => layout.White == WhiteMode.Extract ? -Tint(die) : 0;
        _perTint = DieVector.Of(order, die => 1 / Tint(die));
        _whiteStep = DieVector.Of(order, die => die == 'w' ? 1 : ColourStep(die));
    }

    public void Shade(ReadOnlySpan<byte> channelRow, Vector4 gain, Span<Vector4> allCells)
    {
        SegmentLayout layout = _layout;
        int stride = layout.SlotsPerCell;
        ReadOnlySpan<byte> channels = channelRow.Slice(_segment.FirstPainted, layout.Cells * stride);
        Span<Vector4> cells = allCells.Slice(_segment.FirstCell, layout.Cells);
        bool wide = layout.Depth == 16;

        if (_temperatures is not null)
        {
            ShadeTemperature(channels, wide, gain, cells);
            return;
        }

        if (wide) ShadeWide(channels, stride, cells);
        else ShadeNarrow(channels, stride, cells);

        if (_whiteStep is { } step) AddWhite(step, gain, cells);
        else Scale(gain * _fed, cells);
    }

    private void ShadeNarrow(ReadOnlySpan<byte> channels, int stride, Span<Vector4> cells)
    {
        ReadOnlySpan<float> gamma = _gamma.AsSpan(0, 256);
        int x = _offsets[0];
        int y = _offsets[1];
        int z = _offsets[2];
        int w = _offsets[3];
        int at = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = new Vector4(
                gamma[channels[at + x]], gamma[channels[at + y]], gamma[channels[at + z]], gamma[channels[at + w]]);
            at += stride;
        }
    }

    private void ShadeWide(ReadOnlySpan<byte> channels, int stride, Span<Vector4> cells)
    {
        int x = _offsets[0];
        int y = _offsets[1];
        int z = _offsets[2];
        int w = _offsets[3];
        bool fourth = _fed.W != 0;
        int at = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            ReadOnlySpan<byte> slots = channels.Slice(at, stride);
            cells[cell] = new Vector4(Wide(slots, x), Wide(slots, y), Wide(slots, z), fourth ? Wide(slots, w) : 0);
            at += stride;
        }
    }

    private void ShadeTemperature(ReadOnlySpan<byte> channels, bool wide, Vector4 gain, Span<Vector4> cells)
    {
        Vector4[] mixes = _temperatures!;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            if (wide)
            {
                var (step, part) = Split(channels, 4 * cell + 2);
                cells[cell] = Vector4.Lerp(mixes[step], mixes[step + 1], part) * Wide(channels, 4 * cell) * gain;
            }
            else
            {
                cells[cell] = mixes[channels[2 * cell + 1]] * _gamma[channels[2 * cell]] * gain;
            }
        }
    }

    private void AddWhite(Vector4 step, Vector4 gain, Span<Vector4> cells)
    {
        // The white die counts as full, so it both stays out of the least and caps it.
        Vector4 fed = _fed;
        Vector4 perTint = _perTint * fed;
        Vector4 cap = (Vector4.One - fed) * 255;
        foreach (ref Vector4 cell in cells)
        {
            Vector4 least = cell * perTint + cap;
            least = Vector4.MinNative(least, Vector4.Shuffle(least, 2, 3, 0, 1));
            least = Vector4.MinNative(least, Vector4.Shuffle(least, 1, 0, 3, 2));
            cell = Vector4.MaxNative(cell * fed + least * step, Vector4.Zero) * gain;
        }
    }

    private static void Scale(Vector4 gain, Span<Vector4> cells)
    {
        foreach (ref Vector4 cell in cells) cell *= gain;
    }

    // Between two entries of the gamma table a straight line is off by less than 1/100 of an 8-bit step, for gamma from
    // 1 to 4.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Wide(ReadOnlySpan<byte> channels, int at)
    {
        var (step, part) = Split(channels, at);
        float[] gamma = _gamma;
        return gamma[step] + (gamma[step + 1] - gamma[step]) * part;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Step, float Part) Split(ReadOnlySpan<byte> channels, int at)
    {
        var (step, rest) = Math.DivRem(BinaryPrimitives.ReadUInt16BigEndian(channels[at..]), 257u);
        return ((int)step, (int)rest * SixteenToEightBits);
    }

    private static (double Red, double Green, double Blue) TintOf(int? whiteKelvin) =>
        whiteKelvin is { } kelvin ? Chromaticity.OfBlackBody(kelvin).ToRgb() : (1, 1, 1);

    private static Vector4[] Temperatures(string order)
    {
        Vector4 MixAt(int level) => DieVector.Of(order, die => WwaMix.Share(die, Math.Min(level, 255) / 255.0));
        return [.. Enumerable.Range(0, 257).Select(MixAt)];
    }
}
