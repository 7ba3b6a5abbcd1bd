using System.Numerics;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Pixels.Colour;

/// <summary>What a strip draws, in milliamps. A load is what the dies draw, on top of the idle current.</summary>
public sealed class CurrentModel
{
    private readonly int _bytesPerPixel;

    // Segments with an order of their own, in which the white die's larger current is at another byte.
    private readonly (int FirstByte, int Bytes, Vector4 MorePerLevel)[] _reordered;

    /// <param name="dieMilliamps">Overrides the chip's figure. A white die keeps its ratio to the others.</param>
    public CurrentModel(StripMap map, double? dieMilliamps)
    {
        Chip chip = map.Chip;
        double scale = (dieMilliamps ?? chip.DieMilliamps) / chip.DieMilliamps;
        bool IsWhiteDie(char die) => die == 'w' && chip.Family == ChipFamily.Rgbw;
        double Full(char die) => scale * (IsWhiteDie(die) ? Chip.WhiteDieMilliamps : chip.DieMilliamps);
        _bytesPerPixel = chip.BytesPerPixel;
        IsInSeries = chip.HasDiesInSeries;
        Vector4 PerLevelIn(string order) => DieVector.Of(order, die => Full(die) / 255);
        PerLevel = PerLevelIn(map.Order);
        _reordered =
        [
            .. from segment in map.Segments
               let more = PerLevelIn(map.OrderOf(segment)) - PerLevel
               where more != Vector4.Zero
               select (segment.FirstPixel * _bytesPerPixel, segment.Layout.Pixels * _bytesPerPixel, more),
        ];
        Idle = map.Pixels * chip.IdleMilliamps;
        double pixel = IsInSeries ? map.Order.Max(Full) : map.Order.Sum(Full);
        FullLoad = map.Segments.Sum(segment => segment.Layout.Pixels) * pixel;
    }

    public double Idle { get; }

    /// <summary>With every die of every lit pixel at full.</summary>
    public double FullLoad { get; }

    /// <summary>The most that rounding or dithering can add to a load.</summary>
    public double RoundingLoad => FullLoad / 255;

    internal Vector4 PerLevel { get; }

    /// <summary>A pixel has three dies, and draws what the brightest does.</summary>
    internal bool IsInSeries { get; }

    public double LoadOf(ReadOnlySpan<byte> wire)
    {
        if (IsInSeries) return SeriesLoadOf(wire);
        double load = LoadOf(wire, PerLevel);
        foreach (var (first, bytes, more) in _reordered)
        {
            if (first < wire.Length) load += LoadOf(wire.Slice(first, Math.Min(bytes, wire.Length - first)), more);
        }
        return load;
    }

    /// <summary>For dies in series: the load of cells of light, each of which so many pixels show.</summary>
    internal double SeriesLoadOf(ReadOnlySpan<Vector4> cells, ReadOnlySpan<float> pixelsInCell)
    {
        double levels = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            Vector4 light = cells[cell];
            levels += float.MaxNative(light.X, float.MaxNative(light.Y, light.Z)) * pixelsInCell[cell];
        }
        return levels * PerLevel.X;
    }

    private double LoadOf(ReadOnlySpan<byte> wire, Vector4 perLevel)
    {
        double load = 0;
        for (int die = 0; die < _bytesPerPixel; die++)
        {
            int levels = 0;
            for (int at = die; at < wire.Length; at += _bytesPerPixel) levels += wire[at];
            load += levels * (double)perLevel[die];
        }
        return load;
    }

    private double SeriesLoadOf(ReadOnlySpan<byte> wire)
    {
        int levels = 0;
        for (int at = 0; at + 2 < wire.Length; at += 3)
            levels += Math.Max(wire[at], Math.Max(wire[at + 1], wire[at + 2]));
        return levels * (double)PerLevel.X;
    }
}
