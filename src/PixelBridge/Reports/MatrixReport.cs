using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Reports;

/// <param name="Picture">Null unless it is a panel.</param>
internal sealed record MatrixReport(int Columns, int Rows, string Start, string Wiring, PictureReport? Picture)
{
    public static MatrixReport? Of(SegmentPlan segment)
    {
        if (segment.Layout.Matrix is not { } matrix) return null;
        PictureReport? picture = segment.Picture is not { } whole ? null : new PictureReport(
            Columns: whole.Size.Columns,
            Rows: whole.Size.Rows,
            First: whole.First.ToString(),
            Last: whole.Last.ToString(),
            AtColumn: matrix.At.Column + 1,
            AtRow: matrix.At.Row + 1);
        return new MatrixReport(
            Columns: matrix.Size.Columns,
            Rows: matrix.Size.Rows,
            Start: LayoutReader.Corners[(int)matrix.Start],
            Wiring: LayoutReader.Wirings[(int)matrix.Wiring],
            Picture: picture);
    }
}

/// <summary>A panel's whole picture, and the panel's top left in it, from 1.</summary>
internal sealed record PictureReport(int Columns, int Rows, string First, string Last, int AtColumn, int AtRow);
