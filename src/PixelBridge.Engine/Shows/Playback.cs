using PixelBridge.Dmx;
using PixelBridge.Engine.Fseq;

namespace PixelBridge.Engine.Shows;

internal enum ShowRole
{
    /// <summary>Started with <c>play</c>.</summary>
    Commanded,

    /// <summary>Started by <c>show_channel</c>.</summary>
    Cued,

    /// <summary>For <c>on_start</c> and <c>on_loss</c>. It waits at its first frame until a strip shows that.</summary>
    Standby,
}

/// <summary>
/// One run of a show. A <see cref="ShowDecoder"/> fills its ring and the show's threads empty it. Frames are numbered
/// on through every loop, and frame n is due n steps after the start, so it cannot drift. Any thread may read
/// <see cref="StartedAt"/>, <see cref="Due"/> and <see cref="IsOver"/>.
/// </summary>
internal sealed class Playback(string name, ShowRole role, bool loops, FseqHeader header, ShowMap map)
{
    private static readonly TimeSpan Ahead = TimeSpan.FromSeconds(1);

    private long _startedAt = Times.Never.Ticks;
    private long _due;
    private volatile bool _isOver;

    public string Name => name;

    public ShowRole Role => role;

    /// <summary>A still stays until it is stopped.</summary>
    public bool Loops => loops || IsStill;

    public bool IsStill => header.Frames == 1;

    public FseqHeader Header => header;

    public ShowMap Map => map;

    /// <summary>Once the show's threads have it, it is never empty: its oldest frame is the one that shows.</summary>
    public FrameRing Ring { get; } = new(header.Channels, header.Frames == 1 ? 1 : (int)(Ahead / header.Step));

    /// <summary>Never, until it starts.</summary>
    public TimeSpan StartedAt => TimeSpan.FromTicks(Volatile.Read(ref _startedAt));

    /// <summary>The frame that should be showing.</summary>
    public long Due => Volatile.Read(ref _due);

    /// <summary>The show's threads have let go of it.</summary>
    public bool IsOver => _isOver;

    /// <summary>The frame that is due has not been read yet.</summary>
    public bool IsLate => Ring.NumberAt(0) < Due;

    public bool HasEnded => !Loops && Due >= header.Frames;

    public TimeSpan Deadline => StartedAt == Times.Never || IsStill ? Times.Never : TimeOf(Due + 1);

    /// <summary>When the frame that shows was due.</summary>
    public TimeSpan FrameTime => TimeOf(Ring.NumberAt(0));

    /// <summary>From the start of the file.</summary>
    public TimeSpan Position => TimeSpan.FromTicks(Due % header.Frames * header.Step.Ticks);

    /// <summary>Only the first start counts.</summary>
    public void Start(TimeSpan at, TimeSpan now)
    {
        if (StartedAt != Times.Never || at == Times.Never) return;
        Volatile.Write(ref _startedAt, at.Ticks);
        if (!IsStill) Volatile.Write(ref _due, FrameAt(now));
    }

    /// <summary>Once <see cref="Deadline"/> has passed. True if another frame shows.</summary>
    public bool Advance(TimeSpan now)
    {
        long shown = Ring.NumberAt(0);
        long due = FrameAt(now);
        Volatile.Write(ref _due, due);
        while (Ring.Count > 1 && Ring.NumberAt(1) <= due) Ring.RemoveOldest();
        return Ring.NumberAt(0) != shown;
    }

    public void End() => _isOver = true;

    private long FrameAt(TimeSpan time) => (time - StartedAt).Ticks / header.Step.Ticks;

    private TimeSpan TimeOf(long frame) => StartedAt + TimeSpan.FromTicks(frame * header.Step.Ticks);
}
