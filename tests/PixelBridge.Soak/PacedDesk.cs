using PixelBridge.Hardware.Linux;

namespace PixelBridge.Soak;

/// <summary>A sender with no sync that spreads its universes over two thirds of each frame.</summary>
internal sealed class PacedDesk(Wiring output) : IDisposable
{
    // Longer than a node waits for a sender that it does not know, so one that forgets the pace tears a frame.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(5);

    private readonly Desk _desk = new(Role.Paced, priority: 100, output.First, output.Count);
    private TimeSpan _sentAt;
    private int _frames;
    private int _stallsBefore;

    public long Sent => _desk.Sent;

    /// <summary>How often it was held up within a frame.</summary>
    public int Stalls { get; private set; }

    /// <summary>The last call is the one that is judged.</summary>
    public void Play(TimeSpan length)
    {
        _frames = 0;
        _stallsBefore = Stalls;
        Action<int> wait = WaitBefore;
        Desk.PaceInRealTime(length, () =>
        {
            _desk.SendLevels(_desk.Frame + 1, beforeEach: wait);
            NoteStall();
            _frames++;
        });
    }

    /// <param name="lost">Packets of any sender that the node never took.</param>
    public void Judge(FrameCounts before, FrameCounts after, long lost)
    {
        long shown = after.NewFrames - before.NewFrames;
        long torn = after.Torn - before.Torn;
        int stalls = Stalls - _stallsBefore;

        // No receiver can tell a sender that stalls within a frame from one whose packet was lost.
        Verdicts.Judge(
            after.Wrong == 0 && torn <= stalls + lost && shown >= 0.9 * _frames,
            $"paced sender: {shown} of {_frames} frames shown: {after.Wrong} wrong, {torn} torn; " +
            $"it stalled {stalls} times");
    }

    public void Dispose() => _desk.Dispose();

    private void WaitBefore(int universe)
    {
        if (universe != output.First)
        {
            Scheduling.Nap(Pause);
            NoteStall();
        }
        _sentAt = Clock.Now;
    }

    private void NoteStall()
    {
        if (Clock.Now - _sentAt > 2 * Pause) Stalls++;
    }
}
