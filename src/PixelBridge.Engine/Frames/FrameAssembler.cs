using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Engine.Frames;

/// <summary>
/// Decides when the universes that have changed make a whole frame for one device. Each sender is followed by itself,
/// so that one neither waits for another nor tears its frames. It outlives a reload that keeps the universes.
/// </summary>
internal sealed class FrameAssembler
{
    private const int MostSenders = 8;

    private readonly SenderFrame[] _senders;
    private readonly UnpacedFrame _unpaced;
    private readonly UniverseSet _whole;
    private readonly int _universes;
    private int _senderCount;
    private bool _ddpIsWhole;

    public FrameAssembler(int universes)
    {
        _senders = [.. Enumerable.Range(0, MostSenders).Select(_ => new SenderFrame(universes))];
        _unpaced = new UnpacedFrame(universes);
        _whole = new UniverseSet(universes);
        _universes = universes;
    }

    /// <summary>When a frame goes out without the rest.</summary>
    public TimeSpan Deadline
    {
        get
        {
            TimeSpan next = _unpaced.Deadline;
            if (_unpaced.IsChangingHands) return next;
            foreach (SenderFrame sender in Senders) next = Times.Earlier(next, sender.Deadline);
            return next;
        }
    }

    public TimeSpan LastArrival { get; private set; }

    /// <summary>The fewest universes that any frame under way still waits for; 0 if there is none.</summary>
    public int Missing
    {
        get
        {
            int fewest = int.MaxValue;
            foreach (SenderFrame sender in Senders)
            {
                if (sender.Waiting.Count > 0) fewest = Math.Min(fewest, sender.Pace.Missing);
            }
            return fewest == int.MaxValue ? 0 : fewest;
        }
    }

    private ReadOnlySpan<SenderFrame> Senders => _senders.AsSpan(0, _senderCount);

    /// <summary>A packet without sync changed a universe. True if that shows that the last frame was torn.</summary>
    public bool Arrive(int index, Source source, TimeSpan now)
    {
        LastArrival = now;
        return FrameOf(source).Arrive(index, source, now);
    }

    /// <summary>A sync packet released a universe.</summary>
    public void Latch(int index, TimeSpan now)
    {
        LastArrival = now;
        _whole.Add(index);

        // One that has just changed hands would otherwise stay on this sender's frame before.
        _whole.Add(_unpaced.TimedOut.Members);
        _unpaced.TimedOut.Clear();
    }

    /// <summary>A time-out changed a universe.</summary>
    /// <param name="changesHands">Another source has it now, which may be in the middle of a frame.</param>
    public void TimeOut(int index, bool changesHands, TimeSpan now)
    {
        _unpaced.TimedOut.Add(index);
        WaitForTimeOuts(changesHands, now);
    }

    /// <param name="pushed">Without a push there is no telling when DDP's frame is complete.</param>
    public void ArriveDdp(bool pushed, TimeSpan now)
    {
        LastArrival = now;
        _ddpIsWhole = pushed;
        _unpaced.ArriveDdp(pushed, now);
    }

    /// <summary>Copies the levels of each frame that is whole or has waited long enough. False if none is.</summary>
    /// <param name="readUntil">Not the time now: after the node itself was held up, the rest may be unread.</param>
    public bool TakeDue(HeldFrame held, TimeSpan readUntil)
    {
        if (readUntil >= _unpaced.Deadline) ReleaseUnpaced();
        foreach (SenderFrame sender in Senders)
        {
            if (readUntil >= sender.Deadline && !_unpaced.IsChangingHands) Release(sender);
        }
        if (_whole.Count == 0 && !_ddpIsWhole) return false;

        held.Update(_whole.Members);
        if (_ddpIsWhole) held.Ddp.Update();
        _whole.Clear();
        _ddpIsWhole = false;
        return true;
    }

    /// <summary>Keeps what was learnt of each sender's pace, after a reload changed the device's universes.</summary>
    public void TakeOver(FrameAssembler old)
    {
        _senderCount = old._senderCount;
        for (int at = 0; at < _senderCount; at++) _senders[at].TakeOver(old._senders[at]);
    }

    /// <summary>After <see cref="TakeOver"/>: takes every universe, as soon as no frame is under way.</summary>
    public void TakeAllBetweenFrames(TimeSpan now)
    {
        for (int index = 0; index < _universes; index++) _unpaced.TimedOut.Add(index);
        WaitForTimeOuts(changesHands: true, now);
    }

    private SenderFrame FrameOf(Source source)
    {
        SenderFrame quietest = _senders[0];
        foreach (SenderFrame sender in Senders)
        {
            if (sender.IsOf(source)) return sender;
            if (sender.Pace.LastArrival < quietest.Pace.LastArrival) quietest = sender;
        }

        SenderFrame fresh = _senderCount < MostSenders ? _senders[_senderCount] : quietest;
        _senderCount = Math.Min(_senderCount + 1, MostSenders);
        Release(fresh);
        fresh.Begin(source);
        return fresh;
    }

    private void Release(SenderFrame sender)
    {
        _whole.Add(sender.Waiting.Members);
        sender.Close();
    }

    private void WaitForTimeOuts(bool changesHands, TimeSpan now)
    {
        LastArrival = now;
        _unpaced.WaitForTimeOuts(Senders, changesHands, now);
        if (!changesHands) return;
        foreach (SenderFrame sender in Senders) sender.Pace.ExpectPartialFrames();
    }

    private void ReleaseUnpaced()
    {
        // They go out with the frame that is under way, if there is one, since they may have some of its levels.
        UniverseSet joins = _whole;
        foreach (SenderFrame sender in Senders)
        {
            if (sender.Waiting.Count > 0) joins = sender.Waiting;
        }
        joins.Add(_unpaced.TimedOut.Members);
        _ddpIsWhole |= _unpaced.HasDdp;
        _unpaced.Close();
    }
}
