using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Compiling;

/// <summary>Panels by the tiles of their picture that they touch, so that only neighbours are compared.</summary>
internal sealed class PanelIndex
{
    private const int TileSize = 16;

    private readonly Dictionary<Tile, List<(int Number, MatrixLayout Panel)>> _tiles = [];
    private int _count;

    public void Add(PicturePlan picture, MatrixLayout panel)
    {
        foreach (Tile tile in TilesOf(picture, panel))
        {
            _tiles.TryAdd(tile, []);
            _tiles[tile].Add((_count, panel));
        }
        _count++;
    }

    /// <summary>The first panel that shows a part of this one, counted from 0 as they were added.</summary>
    public int? FirstOver(PicturePlan picture, MatrixLayout panel) =>
        TilesOf(picture, panel).Min(tile => FirstOver(tile, panel));

    private int? FirstOver(Tile tile, MatrixLayout panel)
    {
        foreach (var (number, near) in _tiles.GetValueOrDefault(tile, []))
        {
            if (near.Overlaps(panel)) return number;
        }
        return null;
    }

    private static IEnumerable<Tile> TilesOf(PicturePlan picture, MatrixLayout panel) =>
        from row in TilesAlong(panel.At.Row, panel.Size.Rows)
        from column in TilesAlong(panel.At.Column, panel.Size.Columns)
        select new Tile(picture, column, row);

    private static IEnumerable<int> TilesAlong(int first, int cells) =>
        Enumerable.Range(first / TileSize, (first + cells - 1) / TileSize - first / TileSize + 1);

    private readonly record struct Tile(PicturePlan Picture, int Column, int Row);
}
