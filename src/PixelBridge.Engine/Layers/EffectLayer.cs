using PixelBridge.Dmx;
using PixelBridge.Pixels.Effects;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>Paints the segments that have effects, from the slots that the layers before it have left them.</summary>
internal sealed class EffectLayer : ILayer
{
    private readonly ConsoleLayer _console;
    private readonly EffectPainter[] _painters;
    private readonly int[] _places;

    /// <param name="frameTime">The least time from one of the strip's frames to the next.</param>
    public EffectLayer(StripMap map, ConsoleLayer console, TimeSpan frameTime)
    {
        MappedSegment[] segments = [.. map.Segments.Where(segment => segment.Layout.HasEffects)];
        _console = console;
        _painters = [.. segments.Select(segment => new EffectPainter(segment, frameTime))];
        _places = [.. segments.Select(segment => console.RunsOf(segment)[0].Place)];
    }

    public bool HasEffects => _painters.Length > 0;

    public TimeSpan NextChange { get; private set; } = Times.Never;

    /// <inheritdoc cref="EffectPainter.NextStrobeEdge"/>
    public TimeSpan NextStrobeEdge { get; private set; } = Times.Never;

    /// <summary>Each effect goes on from the one that had its address before a reload, or else its turn.</summary>
    public void TakeOver(EffectLayer old)
    {
        for (int at = 0; at < _painters.Length; at++)
        {
            int before = old._places.AsSpan().IndexOf(_places[at]);
            if (before < 0) before = at;
            if (before < old._painters.Length) _painters[at].TakeOver(old._painters[before]);
        }
    }

    /// <summary>Call for each frame received, sent or not, so that slow and fast strips keep in step.</summary>
    public void Steer(Canvas canvas)
    {
        foreach (EffectPainter painter in _painters)
        {
            MappedSegment segment = painter.Segment;
            TimeSpan cameAt = Times.Later(_console.ArrivalOf(segment), canvas.ShowFrameAt);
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
}
