using System.Numerics;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Pixels.Colour;

/// <summary>What a strip draws, in milliamps. A load is what the dies draw, on top of the idle current.</summary>
public sealed class CurrentModel
{
    private readonly int _bytesPerPixel;

    /// <param name="dieMilliamps">Overrides the chip's figure. A white die keeps its ratio to the others.</param>
    public CurrentModel(StripMap map, double? dieMilliamps)
    {
        Chip chip = map.Chip;
        double scale = (dieMilliamps ?? chip.DieMilliamps) / chip.DieMilliamps;
        bool IsWhiteDie(char die) => die == 'w' && chip.Family == ChipFamily.Rgbw;
        double Full(char die) => scale * (IsWhiteDie(die) ? Chip.WhiteDieMilliamps : chip.DieMilliamps);
        _bytesPerPixel = chip.BytesPerPixel;
        PerLevel = DieVector.Of(map.Order, die => Full(die) / 255);
        Idle = map.Pixels * chip.IdleMilliamps;
        FullLoad = map.Segments.Sum(segment => segment.Layout.Pixels) * map.Order.Sum(Full);
    }

    public double Idle { get; }

    /// <summary>With every die of every lit pixel at full.</summary>
    public double FullLoad { get; }

    /// <summary>The most that rounding or dithering can add to a load.</summary>
    public double RoundingLoad => FullLoad / 255;

    internal Vector4 PerLevel { get; }

    public double LoadOf(ReadOnlySpan<byte> wire)
    {
        double load = 0;
        for (int die = 0; die < _bytesPerPixel; die++)
        {
            int levels = 0;
            for (int at = die; at < wire.Length; at += _bytesPerPixel) levels += wire[at];
            load += levels * (double)PerLevel[die];
        }
        return load;
    }
}
