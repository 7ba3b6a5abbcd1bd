using PixelBridge.Dmx;

namespace PixelBridge.Engine.Frames;

/// <summary>The changes that no sender's pace puts an end to: time-outs, and DDP without a push.</summary>
internal sealed class UnpacedFrame(int universes)
{
    // They may keep on coming for at least this many of the shortest waits.
    private const int MostWaits = 5;

    private TimeSpan _since;

    public UniverseSet TimedOut { get; } = new(universes);

    public bool HasDdp { get; private set; }

    /// <summary>A universe has gone to another source. No sender's frame may go out before this one.</summary>
    public bool IsChangingHands { get; private set; }

    public TimeSpan Deadline { get; private set; } = Times.Never;

    /// <summary>After adding to <see cref="TimedOut"/>. A lost sender's time-outs come as its packets did.</summary>
    public void WaitForTimeOuts(ReadOnlySpan<SenderFrame> senders, bool changesHands, TimeSpan now)
    {
        IsChangingHands |= changesHands && universes > 1;
        WaitForMore(senders, now);
        if (TimedOut.HasAll && !IsChangingHands) Deadline = Times.AtOnce;
    }

    public void ArriveDdp(bool pushed, TimeSpan now)
    {
        HasDdp = !pushed;
        if (HasDdp) WaitForMore(senders: [], now);
    }

    /// <summary>What was waiting has been taken.</summary>
    public void Close()
    {
        TimedOut.Clear();
        HasDdp = false;
        IsChangingHands = false;
        Deadline = Times.Never;
    }

    private void WaitForMore(ReadOnlySpan<SenderFrame> senders, TimeSpan now)
    {
        TimeSpan wait = SenderPace.ShortestWait;
        TimeSpan longest = MostWaits * wait;
        foreach (SenderFrame sender in senders)
        {
            wait = Times.Later(wait, sender.Pace.Patience);
            longest = Times.Later(longest, sender.Pace.LongestHold);
        }
        if (Deadline == Times.Never) _since = now;
        Deadline = Times.Earlier(now + wait, _since + longest);
    }
}
