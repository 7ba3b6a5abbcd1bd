using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Pixels.Effects;

/// <summary>
/// The line along which an effect travels: a strip's cells, or a picture's columns from the left. A picture of one
/// column is taken from the top.
/// </summary>
/// <param name="First">Where on it the segment's part begins.</param>
/// <param name="Count">The cells of that part. Each row of a matrix shows them again.</param>
internal readonly record struct Track(int Length, int First, int Count)
{
    public static Track Of(SegmentLayout layout) => layout switch
    {
        { Group: 1, Matrix: { Picture.Columns: 1 } tall } => new(tall.Picture.Rows, tall.At.Row, tall.Size.Rows),
        { Group: 1, Matrix: { } wide } => new(wide.Picture.Columns, wide.At.Column, wide.Size.Columns),
        _ => new(layout.Cells, 0, layout.Cells),
    };
}
