using PixelBridge.Dmx;

namespace PixelBridge.Engine.Layers;

/// <summary><c>on_start</c>, for all but <c>blackout</c>. It paints the cells that have had no signal yet.</summary>
/// <param name="show">Null for a colour.</param>
internal sealed class StartLayer(ConsoleLayer console, SignalSurvey survey, ShowLayer? show) : ILayer
{
    private static readonly TimeSpan LookAgain = TimeSpan.FromMilliseconds(10);

    // A source that is heard, but sends no levels that can be shown, must not keep the strip dark for ever.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(3);

    private bool _hasBegun;

    /// <summary>When any console that is already there must have been heard.</summary>
    public TimeSpan BeginsAt { get; set; } = Times.Never;

    /// <summary>Some cells showed it at the last paint.</summary>
    public bool IsShowing { get; private set; }

    public TimeSpan NextChange { get; private set; } = Times.Never;

    /// <summary>Goes on showing, after a reload.</summary>
    public void Resume()
    {
        _hasBegun = true;
        IsShowing = true;
    }

    public void Paint(Canvas canvas, TimeSpan now)
    {
        show?.Begin();
        IsShowing = false;
        NextChange = Times.Never;
        if (!survey.FindGaps() || !TryBegin(now)) return;

        for (int cell = 0; survey.StretchFrom(cell) is { } stretch; cell = stretch.Cells.End)
        {
            if (!stretch.IsUnheard) continue;
            IsShowing = true;
            if (show is null) canvas.ShowStartColour(stretch.Cells);
            else show.Paint(canvas, stretch.Cells, now);
        }
    }

    private bool TryBegin(TimeSpan now)
    {
        if (_hasBegun) return true;
        if (now < BeginsAt) NextChange = BeginsAt;
        else if (console.IsArriving && now < BeginsAt + LongestWait) NextChange = now + LookAgain;
        else _hasBegun = true;
        return _hasBegun;
    }
}
