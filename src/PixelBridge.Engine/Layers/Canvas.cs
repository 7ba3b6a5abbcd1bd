using PixelBridge.Pixels;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>
/// What the layers of one strip paint on. A layer gives levels, as a console does; or fades cells to the output's loss
/// colour; or gives the wire's bytes, and so passes by the map and the colour keys.
/// </summary>
internal sealed class Canvas(StripMap map, StripRenderer renderer)
{
    private readonly byte[] _wire = PixelMemory.Of<byte>(map.Bytes);

    public StripMap Map => map;

    /// <summary>Laid out as <see cref="StripMap"/> says.</summary>
    public Span<byte> Channels => renderer.Channels;

    public bool HasFades { get; private set; }

    public bool HasWire { get; private set; }

    public ReadOnlySpan<byte> Wire => _wire;

    /// <summary>Call before the first layer.</summary>
    public void Begin()
    {
        HasFades = false;
        HasWire = false;
    }

    /// <summary>Takes cells from their levels towards the loss colour.</summary>
    /// <param name="progress">From 0 to 1.</param>
    public void Fade(int firstCell, int count, float progress)
    {
        if (!HasFades) renderer.Loss.Clear();
        HasFades = true;
        renderer.Loss.Slice(firstCell, count).Fill(progress);
    }

    /// <summary>Hides all that was painted, and gives the wire's bytes to fill, all at zero.</summary>
    public Span<byte> ClearWire()
    {
        HasWire = true;
        _wire.AsSpan().Clear();
        return _wire;
    }
}
