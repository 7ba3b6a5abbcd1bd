namespace PixelBridge.Dmx;

/// <summary>The universes that an sACN source says it sends (E1.31 universe discovery), in fixed space.</summary>
internal readonly record struct Announcement(UInt128 Cid, SourceName Name, Peer From, TimeSpan HeardAt)
{
    public int Count { get; private init; }

    public int Lowest { get; private init; }

    public int Highest { get; private init; }

    /// <summary>One of them that was patched when it was heard; null if none was.</summary>
    public int? Patched { get; private init; }

    public Announcement With(int universe, bool isPatched) =>
        With(this with { Count = 1, Lowest = universe, Highest = universe, Patched = isPatched ? universe : null });

    /// <summary>The universes of both, as heard when the other was.</summary>
    public Announcement With(Announcement other)
    {
        if (Count == 0) return other;
        if (other.Count == 0) return this;
        return other with
        {
            Count = Count + other.Count,
            Lowest = Math.Min(Lowest, other.Lowest),
            Highest = Math.Max(Highest, other.Highest),
            Patched = Patched ?? other.Patched,
        };
    }
}
