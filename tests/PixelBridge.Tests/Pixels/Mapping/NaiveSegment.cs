using CsCheck;

namespace PixelBridge.Tests.Pixels.Mapping;

/// <summary>A segment's keys, and the manual's rules for them, followed step by step.</summary>
internal sealed record NaiveSegment(int? Slot, int Pixels, int Skip, int SkipAfter, bool Continuous, int Size)
{
    public bool Reverse { get; init; }

    public int Rotate { get; init; }

    public int Zigzag { get; init; }

    public int Group { get; init; } = 1;

    public string? Order { get; init; }

    public int? DdpByte { get; init; }

    public NaiveMatrix? Matrix { get; init; }

    /// <summary>Those that the console sends: for a panel, the whole picture's.</summary>
    public int Cells => Matrix is { } matrix ? matrix.Width * matrix.Height : (Pixels + Group - 1) / Group;

    public static NaiveSegment Random(PCG random, string dies)
    {
        int Between(int least, int most) => Gen.Int[least, most].Generate(random, null, out _);
        bool OneIn(int cases) => Between(1, cases) == 1;

        var segment = new NaiveSegment(
            Slot: OneIn(3) ? null : Between(1, 500),
            Pixels: Between(1, 260),
            Skip: Between(0, 3),
            SkipAfter: Between(0, 3),
            Continuous: OneIn(2),
            Size: OneIn(2) ? 510 : 512)
        {
            Order = OneIn(2) ? new string(Gen.Shuffle(dies.ToCharArray()).Generate(random, null, out _)) : null,
            DdpByte = OneIn(2) ? Between(0, 3000) + (OneIn(3) ? 2_000_000_000 : 0) : null,
        };
        if (OneIn(2))
        {
            segment = segment with { Reverse = OneIn(2), Group = Between(1, 4) };
            if (OneIn(2)) return segment with { Zigzag = Between(0, 9) };
            return segment with { Rotate = Between(0, segment.Pixels - 1) };
        }

        var (columns, rows) = (Between(1, 12), Between(1, 12));
        var (left, top) = OneIn(3) ? (0, 0) : (Between(0, 9), Between(0, 9));
        var matrix = new NaiveMatrix(
            Columns: columns,
            Rows: rows,
            Start: (OneIn(2) ? "top" : "bottom") + (OneIn(2) ? "-left" : "-right"),
            Wiring: (OneIn(2) ? "snake-" : "") + (OneIn(2) ? "rows" : "columns"),
            Width: left + columns + (OneIn(2) ? 0 : Between(1, 5)),
            Height: top + rows + (OneIn(2) ? 0 : Between(1, 5)),
            Left: left,
            Top: top);
        return segment with { Pixels = columns * rows, Matrix = matrix };
    }

    public string ToYaml(int universe, string channels)
    {
        string?[] keys =
        [
            Slot is null ? null : $"address: {universe}/{Slot}",
            Order is null ? null : $"order: {Order}",
            DdpByte is null ? null : $"ddp_byte: {DdpByte}",
            Matrix?.ToYaml() ?? $"pixels: {Pixels}, reverse: {Reverse}, rotate: {Rotate}, zigzag: {Zigzag}",
            $"skip: {Skip}, skip_after: {SkipAfter}, group: {Group}, channels: {channels}",
            $"packing: {(Continuous ? "continuous" : "whole")}, universe_size: {Size}",
        ];
        return $"{{{string.Join(", ", keys.OfType<string>())}}}";
    }

    /// <summary>The cell that each lit pixel shows, along the wire.</summary>
    public IEnumerable<int> CellsOnWire()
    {
        if (Matrix is not null) return Matrix.CellsOnWire();

        // The pixels, lined up in the order in which the console counts them.
        IEnumerable<int> line = Enumerable.Range(0, Pixels);
        if (Reverse) line = line.Reverse();
        line = line.Skip(Rotate).Concat(line.Take(Rotate));
        if (Zigzag > 0) line = line.Chunk(Zigzag).SelectMany((row, number) => number % 2 == 1 ? row.Reverse() : row);
        return line.Chunk(Group)
            .SelectMany((group, cell) => group.Select(pixel => (pixel, cell)))
            .OrderBy(pair => pair.pixel)
            .Select(pair => pair.cell);
    }
}

/// <param name="Width">The picture's.</param>
internal sealed record NaiveMatrix(
    int Columns, int Rows, string Start, string Wiring, int Width, int Height, int Left, int Top)
{
    public string ToYaml() =>
        $"matrix: {Columns}x{Rows}, matrix_start: {Start}, matrix_wiring: {Wiring}, " +
        $"picture: {Width}x{Height}, picture_at: [{Left + 1}, {Top + 1}]";

    /// <summary>Cuts the panel out of the picture, and reads it off from the corner where the data comes in.</summary>
    public IEnumerable<int> CellsOnWire()
    {
        int[][] picture = [.. Enumerable.Range(0, Width * Height).Chunk(Width)];
        int[][] lines = [.. picture[Top..(Top + Rows)].Select(row => row[Left..(Left + Columns)])];
        if (Start.Contains("bottom")) Array.Reverse(lines);
        if (Start.Contains("right")) Array.ForEach(lines, Array.Reverse);
        if (Wiring.Contains("columns"))
            lines = [.. Enumerable.Range(0, Columns).Select(column => lines.Select(row => row[column]).ToArray())];
        return lines.SelectMany((line, number) => Wiring.Contains("snake") && number % 2 == 1 ? line.Reverse() : line);
    }
}
