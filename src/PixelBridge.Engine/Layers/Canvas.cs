using PixelBridge.Pixels;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>
/// What the layers of one strip paint on. A layer gives levels, as a console does; or takes cells to the output's loss
/// or start colour; or gives the wire's bytes, and so passes by the map and the colour keys.
/// </summary>
internal sealed class Canvas(StripMap map, StripRenderer renderer)
{
    private readonly byte[] _wire = PixelMemory.Of<byte>(map.Bytes);

    public StripMap Map => map;

    /// <summary>Laid out as <see cref="StripMap"/> says.</summary>
    public Span<byte> Channels => renderer.Channels;

    public bool HasFades { get; private set; }

    public bool HasWire { get; private set; }

    public Span<byte> Wire => _wire;

    /// <summary>When the newest frame of a show that has been painted was due.</summary>
    public TimeSpan ShowFrameAt { get; set; }

    /// <summary>Call before the first layer.</summary>
    public void Begin()
    {
        HasFades = false;
        HasWire = false;
        ShowFrameAt = TimeSpan.Zero;
    }

    /// <summary>Takes cells from their levels towards the loss colour.</summary>
    /// <param name="progress">From 0 to 1.</param>
    public void Fade(Cells cells, float progress)
    {
        if (!HasFades) renderer.Loss.Clear();
        HasFades = true;
        cells.In(renderer.Loss).Fill(progress);
    }

    public void ShowStartColour(Cells cells) => Fade(cells, StripRenderer.AtStart);

    /// <summary>Nothing of the cell's levels is seen.</summary>
    public bool Hides(int cell) => HasFades && renderer.Loss[cell] is 1 or StripRenderer.AtStart;

    /// <summary>Gives some of a run's channels to fill, and has their cells show levels again.</summary>
    public Span<byte> Take(in FeedRun run, int index, int count)
    {
        if (HasFades)
        {
            var cells = new Cells(run.CellOf(index), run.CellOf(index + count - 1) + 1);
            DarkenIfHidden(run.Segment, cells.First);
            DarkenIfHidden(run.Segment, cells.End - 1);
            if (run.Segment.Layout.HasEffects) cells = Cells.Of(run.Segment);
            cells.In(renderer.Loss).Clear();
        }
        return Channels.Slice(run.Channel + index, count);
    }

    /// <summary>Hides all that was painted, and gives the wire's bytes to fill, all at zero.</summary>
    public Span<byte> ClearWire()
    {
        HasWire = true;
        _wire.AsSpan().Clear();
        return _wire;
    }

    // A show may fill only part of its last cell, and a lost console's levels must not come back in the rest.
    private void DarkenIfHidden(MappedSegment segment, int cell)
    {
        int slots = segment.Layout.SlotsPerFixture;
        if (Hides(cell)) Channels.Slice(segment.FirstChannel + (cell - segment.FirstCell) * slots, slots).Clear();
    }
}
