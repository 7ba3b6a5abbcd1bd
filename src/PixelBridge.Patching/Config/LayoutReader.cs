using System.Text.RegularExpressions;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Config;

/// <summary>Reads the keys that make a segment a matrix or a panel, and checks a layout's keys together.</summary>
internal static partial class LayoutReader
{
    /// <summary>In the order of <see cref="Corner"/>.</summary>
    public static readonly string[] Corners = ["top-left", "top-right", "bottom-left", "bottom-right"];

    /// <summary>In the order of <see cref="Wiring"/>.</summary>
    public static readonly string[] Wirings = ["snake-rows", "snake-columns", "rows", "columns"];

    private const int MostInPicture = 1024 * 1024;
    private const string PlaceRemedy = "give the column and row of the panel's top left, from 1, as in [17, 1]";

    public static bool IsSize(string text) => Size().IsMatch(text.Trim());

    /// <summary>Null if the segment is no matrix, or if its size has a mistake.</summary>
    public static MatrixLayout? ReadMatrix(Fields fields)
    {
        GridSize? size = ReadSize(fields, "matrix", "16x8", Limits.PixelsPerOutput);
        GridSize? picture = ReadSize(fields, "picture", "32x16", MostInPicture);
        GridPlace? at = ReadPlace(fields);
        string start = fields.Word("matrix_start", Corners) ?? Corners[0];
        string wiring = fields.Word("matrix_wiring", Wirings) ?? Wirings[0];
        if (size is not { } known) return null;
        return new MatrixLayout(known)
        {
            Start = (Corner)Array.IndexOf(Corners, start),
            Wiring = (Wiring)Array.IndexOf(Wirings, wiring),
            Picture = picture ?? known,
            At = at ?? default,
        };
    }

    /// <summary>For a layout whose every value is sound by itself.</summary>
    public static void Check(Fields fields, SegmentLayout layout)
    {
        if (layout.Matrix is not { } matrix)
        {
            CheckLine(fields, layout);
            return;
        }

        CheckMatrix(fields, layout, matrix);
        CheckPlace(fields, matrix);
    }

    private static void CheckLine(Fields fields, SegmentLayout layout)
    {
        foreach (string key in ((string[])["matrix_start", "matrix_wiring", "picture", "picture_at"]).Where(fields.Has))
            fields.Refuse(key, $"'{key}' is for a matrix", "give its columns and rows, as in 'matrix: 16x8'");

        if (layout.Rotate >= layout.Pixels)
        {
            string found = $"'rotate' is {layout.Rotate}, but the segment has {Phrases.Count(layout.Pixels, "pixel")}";
            fields.Refuse("rotate", found, $"count pixels, not degrees, from 0 to {layout.Pixels - 1}");
        }
        if (layout is { Rotate: > 0, Zigzag: > 0 })
            fields.Refuse("rotate", "'rotate' is for a ring, and 'zigzag' for a matrix", "remove one of them");
    }

    private static void CheckMatrix(Fields fields, SegmentLayout layout, MatrixLayout matrix)
    {
        void Refuse(string key, string remedy) => fields.Refuse(key, $"'{key}' does not go with 'matrix'", remedy);

        if (layout.Pixels != matrix.Size.Count)
        {
            string found = $"'pixels' is {layout.Pixels}, but a matrix of {matrix.Size} has {matrix.Size.Count}";
            fields.Refuse("pixels", found, "correct the matrix, or leave 'pixels' out");
        }
        if (layout.Zigzag > 0) Refuse("zigzag", "remove it: 'matrix_wiring' says how the rows run");
        if (layout.Reverse) Refuse("reverse", "remove it: 'matrix_start' names the corner where the data comes in");
        if (layout.Rotate > 0) Refuse("rotate", "remove it: 'matrix_start' and 'matrix_wiring' turn a matrix");
        if (layout.Group == 1) return;
        if (matrix.IsPanel) Refuse("group", "give a panel 'group: 1'");
        else if (layout.Cells > 1) Refuse("group", $"use 1, or {layout.Pixels} to make the whole matrix one cell");
    }

    private static void CheckPlace(Fields fields, MatrixLayout matrix)
    {
        var (size, picture) = (matrix.Size, matrix.Picture);
        if (fields.Has("picture_at") && !fields.Has("picture"))
        {
            fields.Refuse("picture_at", "'picture_at' is for a panel", "give the whole size, as in 'picture: 32x16'");
        }
        else if (size.Columns > picture.Columns || size.Rows > picture.Rows)
        {
            string found = $"a matrix of {size} does not fit a picture of {picture}";
            fields.Refuse("picture", found, "give both as columns by rows");
        }
        else if (matrix.At.Column + size.Columns > picture.Columns || matrix.At.Row + size.Rows > picture.Rows)
        {
            string place = $"[{matrix.At.Column + 1}, {matrix.At.Row + 1}]";
            string last = $"[{picture.Columns - size.Columns + 1}, {picture.Rows - size.Rows + 1}]";
            string found = $"at {place} a matrix of {size} reaches outside the picture of {picture}";
            fields.Refuse("picture_at", found, $"give the column and then the row, up to {last}");
        }
    }

    private static GridSize? ReadSize(Fields fields, string key, string example, int most)
    {
        if (!fields.Has(key)) return null;
        GridSize? Parse(string text) =>
            PairIn(Size().Match(text)) is var (columns, rows) && columns * rows <= most ? new(columns, rows) : null;
        return fields.Value(key, Parse, $"write columns by rows, as in {example}, for at most {most} pixels");
    }

    // A list, or one line, which suits a sheet's cell.
    private static GridPlace? ReadPlace(Fields fields)
    {
        static GridPlace? Parse(string text) =>
            PairIn(Place().Match(text)) is var (column, row) ? new GridPlace(column - 1, row - 1) : null;

        if (fields["picture_at"] is not Sequence list) return fields.Value("picture_at", Parse, PlaceRemedy);
        GridPlace? place = list.Items is [Scalar x, Scalar y] ? Parse($"{x.Text},{y.Text}") : null;
        if (place is null) fields.Refuse("picture_at", "'picture_at' is not two numbers from 1", PlaceRemedy);
        return place;
    }

    private static (int, int)? PairIn(Match match)
    {
        if (!match.Success) return null;
        int[] pair = [int.Parse(match.Groups[1].ValueSpan), int.Parse(match.Groups[2].ValueSpan)];
        return pair.All(number => number is >= 1 and <= Limits.PixelsPerOutput) ? (pair[0], pair[1]) : null;
    }

    [GeneratedRegex(@"^([0-9]{1,6})\s*(?:[x×*]|by)\s*([0-9]{1,6})\z", RegexOptions.IgnoreCase)]
    private static partial Regex Size();

    // "1,024" may be one number, so the row starts with no zero.
    [GeneratedRegex(@"^\[?\s*([0-9]{1,6})\s*[,;\s]\s*([1-9][0-9]{0,5})\s*\]?\z")]
    private static partial Regex Place();
}
