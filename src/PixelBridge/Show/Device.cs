using PixelBridge.Hardware;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Show;

/// <summary>A driver with its pacing, health and counts. It outlives reloads. Changed only under the engine's gate.</summary>
internal sealed class Device(IStripDriver driver)
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(100), LongestRetry = TimeSpan.FromSeconds(2);

    private TimeSpan _backOff;

    public IStripDriver Driver => driver;

    /// <summary>A thread is sending on it, and only that thread may touch the driver.</summary>
    public bool IsBusy { get; private set; }

    /// <summary>A reload, or the stop, has the driver.</summary>
    public bool IsPaused { get; set; }

    public TimeSpan StartedAt { get; private set; }

    /// <summary>The earliest next frame, by <c>max_fps</c> or the back-off after a failure.</summary>
    public TimeSpan NotBefore { get; private set; }

    /// <summary>Why it is not working, or null.</summary>
    public string? Fault { get; private set; }

    public long Frames { get; private set; }

    /// <summary>Frames that a newer one replaced before they could be sent.</summary>
    public long Skipped { get; set; }

    public long Failures { get; private set; }

    /// <summary>SPI transfers in a row that took far longer than their waveform, as they do when the core clock drops.</summary>
    public int SlowTransfers { get; private set; }

    public DelayHistogram Delays { get; } = new();

    public void Start(double? maxFps, TimeSpan now)
    {
        (IsBusy, StartedAt) = (true, now);
        if (maxFps is not { } fps) return;

        // A start that is a hair late keeps the beat, or waking late each time would add up to a lower rate.
        TimeSpan interval = TimeSpan.FromSeconds(1 / fps);
        NotBefore = (now - NotBefore < interval / 50 ? NotBefore : now) + interval;
    }

    public void Succeed(DevicePlan plan, TimeSpan now)
    {
        // The smallest stretch is 1.6 times, on a Pi 3. The millisecond is for the system call and the wake-up after it.
        bool slow = plan.Driver == DriverKind.Spi && now - StartedAt > plan.Waveform.FrameTime * 1.4 + TimeSpan.FromMilliseconds(1);
        (IsBusy, Fault, _backOff, SlowTransfers) = (false, null, TimeSpan.Zero, slow ? SlowTransfers + 1 : 0);
        Frames++;
    }

    public void Fail(string fault, TimeSpan now)
    {
        _backOff = Clock.Earlier(Clock.Later(2 * _backOff, FirstRetry), LongestRetry);
        (IsBusy, Fault, NotBefore) = (false, fault, now + _backOff);
        Failures++;
    }
}
