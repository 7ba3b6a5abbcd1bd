using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Engine.Frames;

/// <summary>Decides when the universes that a console sends without sync make a whole frame.</summary>
internal sealed class FrameAssembler(Universe[] universes)
{
    /// <summary>With nothing new for this long, the frame goes out without the rest.</summary>
    public static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(4);

    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(1);

    // However they trickle in. A 100 Mbit/s link needs 55 microseconds a universe.
    private readonly TimeSpan _longest = 2 * Quiet + universes.Length * TimeSpan.FromMicroseconds(100);

    private readonly bool[] _awaited = new bool[universes.Length];
    private readonly long[] _arrivedInRound = new long[universes.Length];
    private long _round;
    private int _awaitedCount;
    private int _arrived;
    private bool _open;
    private bool _surprised;
    private bool _latched;
    private TimeSpan _openedAt;
    private TimeSpan _leadingPause;
    private TimeSpan _dueBy;

    public TimeSpan Deadline { get; private set; } = Times.Never;

    public TimeSpan LastArrival { get; private set; }

    /// <summary>How many universes the open frame still waits for.</summary>
    public int Missing { get; private set; }

    public bool IsWhole
    {
        get
        {
            if (!_open) return false;
            if (_latched) return true;

            // After a universe that was not awaited others may be starting too, so only all of them, or quiet, will do.
            return _surprised ? _arrived == universes.Length : Missing == 0;
        }
    }

    /// <summary>Asks for a frame at this time even if nothing arrives. Only a whole one goes out sooner.</summary>
    public void DueBy(TimeSpan time)
    {
        _dueBy = time;
        Deadline = time;
    }

    /// <param name="latched">A sync packet or a push says that the frame is whole.</param>
    public void Arrive(int index, bool latched, TimeSpan now)
    {
        TimeSpan pause = now - LastArrival;
        bool repeat = _open && _arrivedInRound[index] == _round;
        if (!_open) Open(now);

        // A repeat, or a pause far longer than the one before the burst, is the start of the console's next frame.
        if (_arrived == 0 || repeat || pause > Times.Later(ShortestPause, 4 * _leadingPause))
        {
            _round++;
            _arrived = 0;
            Missing = _awaitedCount;
            _leadingPause = pause;
        }

        _arrivedInRound[index] = _round;
        _arrived++;
        if (_awaited[index]) Missing--;
        else _surprised = true;
        _latched = latched;
        LastArrival = now;
        if (!repeat) Extend(now);
    }

    /// <summary>Levels came that belong to no universe, so there is no telling when they are complete.</summary>
    public void ArriveUncounted(bool latched, TimeSpan now)
    {
        if (!_open) Open(now);
        _surprised = true;
        _latched = latched;
        LastArrival = now;
        Extend(now);
    }

    /// <summary>The frame was taken. The next one waits for the universes that are running free now.</summary>
    public void Close()
    {
        _open = false;
        _awaitedCount = 0;
        _dueBy = TimeSpan.Zero;
        Missing = 0;
        Deadline = Times.Never;
        for (int index = 0; index < universes.Length; index++)
        {
            _awaited[index] = universes[index].RunsFree;
            if (_awaited[index]) _awaitedCount++;
        }
    }

    private void Open(TimeSpan now)
    {
        _open = true;
        _surprised = false;
        _openedAt = now;
        _arrived = 0;
        _round++;
    }

    private void Extend(TimeSpan now) =>
        Deadline = Times.Later(_dueBy, Times.Earlier(now + Quiet, _openedAt + _longest));
}
