using PixelBridge.Dmx;

namespace PixelBridge.Engine.Layers;

/// <summary>A segment, by its output's pin and its place there, from 0. Renaming or readdressing keeps it.</summary>
internal readonly record struct SegmentPlace(int Gpio, int Index);

/// <summary>What flashes so that it can be found, and until when. It never changes.</summary>
internal sealed class Flashing
{
    public static readonly TimeSpan Length = TimeSpan.FromMinutes(5);

    private readonly TimeSpan _nodeUntil;
    private readonly Dictionary<SegmentPlace, TimeSpan> _segmentsUntil;

    private Flashing(TimeSpan nodeUntil, Dictionary<SegmentPlace, TimeSpan> segmentsUntil)
    {
        _nodeUntil = nodeUntil;
        _segmentsUntil = segmentsUntil;
    }

    public static Flashing None { get; } = new(TimeSpan.Zero, []);

    /// <param name="segment">Null for the node as a whole.</param>
    public bool Has(SegmentPlace? segment, TimeSpan now) =>
        now < (segment is { } place ? _segmentsUntil.GetValueOrDefault(place) : _nodeUntil);

    /// <summary>When the segment stops, whether it flashes by itself or with the node.</summary>
    public TimeSpan EndOf(SegmentPlace segment) => Times.Later(_nodeUntil, _segmentsUntil.GetValueOrDefault(segment));

    /// <param name="segment">Null for the node as a whole.</param>
    public Flashing With(SegmentPlace? segment, bool isOn, TimeSpan now)
    {
        TimeSpan until = isOn ? now + Length : TimeSpan.Zero;
        if (segment is not { } place) return new Flashing(until, _segmentsUntil);
        var segments = _segmentsUntil.Where(each => now < each.Value).ToDictionary();
        segments[place] = until;
        return new Flashing(_nodeUntil, segments);
    }
}
