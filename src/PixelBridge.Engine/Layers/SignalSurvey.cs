using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Frames;
using PixelBridge.Pixels;

namespace PixelBridge.Engine.Layers;

/// <summary>Neighbouring cells that the console let go together, still drives, or has never driven.</summary>
internal readonly record struct Stretch(Cells Cells, TimeSpan LostAt)
{
    public bool IsUnheard => LostAt == SignalSurvey.Unknown;

    public bool IsLost => !IsUnheard && LostAt != Times.Never;
}

/// <summary>
/// Finds the cells of a strip that have had no signal yet, and those that the console has let go: which have lost any
/// of their universes, or of which nobody drives any slot. An effects segment goes as one.
/// </summary>
/// <param name="findsUnheard">Without this it may take a cell that has had no signal for one that is driven.</param>
internal sealed class SignalSurvey(ConsoleLayer console, int cells, bool findsUnheard)
{
    public static readonly TimeSpan Unknown = TimeSpan.MinValue;

    private readonly TimeSpan[] _lostAt = PixelMemory.Of<TimeSpan>(cells);

    // When per-address priority let go of the cell's last slot: Never while one is driven, Unknown if none ever was.
    private readonly TimeSpan[] _releasedAt = PixelMemory.Of<TimeSpan>(cells);
    private bool _isOutdated = true;
    private bool _hasGaps;

    /// <summary>As of the last survey.</summary>
    public bool DrivesAny { get; private set; } = true;

    /// <summary>The console's frame has changed.</summary>
    public void Invalidate() => _isOutdated = true;

    /// <summary>Surveys the strip if need be. False if every cell is driven, and then there are no stretches.</summary>
    public bool FindGaps()
    {
        if (!_isOutdated) return _hasGaps;
        _isOutdated = false;
        _hasGaps = MayHaveGaps();
        if (_hasGaps) Survey();
        DrivesAny = !_hasGaps || Array.IndexOf(_lostAt, Times.Never) >= 0;
        return _hasGaps;
    }

    /// <summary>The stretch that begins at this cell; null at the strip's end.</summary>
    public Stretch? StretchFrom(int first)
    {
        if (first == cells) return null;
        int end = first + 1;
        while (end < cells && _lostAt[end] == _lostAt[first]) end++;
        return new Stretch(new Cells(first, end), _lostAt[first]);
    }

    /// <summary>Some slot of the cell is driven.</summary>
    public bool IsPartlyDriven(int cell) => _releasedAt[cell] == Times.Never;

    private static TimeSpan LostAt(HeldFeed feed) => feed.State switch
    {
        FeedState.Live => Times.Never,
        FeedState.Lost => feed.LostAt,
        _ => Unknown,
    };

    private bool MayHaveGaps()
    {
        foreach (FeedRun run in console.Runs)
        {
            if (console.Ddp.State == FeedState.Live && run.DrivenBy(console.Ddp).Length == run.Count) continue;
            bool mayHaveGap = run.Universe.State switch
            {
                FeedState.Live => !run.Universe.Drives(run.Slot, run.Count),
                FeedState.Lost => true,
                _ => findsUnheard || console.Ddp.State == FeedState.Lost,
            };
            if (mayHaveGap) return true;
        }
        return false;
    }

    private void Survey()
    {
        Array.Fill(_lostAt, Times.Never);
        Array.Fill(_releasedAt, Unknown);
        foreach (FeedRun run in console.Runs) Survey(run);
        for (int cell = 0; cell < cells; cell++)
        {
            // With no on_start, a cell that was never driven is lost along with its universe.
            if (findsUnheard || _releasedAt[cell] != Unknown)
                _lostAt[cell] = Times.Earlier(_lostAt[cell], _releasedAt[cell]);
        }
        foreach (FeedRun run in console.Runs)
        {
            if (!run.Segment.Layout.HasEffects) continue;
            Cells.Of(run.Segment).In<TimeSpan>(_lostAt).Fill(_lostAt[run.Segment.FirstCell]);
        }
    }

    private void Survey(in FeedRun run)
    {
        HeldUniverse universe = run.Universe;
        ByteRange byDdp = run.DrivenBy(console.Ddp);
        int slotsPerCell = run.Segment.Layout.SlotsPerFixture;
        int cell = run.CellOf(0);
        int slotOfCell = (run.Channel - run.Segment.FirstChannel) % slotsPerCell;
        bool drivesAll = universe.Drives(run.Slot, run.Count);
        TimeSpan universeLostAt = LostAt(universe);
        TimeSpan bothLostAt = Times.Later(universeLostAt, LostAt(console.Ddp));

        for (int at = 0; at < run.Count; at++)
        {
            TimeSpan lostAt = byDdp.Contains(at) ? bothLostAt : universeLostAt;
            if (lostAt != Unknown) _lostAt[cell] = Times.Earlier(_lostAt[cell], lostAt);

            bool isDriven = drivesAll || byDdp.Contains(at) || universe.Drives(run.Slot + at);
            TimeSpan releasedAt = isDriven ? Times.Never : universe.ReleasedAt(run.Slot + at) ?? Unknown;
            _releasedAt[cell] = Times.Later(_releasedAt[cell], releasedAt);

            slotOfCell++;
            if (slotOfCell < slotsPerCell) continue;
            slotOfCell = 0;
            cell++;
        }
    }
}
