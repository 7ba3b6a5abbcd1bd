using PixelBridge.Dmx.Merging;

namespace PixelBridge.Show;

/// <summary>Decides when the universes that a console sends without sync make a whole frame.</summary>
internal sealed class Burst(Universe[] universes)
{
    /// <summary>With nothing new for this long, the frame goes out without the rest.</summary>
    public static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(4);

    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(1);

    // However they trickle in. A 100 Mbit/s link needs 55 microseconds a universe.
    private readonly TimeSpan _longest = 2 * Quiet + universes.Length * TimeSpan.FromMicroseconds(100);

    private readonly bool[] _awaited = new bool[universes.Length];
    private readonly long[] _arrivedInRound = new long[universes.Length];
    private long _round;
    private int _awaitedCount, _arrived;
    private bool _open, _surprised, _latched;
    private TimeSpan _openedAt, _leadingPause, _dueBy;

    public TimeSpan Deadline { get; private set; } = TimeSpan.MaxValue;

    public TimeSpan LastArrival { get; private set; }

    /// <summary>How many universes the open burst still waits for.</summary>
    public int Missing { get; private set; }

    /// <summary>After a universe that was not awaited, others may be starting too, so only all of them, or quiet, will do.</summary>
    public bool IsWhole => _open && (_latched || (_surprised ? _arrived == universes.Length : Missing == 0));

    /// <summary>Asks for a frame at this time even if nothing arrives. Only a whole one goes out sooner.</summary>
    public void DueBy(TimeSpan time) => Deadline = _dueBy = time;

    /// <param name="latched">A sync packet or a push says that the frame is whole.</param>
    public void Arrive(int index, bool latched, TimeSpan now)
    {
        TimeSpan pause = now - LastArrival;
        bool repeat = _open && _arrivedInRound[index] == _round;
        if (!_open) Open(now);

        // A repeat, or a pause far longer than the one before the burst, is the start of the console's next frame.
        if (_arrived == 0 || repeat || pause > Clock.Later(ShortestPause, 4 * _leadingPause))
            (_round, _arrived, Missing, _leadingPause) = (_round + 1, 0, _awaitedCount, pause);

        _arrivedInRound[index] = _round;
        _arrived++;
        if (_awaited[index]) Missing--;
        else _surprised = true;
        (_latched, LastArrival) = (latched, now);
        if (!repeat) Extend(now);
    }

    /// <summary>Levels came that belong to no universe, so there is no telling when they are complete.</summary>
    public void ArriveUncounted(bool latched, TimeSpan now)
    {
        if (!_open) Open(now);
        (_surprised, _latched, LastArrival) = (true, latched, now);
        Extend(now);
    }

    /// <summary>The frame was taken. The next one waits for the universes that are running free now.</summary>
    public void Close()
    {
        (_open, _awaitedCount, Missing, Deadline, _dueBy) = (false, 0, 0, TimeSpan.MaxValue, TimeSpan.Zero);
        for (int index = 0; index < universes.Length; index++)
        {
            _awaited[index] = universes[index].RunsFree;
            if (_awaited[index]) _awaitedCount++;
        }
    }

    private void Open(TimeSpan now) => (_open, _surprised, _openedAt, _arrived, _round) = (true, false, now, 0, _round + 1);

    private void Extend(TimeSpan now) => Deadline = Clock.Later(_dueBy, Clock.Earlier(now + Quiet, _openedAt + _longest));
}
