using PixelBridge.Dmx;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>
/// Flashes segments over the bytes that are about to be sent, so that the rest of the strip goes on with the show. It
/// is no <see cref="ILayer"/>, since neither a master at zero nor smoothing may touch it. It keeps to brightness.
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

    /// <summary>As of the last paint.</summary>
    public bool IsOn => NextChange != Times.Never;

    public TimeSpan NextChange { get; private set; } = Times.Never;

    /// <summary>True if the strip flashed, or flashes from now on.</summary>
    public bool Use(Flashing flashing, TimeSpan now)
    {
        _flashing = flashing;
        _endsAt = TimeSpan.Zero;
        for (int index = 0; index < plan.Segments.Count; index++) _endsAt = Times.Later(_endsAt, EndOf(index));
        return IsOn || now < _endsAt;
    }

    /// <summary>
    /// The strip's load with the flash, in milliamps. That counts as lit throughout, or a budget would make all that
    /// it dims pulse with it.
    /// </summary>
    public double LoadWith(double lookMilliamps, TimeSpan now)
    {
        if (now >= _endsAt) return lookMilliamps;
        int all = 0;
        int flashing = 0;
        for (int index = 0; index < plan.Segments.Count; index++)
        {
            int pixels = plan.Segments[index].Layout.Pixels;
            all += pixels;
            if (now < EndOf(index)) flashing += pixels;
        }
        double flash = plan.Current.FullLoad * _level / byte.MaxValue * flashing / all;
        return flashing == all ? flash : flash + lookMilliamps;
    }

    /// <param name="scale">From 0 to 1, to meet a current budget.</param>
    public void Paint(Span<byte> wire, double scale, TimeSpan now)
    {
        NextChange = Times.Never;
        if (now >= _endsAt) return;

        long half = now.Ticks / Half.Ticks;
        NextChange = Half * (half + 1);
        byte level = (byte)(half % 2 == 0 ? _level * scale : 0);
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
