using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>
/// The test picture for a layout. Its corners show <c>matrix_start</c>, its two edges <c>matrix_wiring</c>, and a cross
/// over the whole picture <c>picture_at</c>. A line is a picture of one row.
/// </summary>
internal static class CornerPicture
{
    private const byte Bright = 160;
    private const byte Dim = 16;

    /// <param name="wire">All at zero. It gets the output's order.</param>
    public static void Paint(StripMap map, Span<byte> wire)
    {
        string order = map.Order;
        for (int index = 0; index < map.Segments.Count; index++)
        {
            var (layout, firstPixel, _, _) = map.Segments[index];
            for (int lit = 0; lit < layout.Pixels; lit++)
            {
                var (red, green, blue, _) = ColourOf(layout, layout.NumberOf(lit));

                // White dies stand in for the colours, in the console's order.
                ReadOnlySpan<byte> levels = [red, green, blue, 0];
                for (int at = 0; at < order.Length; at++)
                    wire[(firstPixel + lit) * order.Length + at] = levels[map.Chip.Dies.IndexOf(order[at])];
            }
        }
    }

    private static HexColour ColourOf(SegmentLayout layout, int number)
    {
        int columns = layout.Matrix?.Size.Columns ?? layout.Pixels;
        if (layout.Zigzag > 0) columns = Math.Min(layout.Zigzag, layout.Pixels);
        var (row, column) = Math.DivRem(number, columns);
        bool isLastRow = row == (layout.Pixels - 1) / columns;

        if (number == 0) return new HexColour(Bright, 0, 0);
        if (row == 0 && column == columns - 1) return new HexColour(0, Bright, 0);
        if (isLastRow && column == 0) return new HexColour(0, 0, Bright);
        if (number == layout.Pixels - 1) return new HexColour(Bright, Bright, Bright);
        if (row == 0) return new HexColour(0, Dim, 0);
        if (column == 0) return new HexColour(0, 0, Dim);
        bool isOnCross = layout.Matrix is { IsPanel: true } panel && IsOnCross(panel.PlaceOf(number), panel.Picture);
        return isOnCross ? new HexColour(Dim, Dim, Dim) : default;
    }

    // Within half a pixel of a diagonal, across the picture's shorter side.
    private static bool IsOnCross(GridPlace place, GridSize picture)
    {
        int right = picture.Columns - 1;
        int bottom = picture.Rows - 1;
        int falling = Math.Abs(place.Column * bottom - place.Row * right);
        int rising = Math.Abs(place.Column * bottom - (bottom - place.Row) * right);
        return 2 * Math.Min(falling, rising) <= Math.Max(right, bottom);
    }
}
