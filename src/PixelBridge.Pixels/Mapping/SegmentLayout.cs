namespace PixelBridge.Pixels.Mapping;

public enum WhiteMode { Extract, Add, Off }

/// <summary>
/// A run of pixels and the channels that it takes. A cell is the pixels that share one set of channels.
/// </summary>
/// <param name="Channels">
/// One letter for each channel of a cell: a die, <c>i</c> for intensity or <c>t</c> for colour temperature.
/// </param>
public sealed record SegmentLayout(int Pixels, string Channels)
{
    /// <summary>The slots of an effects segment that come before its two colours.</summary>
    internal const int ControlSlots = 6;

    public int Skip { get; init; }

    public bool Reverse { get; init; }

    public int Zigzag { get; init; }

    public int Group { get; init; } = 1;

    /// <summary>Bits per channel: 8, or 16 as coarse then fine.</summary>
    public int Depth { get; init; } = 8;

    public WhiteMode White { get; init; }

    public int? WhiteKelvin { get; init; }

    public int Cells => (Pixels + Group - 1) / Group;

    public int SlotsPerCell => Channels.Length * Depth / 8;

    /// <summary>Dark pixels after the lit ones.</summary>
    internal int SkipAfter { get; init; }

    /// <summary>Lit and skipped.</summary>
    internal int Length => Skip + Pixels + SkipAfter;

    /// <summary>The first cell lands this many pixels along, in the direction in which cells are counted.</summary>
    internal int Rotate { get; init; }

    /// <summary>Null for a line. A panel's cells and footprint are its own, not those of its whole picture.</summary>
    internal MatrixLayout? Matrix { get; init; }

    /// <summary>The die that each of a pixel's bytes drives; null for the output's order.</summary>
    internal string? Order { get; init; }

    /// <summary>The console sends controls and two colours, and the cells are painted from those.</summary>
    internal bool HasEffects { get; init; }

    /// <summary>The slots that a console sends for the whole segment.</summary>
    internal int Footprint => HasEffects ? ControlSlots + 2 * SlotsPerCell : Cells * SlotsPerCell;

    /// <summary>The slots that belong together: those of one cell, or all of an effects segment's.</summary>
    internal int SlotsPerFixture => HasEffects ? Footprint : SlotsPerCell;

    /// <summary>Its cells as the colour path gets them. Effects have 16 bits, so that dim ones move evenly.</summary>
    internal SegmentLayout Painted => HasEffects ? this with { Depth = 16, HasEffects = false } : this;

    /// <summary>The cell of a lit pixel. Both count from 0, the pixel from the end where the data comes in.</summary>
    public int CellOf(int pixel) => NumberOf(pixel) / Group;

    /// <summary>A lit pixel's place in the console's order, before grouping.</summary>
    internal int NumberOf(int pixel)
    {
        if (Matrix is not null) return Matrix.CellOf(pixel);
        int number = Reverse ? Pixels - 1 - pixel : pixel;
        number = (number + Pixels - Rotate) % Pixels;
        if (Zigzag > 0 && number / Zigzag % 2 == 1)
        {
            int rowStart = number - number % Zigzag;
            number = rowStart + Math.Min(rowStart + Zigzag, Pixels) - 1 - number;
        }
        return number;
    }
}
