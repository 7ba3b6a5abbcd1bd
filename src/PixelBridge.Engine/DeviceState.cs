using PixelBridge.Dmx;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Engine;

/// <summary>A device's pacing, health and counts. It outlives reloads.</summary>
internal sealed class DeviceState
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(2);
    private static int _lastId;

    private TimeSpan _backOff;

    /// <summary>Tells a device from one that was opened on the same path before.</summary>
    public int Id { get; } = Interlocked.Increment(ref _lastId);

    /// <summary>A thread is sending on it, and only that thread may touch the driver.</summary>
    public bool IsBusy { get; private set; }

    /// <summary>A reload, or the stop, has the driver.</summary>
    public bool IsPaused { get; set; }

    public TimeSpan StartedAt { get; private set; }

    /// <summary>The earliest next frame, by <c>max_fps</c> or the back-off after a failure.</summary>
    public TimeSpan NotBefore { get; private set; }

    public bool IsFailing { get; private set; }

    /// <summary>Why it last failed, even if it has worked since.</summary>
    public string? LastFault { get; private set; }

    public long Frames { get; private set; }

    /// <summary>Frames that a newer one replaced before they could be sent.</summary>
    public long Skipped { get; set; }

    /// <summary>Frames that went out before all their universes had come.</summary>
    public long Torn { get; set; }

    public long Failures { get; private set; }

    /// <summary>SPI transfers in a row that took far longer than their waveform, as on a low core clock.</summary>
    public int SlowTransfers { get; private set; }

    public DelayHistogram Delays { get; } = new();

    public void Start(double? maxFps, TimeSpan now)
    {
        IsBusy = true;
        StartedAt = now;
        if (maxFps is not { } fps) return;

        // A start that is a hair late keeps the beat, or waking late each time would add up to a lower rate.
        TimeSpan interval = TimeSpan.FromSeconds(1 / fps);
        bool isOnBeat = now - NotBefore < interval / 50;
        NotBefore = (isOnBeat ? NotBefore : now) + interval;
    }

    public void Succeed(DevicePlan plan, TimeSpan now)
    {
        // The smallest stretch is 1.6 times, on a Pi 3. The millisecond is for the system call and the wake-up.
        TimeSpan longest = plan.Waveform.FrameTime * 1.4 + TimeSpan.FromMilliseconds(1);
        bool wasSlow = plan.Driver == DriverKind.Spi && now - StartedAt > longest;
        SlowTransfers = wasSlow ? SlowTransfers + 1 : 0;
        IsBusy = false;
        IsFailing = false;
        _backOff = TimeSpan.Zero;
        Frames++;
    }

    public void Fail(string fault, TimeSpan now)
    {
        _backOff = Times.Earlier(Times.Later(2 * _backOff, FirstRetry), LongestRetry);
        NotBefore = now + _backOff;
        IsBusy = false;
        IsFailing = true;
        LastFault = fault;
        Failures++;
    }
}
