using PixelBridge.Dmx;
using PixelBridge.Engine.Shows;

namespace PixelBridge.Engine;

/// <summary>
/// Copies the strips' levels into a recording, once for each of its steps. The console keeps its own time, so a copy
/// waits up to half a step for a frame that is new, and whole on every device. Then jitter in a console of the same
/// rate neither doubles nor drops a frame. It is live state, and outlives reloads.
/// </summary>
internal sealed class Recorder
{
    // For the next device's first packet, after one device's frame has become whole.
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(2);

    private Recording? _recording;
    private TimeSpan _startedAt;
    private TimeSpan _copiedAt;
    private long _next;

    public TimeSpan Deadline { get; private set; } = Times.Never;

    private TimeSpan DueAt => _startedAt + TimeSpan.FromTicks(_next * Recording.Step.Ticks);

    public void Start(Recording recording, TimeSpan now)
    {
        Stop();
        _recording = recording;
        _startedAt = now;
        _copiedAt = TimeSpan.MinValue;
        _next = 0;
        Deadline = now;
    }

    public void Stop()
    {
        _recording?.End();
        _recording = null;
        Deadline = Times.Never;
    }

    /// <param name="isMidFrame">Some of a frame's packets have come, and others are expected.</param>
    public void Advance(Strip[] strips, bool isMidFrame, TimeSpan now)
    {
        if (_recording is not { } recording || now < DueAt) return;
        TimeSpan changedAt = TimeSpan.MinValue;
        foreach (Strip strip in strips) changedAt = Times.Later(changedAt, strip.ChangedAt);
        Deadline = DueAt + Recording.Step / 2;
        if (changedAt > _copiedAt && !isMidFrame) Deadline = Times.Earlier(Deadline, changedAt + Settling);
        if (now < Deadline) return;

        long number = Math.Min((now - _startedAt).Ticks / Recording.Step.Ticks, recording.Frames - 1);
        if (!recording.Ring.IsFull)
        {
            Span<byte> frame = recording.Ring.Next;
            frame.Clear();
            foreach (Strip strip in strips) strip.CopyLevels(recording.Map, frame, now);
            recording.Ring.Add(number);
        }
        _copiedAt = now;
        _next = number + 1;
        Deadline = DueAt;
        if (_next == recording.Frames) Stop();
    }
}
