using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Engine.Frames;

/// <summary>The levels that one sender has sent a device without sync, and when they go out as a frame.</summary>
internal sealed class SenderFrame(int universes)
{
    // A console sends a still universe only now and then. If it wakes, it comes on the heels of the others.
    private static readonly TimeSpan WaitForStill = TimeSpan.FromMicroseconds(500);

    private Peer? _address;
    private UInt128 _id;
    private TimeSpan _waitingSince;
    private bool _isComplete;
    private bool _hasMoved;
    private bool _wentOutIncomplete;

    public SenderPace Pace { get; } = new(universes);

    public UniverseSet Waiting { get; } = new(universes);

    public TimeSpan Deadline { get; private set; } = Times.Never;

    /// <summary>
    /// A sender is a machine, since some programs make a CID for each universe. A console on two networks has two
    /// addresses and one CID.
    /// </summary>
    public bool IsOf(Source source) => _address is { } address && (address == source.Address || _id == source.WireId);

    public void Begin(Source source)
    {
        _address = source.Address;
        _id = source.WireId;
        _wentOutIncomplete = false;
        Pace.Reset();
    }

    /// <summary>Goes on with the sender that the other has, after a reload changed the device's universes.</summary>
    public void TakeOver(SenderFrame other)
    {
        _address = other._address;
        _id = other._id;
        Pace.Reset(other.Pace);
    }

    /// <summary>True if this shows that the frame last sent was torn: it went out, and here is more of it.</summary>
    public bool Arrive(int index, Source source, TimeSpan now)
    {
        if (Waiting.Count == 0) _waitingSince = now;
        Waiting.Add(index);
        Pace.Arrive(index, source, now);
        bool wasTorn = _wentOutIncomplete && source.HasMoved && Pace.WasDue;
        _hasMoved |= source.HasMoved;
        _wentOutIncomplete = false;

        bool wasComplete = _isComplete;
        _isComplete = Pace.HasAll || (Pace.Missing == 0 && !Pace.HasSurprise);
        if (!_isComplete) Deadline = Times.Earlier(now + Pace.Patience, _waitingSince + Pace.LongestHold);
        else if (Pace.HasAll || !Pace.HasStillUniverses) Deadline = Times.AtOnce;
        else if (!wasComplete) Deadline = now + (Pace.HasRestlessUniverses ? Pace.Patience : WaitForStill);
        return wasTorn;
    }

    /// <summary>The levels that were waiting have been taken.</summary>
    public void Close()
    {
        _wentOutIncomplete = !_isComplete && _hasMoved;
        _hasMoved = false;
        _isComplete = false;
        Waiting.Clear();
        Deadline = Times.Never;
    }
}
