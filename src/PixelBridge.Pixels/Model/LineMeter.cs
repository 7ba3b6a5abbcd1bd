using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Model;

/// <summary>
/// Plays recordings of a data line to a <see cref="StripModel"/> and keeps what it measures. A recording starts and
/// ends anywhere, so the pulses that it cuts are kept from the strip. Times are in nanoseconds.
/// </summary>
internal sealed class LineMeter
{
    private readonly PulseRange[] _ranges = [.. Enum.GetValues<Pulse>().Select(_ => new PulseRange())];
    private readonly StripModel _strip;
    private bool? _level;
    private double _since;
    private bool _hasBegun;

    /// <param name="sent">The bytes that every frame should hold; null if they are not known.</param>
    public LineMeter(Chip chip, byte[]? sent = null)
    {
        Chip = chip;
        Frames = new FrameTally(chip.BytesPerPixel * 8, sent);
        _strip = new StripModel(chip, 0) { Timed = Take };
    }

    public Chip Chip { get; }

    public FrameTally Frames { get; }

    /// <summary>Highs that a recording began or ended in. Each lasted at least this long.</summary>
    public PulseRange CutHighs { get; } = new();

    public bool HasPulses => this[Pulse.T0H].Count + this[Pulse.T1H].Count > 0;

    public PulseRange this[Pulse pulse] => _ranges[(int)pulse];

    /// <summary>The line has this level from this time on.</summary>
    public void Set(double at, bool high)
    {
        if (_level == high) return;
        if (_level is { } level && at > _since) Hold(level, at - _since);
        _level = high;
        _since = at;
    }

    /// <summary>The recording stops here. Another may follow.</summary>
    public void BreakOff(double at)
    {
        if (_level == true) CutHighs.Add(at - _since, _since);
        double low = _level == false ? at - _since : 0;
        if (_hasBegun)
        {
            // A high that is cut is no bit, but it does end the low before it.
            _strip.Hold(_level == true, low);
            _strip.EndTransfer();
            Frames.End(isSeen: low >= Chip.LongestLow);
        }
        _level = null;
        _hasBegun = false;
    }

    private void Hold(bool high, double length)
    {
        if (!_hasBegun && high)
        {
            CutHighs.Add(length, _since);
            return;
        }
        if (!_hasBegun)
        {
            _hasBegun = true;
            Frames.Begin(isSeen: length >= Chip.LongestLow);
        }
        _strip.Hold(high, length);
    }

    private void Take(Pulse pulse, double length)
    {
        this[pulse].Add(length, _since);
        if (pulse is Pulse.T0H or Pulse.T1H) Frames.Add(pulse == Pulse.T1H);
        if (pulse != Pulse.Reset) return;
        Frames.End(isSeen: true);
        Frames.Begin(isSeen: true);
    }
}
