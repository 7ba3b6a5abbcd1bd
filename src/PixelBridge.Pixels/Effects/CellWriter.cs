using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Pixels.Effects;

/// <summary>
/// Gives the cells of one effects segment their 16-bit levels. A colour is a vector with an element for each of a
/// cell's channels, in the console's order, from 0 to 65,535.
/// </summary>
internal sealed class CellWriter(SegmentLayout layout)
{
    private const float Full = ushort.MaxValue;

    private readonly int _stride = layout.Painted.SlotsPerCell;
    private readonly bool _hasTemperature = layout.Channels == "it";
    private readonly Vector4 _hues = ForChannels(layout, HueOf);
    private readonly Vector4 _inRainbow = ForChannels(layout, die => IsInRainbow(layout, die) ? Full : 0);

    /// <param name="slots">Begins with one cell's channels, as the console sends them.</param>
    public Vector4 ReadColour(ReadOnlySpan<byte> slots)
    {
        Vector4 colour = Vector4.Zero;
        for (int channel = 0; channel < layout.Channels.Length; channel++)
        {
            colour[channel] = layout.Depth == 16
                ? BinaryPrimitives.ReadUInt16BigEndian(slots[(2 * channel)..])
                : slots[channel] * 257;
        }
        return colour;
    }

    /// <param name="shares">For each cell: its share of the first colour.</param>
    /// <param name="dimmer">From 0 to 1.</param>
    public void Mix(ReadOnlySpan<float> shares, Vector4 first, Vector4 second, float dimmer, Span<byte> cells)
    {
        if (_hasTemperature)
        {
            MixTemperatures(shares, first, second, dimmer, cells);
            return;
        }

        Vector4 start = second * dimmer;
        Vector4 way = (first - second) * dimmer;
        for (int cell = 0; cell < shares.Length; cell++) Write(start + way * shares[cell], cell, cells);
    }

    /// <summary>White dies take turns as colours do, and a temperature sweeps from cool to amber and back.</summary>
    public void Rainbow(Track track, double size, double phase, float dimmer, Span<byte> cells)
    {
        double step = 1 / Math.Max(6, size * track.Length);
        Vector4 peak = _inRainbow * dimmer;
        for (int cell = 0; cell < track.Count; cell++)
        {
            double hue = Shapes.Fraction((track.First + cell) * step - phase);
            if (_hasTemperature)
            {
                Write(new Vector4(dimmer, Shapes.Triangle(hue), 0, 0) * Full, cell, cells);
                continue;
            }

            // Each die falls off in a curve as far as its neighbours' hues, so that mixes are no bright bands.
            Vector4 away = Vector4.Abs(new Vector4((float)hue) - _hues);
            away = 3 * Vector4.MinNative(away, Vector4.One - away);
            Write(Vector4.MaxNative(Vector4.One - away * away, Vector4.Zero) * peak, cell, cells);
        }
    }

    // Each colour counts by the light that it gives, so a dark one does not tint the other.
    private void MixTemperatures(
        ReadOnlySpan<float> shares, Vector4 first, Vector4 second, float dimmer, Span<byte> cells)
    {
        for (int cell = 0; cell < shares.Length; cell++)
        {
            float ofFirst = first.X * shares[cell];
            float intensity = ofFirst + second.X * (1 - shares[cell]);
            float temperature = float.Lerp(second.Y, first.Y, intensity > 0 ? ofFirst / intensity : 0);
            Write(new Vector4(intensity * dimmer, temperature, 0, 0), cell, cells);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(Vector4 colour, int cell, Span<byte> cells)
    {
        Vector128<int> levels = Vector128.ConvertToInt32Native((colour + new Vector4(0.5f)).AsVector128());
        Vector128<byte> coarseThenFine = Vector128.Shuffle(
            levels.AsByte(), Vector128.Create((byte)1, 0, 5, 4, 9, 8, 13, 12, 0, 0, 0, 0, 0, 0, 0, 0));
        ulong slots = coarseThenFine.AsUInt64().ToScalar();

        // Four channels are written at once where there is room. The next cell writes over those too many.
        Span<byte> rest = cells[(cell * _stride)..];
        if (BinaryPrimitives.TryWriteUInt64LittleEndian(rest, slots)) return;
        for (int slot = 0; slot < _stride; slot++) rest[slot] = (byte)(slots >> 8 * slot);
    }

    private static Vector4 ForChannels(SegmentLayout layout, Func<char, float> value) =>
        new([.. layout.Channels.PadRight(4).Select(value)]);

    private static bool IsInRainbow(SegmentLayout layout, char die) => die != 'w' || layout.Channels.Contains('a');

    private static float HueOf(char die) => die switch { 'g' or 'w' => 1f / 3, 'b' or 'c' => 2f / 3, _ => 0 };
}
