namespace PixelBridge.Pixels.Model;

/// <summary>The extremes of one kind of pulse, and when each came. All are in nanoseconds.</summary>
internal sealed class PulseRange
{
    public long Count { get; private set; }

    public (double Length, double At) Shortest { get; private set; }

    public (double Length, double At) Longest { get; private set; }

    public void Add(double length, double at)
    {
        if (Count == 0 || length < Shortest.Length) Shortest = (length, at);
        if (Count == 0 || length > Longest.Length) Longest = (length, at);
        Count++;
    }
}
