namespace PixelBridge.Pixels.Effects;

/// <summary>The strobe at one moment.</summary>
/// <param name="NextEdge">When it next opens or closes; <see cref="TimeSpan.MaxValue"/> if it stays open.</param>
internal readonly record struct Shutter(bool IsOpen, TimeSpan NextEdge)
{
    private const double ShortestFlashSeconds = 0.025;

    /// <param name="frameTime">The least time from one of the strip's frames to the next.</param>
    public static Shutter Of(in Motion motion, TimeSpan frameTime)
    {
        if (motion.StrobeHz == 0) return new Shutter(IsOpen: true, TimeSpan.MaxValue);

        // A flash and the dark after it need a frame each. A strip too slow for that shows every second or third
        // flash, which keeps it even and on the beat of faster strips.
        double flash = Math.Max(ShortestFlashSeconds, frameTime.TotalSeconds);
        double every = Math.Ceiling(2 * flash * motion.StrobeHz);
        double sinceFlash = motion.Flashes % every / motion.StrobeHz;
        bool isOpen = sinceFlash < flash;
        double edge = isOpen ? flash : every / motion.StrobeHz;

        // A little late, so that rounding never leaves a frame at the edge on its near side.
        TimeSpan wait = TimeSpan.FromSeconds(edge - sinceFlash) + TimeSpan.FromMicroseconds(1);
        return new Shutter(isOpen, motion.Time + wait);
    }
}
