using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Engine.Frames;

/// <summary>
/// Cuts one sender's packets into its frames, which without sync nothing marks, and learns from them which universes it
/// brings and how long it takes. A frame ends at a long pause, or when a universe comes again.
/// </summary>
internal sealed class SenderPace(int universes)
{
    /// <summary>The least that a universe is waited for. A shorter pause never ends a frame by itself.</summary>
    public static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(4);

    private const int MostTrust = 3;

    // How many times as long as another a pause is when it is clearly the longer.
    private const double ClearRatio = 1.25;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(40);

    // Shorter pauses are the network's and the system's, and say nothing about the sender.
    private static readonly TimeSpan Noise = TimeSpan.FromMilliseconds(1);

    // Longer than any sender's keep-alive.
    private static readonly TimeSpan StillMemory = TimeSpan.FromSeconds(5);

    // A console sends less often than this only while its look is still.
    private static readonly TimeSpan KeepAlivePeriod = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RestlessMemory = TimeSpan.FromSeconds(1);

    private readonly UniverseHistory _history = new(universes);
    private readonly SenderOrder _order = new(universes);
    private readonly bool[] _hasMoved = new bool[universes];
    private readonly UniverseSet _frame = new(universes);
    private readonly TimeSpan[] _pauseBefore = new TimeSpan[universes];
    private readonly RecentTimes _periods = new();
    private readonly RecentTimes _pauses = new();
    private readonly RecentTimes _lengths = new();

    // How many frames in a row began after the longest pause. It carries the cut over a stall within a frame.
    private int _trust;
    private int _partialFrames;
    private TimeSpan? _restlessAt;

    public TimeSpan LastArrival { get; private set; } = TimeSpan.MinValue / 2;

    /// <summary>How many regular universes the frame that is under way still lacks.</summary>
    public int Missing { get; private set; }

    /// <summary>It has a universe that was not expected, so others may be starting too.</summary>
    public bool HasSurprise { get; private set; }

    public bool HasAll => _frame.HasAll;

    /// <summary>The last arrival was one that should have been in the levels before it.</summary>
    public bool WasDue { get; private set; }

    public bool HasStillUniverses => LastArrival - _history.StillHeardAt < StillMemory;

    /// <summary>One that is not regular has lately changed, as in a slow fade from a sender of changes only.</summary>
    public bool HasRestlessUniverses => LastArrival - _restlessAt < RestlessMemory;

    /// <summary>How long a pause within a frame may be.</summary>
    public TimeSpan Patience
    {
        get
        {
            if (_history.HasUnrelatedStreams) return ShortestWait;
            return Times.Earlier(LongestWait, Times.Later(ShortestWait, 2 * _pauses.Longest + _lengths.Longest / 2));
        }
    }

    /// <summary>How long levels may wait while the universes trickle in. 100 Mbit/s takes 55 µs for each.</summary>
    public TimeSpan LongestHold => 2 * (Patience + _lengths.Longest) + universes * TimeSpan.FromMicroseconds(100);

    /// <param name="index">The universe's place among the device's, which are in ascending order.</param>
    public void Arrive(int index, Source source, TimeSpan now)
    {
        TimeSpan pause = now - LastArrival;
        bool isForward = _frame.Count > 0 && _order.ComesAfter(index, _frame.Members[^1]);
        bool repeats = _frame.Contains(index);
        bool isDue = !repeats && _history.CameInEveryFrame(index) && isForward;

        int ended = 0;
        if (IsBetweenFrames(pause, isForward) && !WasHeldUp(index, source)) ended = _frame.Count;
        else if (repeats) ended = FindCut(index, pause);
        if (ended > 0) EndFrame(ended, index, now);
        if (source.FollowsLoss && !_history.HasUnrelatedStreams) _history.NoteLoss();

        bool isRegular = _history.IsRegular(index);
        WasDue = isRegular && (ended == 0 || isDue) && !_history.HasUnrelatedStreams;
        if (source.HasMoved && !isRegular && _history.HeardAt(index) is not null) _restlessAt = now;
        _hasMoved[index] = source.HasMoved;
        _history.NoteHeard(index, now);
        _pauseBefore[index] = pause;
        _frame.Add(index);
        Count(index);
        LastArrival = now;
    }

    /// <summary>Only some of this frame and the next may get through, so they teach nothing.</summary>
    public void ExpectPartialFrames() => _partialFrames = 2;

    /// <summary>Starts on another sender, or on the same one with other universes.</summary>
    /// <param name="known">How that sender was paced before, if it is the same.</param>
    public void Reset(SenderPace? known = null)
    {
        _history.Clear();
        _order.Clear();
        _frame.Clear();
        _periods.Clear();
        _pauses.Clear();
        _lengths.Clear();
        _trust = 0;
        _restlessAt = null;
        _partialFrames = 0;
        Missing = 0;
        HasSurprise = false;
        LastArrival = known?.LastArrival ?? TimeSpan.MinValue / 2;
        if (known is null) return;
        _periods.CopyFrom(known._periods);
        _pauses.CopyFrom(known._pauses);
        _lengths.CopyFrom(known._lengths);
    }

