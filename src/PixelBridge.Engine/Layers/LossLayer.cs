using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine.Layers;

/// <summary><c>on_loss</c>, for all but <c>hold</c>. It paints only the cells that the console has let go.</summary>
/// <param name="show">For <c>play</c>. Cells that it has no levels for hold their look.</param>
internal sealed class LossLayer(LossPlan plan, ConsoleLayer console, SignalSurvey survey, ShowLayer show) : ILayer
{
    private static readonly TimeSpan FadeStep = TimeSpan.FromMilliseconds(10);

    public TimeSpan NextChange { get; private set; } = Times.Never;

    public void Paint(Canvas canvas, TimeSpan now)
    {
        NextChange = Times.Never;
        show.Begin();
        if (!survey.FindGaps()) return;

        foreach (FeedRun run in console.Runs) DarkenReleasedSlots(run, canvas.Channels);
        for (int cell = 0; survey.StretchFrom(cell) is { } stretch; cell = stretch.Cells.End)
        {
            if (!stretch.IsLost) continue;
            if (IsShowDue(stretch, now)) stretch = WithNeighbours(stretch, now);
            Paint(canvas, stretch, now);
        }
    }

    private bool IsShowDue(Stretch stretch, TimeSpan now) =>
        plan.Action == LossAction.Hold && stretch.IsLost && now >= stretch.LostAt + plan.Delay;

    // A console's universes time out one by one, and a show takes a segment's master only with all of its cells.
    private Stretch WithNeighbours(Stretch first, TimeSpan now)
    {
        int end = first.Cells.End;
        while (survey.StretchFrom(end) is { } next && IsShowDue(next, now)) end = next.Cells.End;
        return first with { Cells = new Cells(first.Cells.First, end) };
    }

    // A cell that is still partly driven is not lost, but the slots that were let go must not stay lit.
    private void DarkenReleasedSlots(in FeedRun run, Span<byte> channels)
    {
        if (run.Universe.State != FeedState.Live || run.Universe.Drives(run.Slot, run.Count)) return;
        ByteRange byDdp = run.DrivenBy(console.Ddp);
        for (int at = 0; at < run.Count; at++)
        {
            bool isDriven = byDdp.Contains(at) || run.Universe.Drives(run.Slot + at);
            if (!isDriven && survey.IsPartlyDriven(run.CellOf(at))) channels[run.Channel + at] = 0;
        }
    }

    private void Paint(Canvas canvas, Stretch lost, TimeSpan now)
    {
        TimeSpan start = lost.LostAt + plan.Delay;
        TimeSpan end = start + plan.Fade;
        if (now < start)
        {
            NextChange = Times.Earlier(NextChange, start);
        }
        else if (plan.Action == LossAction.Hold)
        {
            show.Paint(canvas, lost.Cells, now);
        }
        else if (now < end)
        {
            canvas.Fade(lost.Cells, (float)((now - start) / plan.Fade));
            NextChange = Times.Earlier(NextChange, Times.Earlier(now + FadeStep, end));
        }
        else
        {
            canvas.Fade(lost.Cells, 1);
        }
    }
}
