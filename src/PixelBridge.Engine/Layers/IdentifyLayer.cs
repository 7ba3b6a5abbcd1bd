using PixelBridge.Dmx;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>
/// Flashes segments over the finished wire bytes, so that the rest of the strip goes on with the show. It comes after
/// the colour keys, since a master at zero must not hide it, but keeps to brightness.
/// </summary>
internal sealed class IdentifyLayer(OutputPlan plan)
{
    // Plain to see, and a quarter of the current, for a supply that was not sized for white.
    private const int Level = 64;

    // Two flashes a second. Guidance on photosensitive epilepsy allows three.
    private static readonly TimeSpan Half = TimeSpan.FromMilliseconds(250);

    private readonly byte _level = (byte)Math.Ceiling(Level * plan.Colour.Brightness);
    private Flashing _flashing = Flashing.None;
    private TimeSpan _endsAt;

    public TimeSpan NextChange { get; private set; } = Times.Never;

    /// <summary>True if the strip flashed, or flashes from now on.</summary>
    public bool Use(Flashing flashing, TimeSpan now)
    {
        bool wasOn = now < _endsAt;
        _flashing = flashing;
        _endsAt = TimeSpan.Zero;
        for (int index = 0; index < plan.Segments.Count; index++) _endsAt = Times.Later(_endsAt, EndOf(index));
        return wasOn || now < _endsAt;
    }

    /// <summary>Call for each frame. True if there is something to <see cref="Paint"/>.</summary>
    public bool Begin(TimeSpan now)
    {
        bool isOn = now < _endsAt;
        NextChange = isOn ? Half * (now.Ticks / Half.Ticks + 1) : Times.Never;
        return isOn;
    }

    public void Paint(Span<byte> wire, TimeSpan now)
    {
        byte level = now.Ticks / Half.Ticks % 2 == 0 ? _level : (byte)0;
        StripMap map = plan.Map;
        int size = map.Order.Length;
        for (int index = 0; index < map.Segments.Count; index++)
        {
            MappedSegment segment = map.Segments[index];
            if (now < EndOf(index)) wire.Slice(segment.FirstPixel * size, segment.Layout.Pixels * size).Fill(level);
        }
    }

    private TimeSpan EndOf(int segment) => _flashing.EndOf(new SegmentPlace(plan.Gpio, segment));
}