    private bool IsBetweenFrames(TimeSpan pause, bool isForward)
    {
        TimeSpan period = _periods.Median;
        if (pause > LongestWait) return true;
        if (period == TimeSpan.Zero || pause <= ShortestWait) return false;
        if (pause >= period * 0.75) return true;

        // A step back after what looks like the sender's rest is a new frame, even if this one lacks the universe.
        // The same pause on the way forward is more likely a stall.
        TimeSpan rest = period - _lengths.Median;
        bool mayBeStall = isForward && _partialFrames == 0;
        return !mayBeStall && pause > _pauses.Longest * ClearRatio && pause > (_pauses.Longest + rest) / 2;
    }

    // The frame goes on where it left off. To cut it here would tear the next few as well.
    private bool WasHeldUp(int index, Source source)
    {
        if (Missing == 0 || _partialFrames > 0 || _history.HasUnrelatedStreams) return false;
        if (_frame.Count == 0 || _frame.Contains(index) || !_history.IsRegular(index)) return false;
        if (_order.StepsBetween(_frame.Members[^1], index) is { } steps) return steps == 1;
        return _history.CameInEveryFrame(index) && !source.FollowsLoss;
    }

    /// <summary>A universe has come again. Returns how many of the frame's arrivals belong to the one before.</summary>
    private int FindCut(int repeated, TimeSpan pause)
    {
        ReadOnlySpan<int> frame = _frame.Members;
        if (_order.FindCut(frame, repeated) is { } byOrder)
        {
            // A full frame, and then a longer pause than where the order would cut it: the sender has a new order.
            bool isOutdated = byOrder < frame.Length && Missing == 0 && pause > _pauseBefore[frame[byOrder]];
            if (!isOutdated) return byOrder;
            _order.Clear();
        }

        int cut = FindLongestPause(repeated, pause);
        if (cut == frame.Length || _trust == 0 || Missing > 0) return cut;

        // One of these comes back when the frame is ended.
        _trust -= 2;
        return frame.Length;
    }

    /// <summary>Since the next universe last came. Returns how many of the frame's arrivals are before it.</summary>
    private int FindLongestPause(int next, TimeSpan pauseBeforeNext)
    {
        ReadOnlySpan<int> frame = _frame.Members;
        int place = frame.Length;

        // An earlier pause has to be clearly the longer one.
        TimeSpan longest = Weigh(pauseBeforeNext, frame[^1], next) * ClearRatio;
        for (int at = frame.Length - 1; at > 0 && frame[at] != next; at--)
        {
            TimeSpan weighed = Weigh(_pauseBefore[frame[at]], frame[at - 1], frame[at]);
            if (weighed <= longest) continue;
            longest = weighed;
            place = at;
        }
        return place;
    }

    // A sender that is late takes no rest, and then its longest pause is the longest only by chance.
    private bool StandsOut(int index)
    {
        foreach (int other in _frame.Members[1..])
        {
            if (other != index && _pauseBefore[index] <= _pauseBefore[other] * ClearRatio) return false;
        }
        return true;
    }

    // Where the pauses are much alike, the frame starts where the sender goes from its last universe to its first.
    private TimeSpan Weigh(TimeSpan pause, int from, int to)
    {
        var (first, last) = _history.RegularCount > 0 ? _history.RegularRange : (0, universes - 1);
        TimeSpan weighed = Times.Later(pause, Noise);
        return from == last && to == first ? weighed * 1.5 : weighed;
    }

    private void EndFrame(int count, int next, TimeSpan now)
    {
        if (_partialFrames > 0)
        {
            _partialFrames--;
        }
        else
        {
            int longest = FindLongestPause(next, now - LastArrival);
            bool isRest = longest < count && StandsOut(_frame.Members[longest]);
            _order.NoteFrame(_frame.Members[..count], otherStart: isRest ? _frame.Members[longest] : null);
            Learn(_frame.Members[..count], period: now - _history.HeardAt(next));
        }
        _trust = count == _frame.Count ? Math.Min(_trust + 1, MostTrust) : 0;
        _frame.RemoveFirst(count);
        Missing = _history.RegularCount;
        HasSurprise = false;
        foreach (int index in _frame.Members) Count(index);
    }

    private void Learn(ReadOnlySpan<int> frame, TimeSpan? period)
    {
        TimeSpan longest = TimeSpan.Zero;
        TimeSpan length = TimeSpan.Zero;
        foreach (int index in frame[1..])
        {
            longest = Times.Later(longest, _pauseBefore[index]);
            length += _pauseBefore[index];
        }

        // One universe alone says nothing of the pauses between them, and keep-alives each go by a timer of their own.
        if (frame.Length > 1 && !(period > KeepAlivePeriod && HasKeepAlive(frame)))
        {
            _pauses.Add(longest);
            _lengths.Add(length);
        }
        if (period is { } known) _periods.Add(known);
        _history.NoteFrame(frame);
    }

    private bool HasKeepAlive(ReadOnlySpan<int> frame)
    {
        foreach (int index in frame)
        {
            if (!_hasMoved[index]) return true;
        }
        return false;
    }

    private void Count(int index)
    {
        if (_history.IsRegular(index)) Missing--;
        else HasSurprise = true;
    }
}
