namespace PixelBridge.Engine.Frames;

/// <summary>A length of time, as it was in each of the last few frames. With none noted, all are zero.</summary>
internal sealed class RecentTimes
{
    private const int Kept = 8;

    private readonly TimeSpan[] _times = new TimeSpan[Kept];
    private int _next;
    private int _count;

    public TimeSpan Longest { get; private set; }

    public TimeSpan Median { get; private set; }

    public void Add(TimeSpan time)
    {
        _times[_next] = time;
        _next = (_next + 1) % Kept;
        _count = Math.Min(_count + 1, Kept);

        Span<long> sorted = stackalloc long[_count];
        for (int at = 0; at < _count; at++) sorted[at] = _times[at].Ticks;
        sorted.Sort();
        Longest = TimeSpan.FromTicks(sorted[^1]);
        Median = TimeSpan.FromTicks(sorted[_count / 2]);
    }

    public void Clear()
    {
        _next = 0;
        _count = 0;
        Longest = TimeSpan.Zero;
        Median = TimeSpan.Zero;
    }

    public void CopyFrom(RecentTimes other)
    {
        other._times.AsSpan().CopyTo(_times);
        _next = other._next;
        _count = other._count;
        Longest = other.Longest;
        Median = other.Median;
    }
}
