using System.Numerics;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Pixels.Effects;

/// <summary>
/// Paints one segment that has <c>effects: on</c>, without allocating. Its slots stand in the strip's row from
/// <see cref="MappedSegment.FirstChannel"/>, where any segment's do, and its cells are painted further along the row.
/// Call <see cref="Steer"/> for each frame received, and <see cref="Paint"/> for each frame sent.
/// </summary>
/// <param name="frameTime">The least time from one of the strip's frames to the next, <c>max_fps</c> included.</param>
internal sealed class EffectPainter(MappedSegment segment, TimeSpan frameTime)
{
    private static readonly TimeSpan MotionStep = TimeSpan.FromMilliseconds(10);

    private readonly CellWriter _writer = new(segment.Layout);
    private readonly Track _track = Track.Of(segment.Layout);
    private readonly float[] _shares = PixelMemory.Of<float>(Track.Of(segment.Layout).Length);
    private readonly int _rowChannels = Track.Of(segment.Layout).Count * segment.Layout.Painted.SlotsPerCell;
    private readonly int _paintedChannels = segment.Layout.Painted.Footprint;
    private Controls _controls;
    private Motion _motion;
    private Vector4 _first;
    private Vector4 _second;

    public MappedSegment Segment => segment;

    /// <summary>When it needs painting again, as of the last paint; <see cref="TimeSpan.MaxValue"/> at rest.</summary>
    public TimeSpan NextChange { get; private set; } = TimeSpan.MaxValue;

    /// <summary>
    /// When the strobe next opens or closes, as of the last paint; <see cref="TimeSpan.MaxValue"/> with no strobe. For
    /// even flashes the device must be free then, so a frame that would still be on the wire should wait until then.
    /// </summary>
    public TimeSpan NextStrobeEdge { get; private set; } = TimeSpan.MaxValue;

    /// <summary>Goes on from where the segment's painter before a reload had got to. Steer it afterwards.</summary>
    public void TakeOver(EffectPainter old)
    {
        _controls = old._controls;
        _motion = old._motion;
    }

    /// <summary>
    /// Takes the slots, at a cost that does not grow with the segment. The same ones again change nothing. Another
    /// effect starts from its beginning, which is how a desk brings segments into step.
    /// </summary>
    /// <param name="slots">The segment's own, from its dimmer on.</param>
    /// <param name="cameAt">When they were received, which other nodes agree on; not when they are painted.</param>
    public void Steer(ReadOnlySpan<byte> slots, TimeSpan cameAt)
    {
        Controls controls = Controls.Read(slots);
        bool changesRate = controls.Speed != _controls.Speed || controls.Strobe != _controls.Strobe;
        if (controls.Effect != _controls.Effect) _motion = Motion.Start(controls, cameAt);
        else if (changesRate) _motion = _motion.Steered(controls, cameAt);
        _controls = controls;

        ReadOnlySpan<byte> colours = slots[SegmentLayout.ControlSlots..];
        _first = _writer.ReadColour(colours);
        _second = _writer.ReadColour(colours[segment.Layout.SlotsPerCell..]);
    }

    /// <param name="row">The strip's whole row of channels.</param>
    public void Paint(Span<byte> row, TimeSpan now)
    {
        Motion motion = _motion.At(now);
        Shutter shutter = Shutter.Of(motion, frameTime);
        bool isLit = shutter.IsOpen && _controls.Dimmer > 0;
        Span<byte> cells = row.Slice(segment.FirstPainted, _paintedChannels);
        if (isLit) Draw(motion, cells);
        else cells.Clear();

        NextStrobeEdge = _controls.Dimmer > 0 ? shutter.NextEdge : TimeSpan.MaxValue;
        bool moves = isLit && _controls.Effect != EffectKind.Solid && motion.CyclesPerSecond != 0;
        bool hasTimeToMove = now + MotionStep + frameTime <= NextStrobeEdge;
        NextChange = moves && hasTimeToMove ? now + MotionStep : NextStrobeEdge;
    }

    private void Draw(in Motion motion, Span<byte> cells)
    {
        // Only sparks differ from one row of a matrix to the next.
        for (int at = 0; at < cells.Length; at += _rowChannels)
        {
            Span<byte> row = cells.Slice(at, _rowChannels);
            if (at > 0 && _controls.Effect != EffectKind.Sparkle) cells[.._rowChannels].CopyTo(row);
            else DrawRow(motion, at / _rowChannels * _track.Count, row);
        }
    }

    private void DrawRow(in Motion motion, int firstCell, Span<byte> cells)
    {
        Span<float> own = _shares.AsSpan(_track.First, _track.Count);
        int inPicture = segment.Layout.Matrix?.PictureCellOf(firstCell) ?? 0;
        float dimmer = _controls.Dimmer / 255f;
        double size = _controls.Size / 255.0;
        double phase = Shapes.Fraction(motion.Cycles + _controls.Offset / 256.0);
        switch (_controls.Effect)
        {
            case EffectKind.Gradient: Shapes.Gradient(_shares, size, phase); break;
            case EffectKind.Meter: Shapes.Meter(_shares, size, phase); break;
            case EffectKind.Chase: Shapes.Chase(_shares, size, phase); break;
            case EffectKind.Wave: Shapes.Wave(_shares, size, phase); break;
            case EffectKind.Comet: Shapes.Comet(_shares, size, phase, motion.Heading); break;
            case EffectKind.Sparkle: Noise.Sparkle(own, inPicture, size, motion.Cycles, seed: _controls.Offset); break;
            case EffectKind.Flicker: Noise.Flicker(_shares, size, motion.Cycles, seed: _controls.Offset); break;
            case EffectKind.Rainbow: _writer.Rainbow(_track, size, phase, dimmer, cells); return;
            default: own.Fill(1); break;
        }
        _writer.Mix(own, _first, _second, dimmer, cells);
    }
}
