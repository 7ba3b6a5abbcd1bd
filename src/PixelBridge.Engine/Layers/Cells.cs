using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>A strip's cells from <c>First</c> up to, but not including, <c>End</c>.</summary>
internal readonly record struct Cells(int First, int End)
{
    public static Cells Of(MappedSegment segment) => new(segment.FirstCell, segment.FirstCell + segment.Layout.Cells);

    public bool Contains(Cells other) => First <= other.First && other.End <= End;

    public Span<T> In<T>(Span<T> all) => all[First..End];
}
