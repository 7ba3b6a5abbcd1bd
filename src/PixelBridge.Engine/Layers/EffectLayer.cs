using PixelBridge.Dmx;
using PixelBridge.Pixels.Effects;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>Paints the segments that have effects, from the slots that the layers before it have left them.</summary>
/// <param name="frameTime">The least time from one of the strip's frames to the next.</param>
internal sealed class EffectLayer(StripMap map, ConsoleLayer console, TimeSpan frameTime) : ILayer
{
    private readonly EffectPainter[] _painters =
        [.. map.Segments.Where(each => each.Layout.HasEffects).Select(each => new EffectPainter(each, frameTime))];

    public bool HasEffects => _painters.Length > 0;

    public TimeSpan NextChange { get; private set; } = Times.Never;

    /// <inheritdoc cref="EffectPainter.NextStrobeEdge"/>
    public TimeSpan NextStrobeEdge { get; private set; } = Times.Never;

    /// <summary>Each effect goes on from the one that had its address before a reload, or else its place.</summary>
    public void TakeOver(EffectLayer old)
    {
        for (int at = 0; at < _painters.Length; at++)
        {
            EffectPainter? before = old.PainterAt(PlaceOf(_painters[at]));
            if (before is null && at < old._painters.Length) before = old._painters[at];
            if (before is not null) _painters[at].TakeOver(before);
        }
    }

    /// <summary>Call for each frame received, sent or not, so that slow and fast strips keep in step.</summary>
    public void Steer(Canvas canvas)
    {
        foreach (EffectPainter painter in _painters)
        {
            MappedSegment segment = painter.Segment;
            TimeSpan cameAt = Times.Later(console.ArrivalOf(segment), canvas.ShowFrameAt);
            painter.Steer(canvas.Channels.Slice(segment.FirstChannel, segment.Layout.Footprint), cameAt);
        }
    }

    public void Paint(Canvas canvas, TimeSpan now)
    {
        Steer(canvas);
        NextChange = Times.Never;
        NextStrobeEdge = Times.Never;
        foreach (EffectPainter painter in _painters)
        {
            if (canvas.Hides(painter.Segment.FirstCell)) continue;
            painter.Paint(canvas.Channels, now);
            NextChange = Times.Earlier(NextChange, painter.NextChange);
            NextStrobeEdge = Times.Earlier(NextStrobeEdge, painter.NextStrobeEdge);
        }
    }

    private int PlaceOf(EffectPainter painter) => console.RunsOf(painter.Segment)[0].Place;

    private EffectPainter? PainterAt(int place)
    {
        foreach (EffectPainter painter in _painters)
        {
            if (PlaceOf(painter) == place) return painter;
        }
        return null;
    }
}
