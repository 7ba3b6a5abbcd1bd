using PixelBridge.Dmx;

namespace PixelBridge.Remote;

/// <summary>When a console's changes are written: soon, but so seldom in a flood that the card does not wear.</summary>
internal sealed class SaveSchedule
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestUnsaved = TimeSpan.FromSeconds(5);

    private readonly Allowance _saves = new(atOnce: 60, perSecond: 1 / 30.0);
    private TimeSpan? _firstChange;
    private TimeSpan _lastChange;

    /// <summary>Never, if nothing has changed.</summary>
    public TimeSpan DueAt => _firstChange is { } first
        ? Times.Later(Times.Earlier(_lastChange + Pause, first + LongestUnsaved), _saves.FreeAt)
        : Times.Never;

    public void NoteChange(TimeSpan now)
    {
        _firstChange ??= now;
        _lastChange = now;
    }

    public void NoteSaved(TimeSpan now)
    {
        _firstChange = null;
        _saves.Spend(1, now);
    }
}
