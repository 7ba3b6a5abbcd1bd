namespace PixelBridge.Pixels.Mapping;

internal enum Corner { TopLeft, TopRight, BottomLeft, BottomRight }

/// <summary>In a snake every second row or column runs back.</summary>
internal enum Wiring { SnakeRows, SnakeColumns, Rows, Columns }

/// <summary>Counted from 0, from the top left.</summary>
internal readonly record struct GridPlace(int Column, int Row);

internal readonly record struct GridSize(int Columns, int Rows)
{
    public int Count => Columns * Rows;

    public override string ToString() => $"{Columns}x{Rows}";
}

/// <summary>
/// A matrix, and where it lies in the picture that a console sends. Its cells, like the picture's, are counted from 0
/// in rows from the top left, however it is wired.
/// </summary>
internal sealed record MatrixLayout(GridSize Size)
{
    /// <summary>Where the data comes in.</summary>
    public Corner Start { get; init; }

    public Wiring Wiring { get; init; }

    /// <summary>Its own size, unless it is a panel.</summary>
    public GridSize Picture { get; init; } = Size;

    /// <summary>Its top left in the picture.</summary>
    public GridPlace At { get; init; }

    /// <summary>It shows a part of a larger picture.</summary>
    public bool IsPanel => Picture != Size;

    /// <summary>The cell of a pixel that is counted from 0, along the wire.</summary>
    public int CellOf(int pixel)
    {
        bool inRows = Wiring is Wiring.SnakeRows or Wiring.Rows;
        int length = inRows ? Size.Columns : Size.Rows;
        var (line, along) = Math.DivRem(pixel, length);
        if (Wiring is Wiring.SnakeRows or Wiring.SnakeColumns && line % 2 == 1) along = length - 1 - along;

        var (column, row) = inRows ? (along, line) : (line, along);
        if (Start is Corner.TopRight or Corner.BottomRight) column = Size.Columns - 1 - column;
        if (Start is Corner.BottomLeft or Corner.BottomRight) row = Size.Rows - 1 - row;
        return row * Size.Columns + column;
    }

    /// <summary>Where one of its cells lies in the picture.</summary>
    public GridPlace PlaceOf(int cell) => new(At.Column + cell % Size.Columns, At.Row + cell / Size.Columns);

    /// <summary>Which of the picture's cells one of its own is.</summary>
    public int PictureCellOf(int cell)
    {
        var (column, row) = PlaceOf(cell);
        return row * Picture.Columns + column;
    }

    public bool Overlaps(MatrixLayout other) =>
        At.Column < other.At.Column + other.Size.Columns && other.At.Column < At.Column + Size.Columns &&
        At.Row < other.At.Row + other.Size.Rows && other.At.Row < At.Row + Size.Rows;
}
