namespace PixelBridge.Dmx.Merging;

/// <summary>Follows one source's sequence numbers on one universe: which packets are late, and which lost.</summary>
internal struct SequenceTracker(Protocol protocol)
{
    private const int Window = 20;

    // A step of one earns a point and any other costs two, so a sender keeps its credit with a third of packets lost.
    private const int MostCredit = 8;
    private const int CreditToCount = 4;

    // How far a network can reorder packets, and how soon it delivers a second copy.
    private static readonly TimeSpan Reordering = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan Copying = TimeSpan.FromMilliseconds(2);
    private static readonly TimeSpan SacnMemory = TimeSpan.FromMilliseconds(500);

    private TimeSpan? _takenAt;
    private byte _last;
    private int _lastStep;
    private int _credit;
    private bool _skipsZero = protocol == Protocol.ArtNet;
    private int _missing;
    private TimeSpan _missingSince;

    /// <summary>By its number and its time, the packet last taken may be a second copy of the one before.</summary>
    public bool MayBeCopy { get; private set; }

    /// <summary>By its number, packets are missing before the one last taken.</summary>
    public readonly bool FollowsLoss => _missing > 0 && _lastStep > 1;

    /// <summary>When the packets that are missing can no longer turn up late.</summary>
    public readonly TimeSpan Deadline => _missing > 0 ? _missingSince + Reordering : Times.Never;

    /// <summary>E1.31 section 6.7.2. The counter wraps, so 255 after 0 is one step back.</summary>
    public static bool IsStale(byte last, byte next) => Step(last, next) is <= 0 and > -Window;

    public readonly bool Repeats(byte next) => _takenAt is not null && next == _last;

    /// <summary>False for a late packet, and for a repeated sACN one.</summary>
    /// <param name="sharesCounter">The sender used the numbers between for other universes.</param>
    public bool Take(byte next, TimeSpan now, bool sharesCounter = false)
    {
        if (_takenAt is { } takenAt)
        {
            int step = Step(_last, next);
            if (IsLate(next, now - takenAt))
            {
                if (step < 0 && _missing > 0) _missing--;
                return false;
            }
            MayBeCopy = step == 0 && (_lastStep != 0 || now - takenAt < Copying);
            if (step != 0 && !(sharesCounter && step != 1)) CountGap(next, step, now);
            _lastStep = step;
        }
        _last = next;
        _takenAt = now;
        return true;
    }

    /// <summary>How many packets have turned out lost since the last call.</summary>
    public int TakeLost(TimeSpan now)
    {
        if (now < Deadline) return 0;
        int lost = _missing;
        _missing = 0;
        return lost;
    }

    private static int Step(byte last, byte next) => unchecked((sbyte)(next - last));

    private readonly bool IsLate(byte next, TimeSpan age)
    {
        if (!IsStale(_last, next)) return false;
        bool isEqual = next == _last;

        // Half a second with nothing taken is a sender that has started again. Some never move their number.
        if (protocol == Protocol.Sacn) return age < SacnMemory && !(isEqual && _lastStep == 0);

        // Art-Net has no such rule. 0 is "not in use", and one counter for some 240 universes seems to run backwards.
        return !isEqual && next != 0 && age < Reordering && _lastStep >= 0;
    }

    private void CountGap(byte next, int step, TimeSpan now)
    {
        if (next == 0) _skipsZero = false;
        if (_last == byte.MaxValue && next == 1) _skipsZero = true;
        int gap = step - 1;
        if (_skipsZero && step > 1 && next < _last) gap--;

        // A long jump is a sender that restarted.
        if (gap > 0 && step < Window && _credit >= CreditToCount)
        {
            if (_missing == 0) _missingSince = now;
            _missing += gap;
        }
        _credit = Math.Clamp(gap == 0 ? _credit + 1 : _credit - 2, 0, MostCredit);
    }
}
