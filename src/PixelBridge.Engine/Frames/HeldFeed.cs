using PixelBridge.Dmx.Merging;

namespace PixelBridge.Engine.Frames;

/// <summary>A universe, or the DDP buffer, as it stood when a device's last frame became whole.</summary>
internal abstract class HeldFeed
{
    private long _version;

    public FeedState State { get; private set; }

    public int Priority { get; private set; }

    public TimeSpan UpdatedAt { get; private set; }

    public TimeSpan LostAt { get; private set; }

    /// <summary>False if nothing has changed since the last time.</summary>
    protected bool TakeState(LevelFeed feed)
    {
        if (_version == feed.Version) return false;
        _version = feed.Version;
        State = feed.State;
        Priority = feed.Priority;
        UpdatedAt = feed.UpdatedAt;
        LostAt = feed.LostAt;
        return true;
    }
}
