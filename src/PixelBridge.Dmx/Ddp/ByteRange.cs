namespace PixelBridge.Dmx.Ddp;

/// <summary>The bytes from <c>Start</c> up to, but not including, <c>End</c>.</summary>
internal readonly record struct ByteRange(int Start, int End)
{
    public bool IsEmpty => Start >= End;

    public int Length => End - Start;

    public bool Contains(int offset) => offset >= Start && offset < End;

    public bool Overlaps(ByteRange other) => !Within(other).IsEmpty;

    /// <summary>The shortest range that holds both.</summary>
    public ByteRange With(ByteRange other)
    {
        if (IsEmpty) return other;
        if (other.IsEmpty) return this;
        return new ByteRange(Math.Min(Start, other.Start), Math.Max(End, other.End));
    }

    /// <summary>The part that lies in <paramref name="bounds"/>. Even an empty result lies in them.</summary>
    public ByteRange Within(ByteRange bounds)
    {
        int start = Math.Clamp(Start, bounds.Start, bounds.End);
        return new ByteRange(start, Math.Clamp(End, start, bounds.End));
    }
}
