namespace PixelBridge.Dmx.Merging;

public enum FeedState { Silent, Live, Lost }

/// <summary>What a packet or a time-out means for the outputs.</summary>
public enum Effect
{
    None,

    /// <summary>Levels arrived, and more of the same frame may follow.</summary>
    Burst,

    /// <summary>A frame is whole and due now.</summary>
    Latch,

    /// <summary>A controller waits for an ArtPollReply.</summary>
    Poll,
}

/// <summary>Levels ready for output: a universe, or the DDP buffer. Once lost, a feed keeps its last levels.</summary>
public abstract class LevelFeed
{
    private protected LevelFeed()
    {
    }

    public abstract ReadOnlySpan<byte> Levels { get; }

    /// <summary>Silent until the first levels are shown.</summary>
    public FeedState State { get; private set; }

    /// <summary>The highest priority behind the levels.</summary>
    public int Priority { get; private protected set; }

    public TimeSpan UpdatedAt { get; private set; }

    public TimeSpan LostAt { get; private set; }

    /// <summary>Grows with each change of levels or state, so that a copy knows when it is out of date.</summary>
    internal long Version { get; private set; }

    private protected void MarkUpdated(TimeSpan now)
    {
        State = FeedState.Live;
        UpdatedAt = now;
        Version++;
    }

    private protected void MarkLost(TimeSpan now)
    {
        if (State != FeedState.Live) return;
        State = FeedState.Lost;
        LostAt = now;
        Version++;
    }
}
