using PixelBridge.Hardware;
using PixelBridge.Hardware.Dpi;

namespace PixelBridge.Reloading;

/// <summary>
/// Spaces out attempts at a device that is there but will not work. Each joins every multicast group, and may pause
/// the strips that do run. Looking for a missing device costs nothing, and is not counted.
/// </summary>
internal sealed class StartRetries(SystemFiles system)
{
    private const int LongestPauseSeconds = 10;

    private TimeSpan _dueAt;
    private bool _awaitsSplash;

    public int Failures { get; private set; }

    public bool IsDue(TimeSpan now) => _awaitsSplash ? !BootSplash.IsRunning(system) : now >= _dueAt;

    public void NoteFailure(SetupException failure, TimeSpan now)
    {
        Failures++;
        _awaitsSplash = failure.AwaitsSplash;
        _dueAt = now + TimeSpan.FromSeconds(Math.Min(Failures, LongestPauseSeconds));
    }
}
