using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Frames;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels;

namespace PixelBridge.Engine.Layers;

/// <summary>
/// <c>on_loss</c>, for all but <c>hold</c>. It paints only the cells that the console has let go: those that have lost
/// any of their universes, and those of which nobody drives any slot.
/// </summary>
internal sealed class LossLayer(LossPlan plan, ConsoleLayer console, int cells) : ILayer
{
    private static readonly TimeSpan Unknown = TimeSpan.MinValue;
    private static readonly TimeSpan FadeStep = TimeSpan.FromMilliseconds(10);

    private readonly TimeSpan[] _lostAt = PixelMemory.Of<TimeSpan>(cells);

    // When per-address priority let go of the cell's last slot: Never while one is driven, Unknown if none ever was.
    private readonly TimeSpan[] _releasedAt = PixelMemory.Of<TimeSpan>(cells);

    public TimeSpan NextChange { get; private set; } = Times.Never;

    public void Paint(Canvas canvas, TimeSpan now)
    {
        NextChange = Times.Never;
        if (!HasLostAny()) return;

        Survey();
        foreach (FeedRun run in console.Runs) DarkenReleasedSlots(run, canvas.Channels);

        // Neighbours are mostly lost together, and so fade together.
        int first = 0;
        for (int cell = 1; cell <= cells; cell++)
        {
            if (cell < cells && _lostAt[cell] == _lostAt[first]) continue;
            if (_lostAt[first] != Times.Never) Fade(canvas, first, cell - first, now);
            first = cell;
        }
    }

    private bool HasLostAny()
    {
        foreach (FeedRun run in console.Runs)
        {
            bool hasLost = run.Universe.State switch
            {
                FeedState.Live => !run.Universe.Drives(run.Slot, run.Count),
                FeedState.Lost => true,
                _ => console.Ddp.State == FeedState.Lost,
            };
            if (hasLost) return true;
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
            if (_releasedAt[cell] != Unknown) _lostAt[cell] = Times.Earlier(_lostAt[cell], _releasedAt[cell]);
        }
    }

    private void Survey(in FeedRun run)
    {
        HeldUniverse universe = run.Universe;
        ByteRange byDdp = run.DrivenBy(console.Ddp);
        int slotsPerCell = run.Segment.Layout.SlotsPerCell;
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

    // A cell that is still partly driven is not lost, but the slots that were let go must not stay lit.
    private void DarkenReleasedSlots(in FeedRun run, Span<byte> channels)
    {
        if (run.Universe.State != FeedState.Live || run.Universe.Drives(run.Slot, run.Count)) return;
        ByteRange byDdp = run.DrivenBy(console.Ddp);
        for (int at = 0; at < run.Count; at++)
        {
            bool isDriven = byDdp.Contains(at) || run.Universe.Drives(run.Slot + at);
            if (!isDriven && _releasedAt[run.CellOf(at)] == Times.Never) channels[run.Channel + at] = 0;
        }
    }

    private void Fade(Canvas canvas, int firstCell, int count, TimeSpan now)
    {
        TimeSpan start = _lostAt[firstCell] + plan.Delay;
        TimeSpan end = start + plan.Fade;
        if (now < start)
        {
            NextChange = Times.Earlier(NextChange, start);
        }
        else if (now < end)
        {
            canvas.Fade(firstCell, count, (float)((now - start) / plan.Fade));
            NextChange = Times.Earlier(NextChange, Times.Earlier(now + FadeStep, end));
        }
        else
        {
            canvas.Fade(firstCell, count, 1);
        }
    }

    private static TimeSpan LostAt(HeldFeed feed) => feed.State switch
    {
        FeedState.Live => Times.Never,
        FeedState.Lost => feed.LostAt,
        _ => Unknown,
    };
}
