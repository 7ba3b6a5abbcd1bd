namespace PixelBridge.Pixels.Colour;

/// <summary>
/// How long smoothing takes to reach a frame: the longest of the recent gaps between frames. Wi-Fi brings frames in
/// bunches, and by the last gap alone a fade would jump at each bunch.
/// </summary>
internal sealed class GlideTime
{
    private const int Kept = 8;

    // Just past Wi-Fi's usual beacon interval of 102.4 ms. A longer pause is a console at rest, not its frame rate.
    private static readonly TimeSpan LongestGap = TimeSpan.FromMilliseconds(110);

    private readonly TimeSpan[] _gaps = new TimeSpan[Kept];
    private int _next;

    public TimeSpan Length { get; private set; } = TimeSpan.FromMilliseconds(25);

    public void NoteGap(TimeSpan gap)
    {
        if (gap <= TimeSpan.Zero || gap > LongestGap) return;
        _gaps[_next] = gap;
        _next = (_next + 1) % Kept;
        Length = gap;
        foreach (TimeSpan recent in _gaps)
        {
            if (recent > Length) Length = recent;
        }
    }
}
