using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Show;

/// <summary>Which of a strip's cells have lost their signal, and how far <c>on_loss</c> has taken them. Not used for <c>hold</c>.</summary>
internal sealed class SignalLoss(LossPlan plan, StripFeed feed, int cells)
{
    private static readonly TimeSpan Never = TimeSpan.MaxValue, Unknown = TimeSpan.MinValue, FadeStep = TimeSpan.FromMilliseconds(10);

    private readonly TimeSpan[] _lostAt = new TimeSpan[cells];

    // When per-address priority let go of the cell's last slot: Never while one is driven, Unknown if none ever was.
    private readonly TimeSpan[] _releasedAt = new TimeSpan[cells];
    private bool _troubled;

    /// <summary>When <see cref="Progress"/> would next give something new.</summary>
    public TimeSpan NextStep { get; private set; } = Never;

    /// <summary>Call after each gather. A cell is lost with any of its universes, or once nobody drives any of its slots.</summary>
    public void Survey(Span<byte> channels)
    {
        _troubled = false;
        foreach (FeedRun run in feed.Runs)
        {
            _troubled |= run.Universe.State switch
            {
                FeedState.Live => !run.Universe.Drives(run.Slot, run.Count),
                FeedState.Lost => true,
                _ => feed.Ddp.State == FeedState.Lost,
            };
        }
        if (!_troubled) return;

        Array.Fill(_lostAt, Never);
        Array.Fill(_releasedAt, Unknown);
        foreach (FeedRun run in feed.Runs) Survey(run);
        foreach (FeedRun run in feed.Runs) DarkenReleasedSlots(run, channels);
        for (int cell = 0; cell < cells; cell++)
        {
            if (_releasedAt[cell] != Unknown) _lostAt[cell] = Clock.Earlier(_lostAt[cell], _releasedAt[cell]);
        }
    }

    /// <summary>Fills in each cell's progress from 0 to 1, and says whether any has begun.</summary>
    public bool Progress(Span<float> progress, TimeSpan now)
    {
        NextStep = Never;
        bool any = false;
        for (int cell = 0; _troubled && cell < cells; cell++)
        {
            TimeSpan start = _lostAt[cell] == Never ? Never : _lostAt[cell] + plan.Delay;
            progress[cell] = now < start ? 0 : now - start >= plan.Fade ? 1 : (float)((now - start) / plan.Fade);
            any |= now >= start;
            if (progress[cell] < 1)
                NextStep = Clock.Earlier(NextStep, now < start ? start : Clock.Earlier(now + FadeStep, start + plan.Fade));
        }
        return any;
    }

    private void Survey(in FeedRun run)
    {
        Universe universe = run.Universe;
        var (ddpFrom, ddpTo) = feed.DdpPart(run);
        for (int at = 0; at < run.Count; at++)
        {
            int cell = run.CellOf(at);
            bool byDdp = at >= ddpFrom && at < ddpTo;
            TimeSpan lostAt = Clock.Later(LostAt(universe), byDdp ? LostAt(feed.Ddp) : Unknown);
            if (lostAt != Unknown) _lostAt[cell] = Clock.Earlier(_lostAt[cell], lostAt);

            TimeSpan releasedAt = byDdp || universe.Drives(run.Slot + at) ? Never : universe.ReleasedAt(run.Slot + at) ?? Unknown;
            _releasedAt[cell] = Clock.Later(_releasedAt[cell], releasedAt);
        }
    }

    // A cell that is still partly driven is not lost, but the slots that were let go must not stay lit.
    private void DarkenReleasedSlots(in FeedRun run, Span<byte> channels)
    {
        if (run.Universe.State != FeedState.Live) return;
        var (ddpFrom, ddpTo) = feed.DdpPart(run);
        for (int at = 0; at < run.Count; at++)
        {
            if ((at < ddpFrom || at >= ddpTo) && !run.Universe.Drives(run.Slot + at) && _releasedAt[run.CellOf(at)] == Never)
                channels[run.Channel + at] = 0;
        }
    }

    private static TimeSpan LostAt(LevelFeed levels) =>
        levels.State switch { FeedState.Live => Never, FeedState.Lost => levels.LostAt, _ => Unknown };
}
