using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Model;

/// <summary>
/// A strip as its datasheet describes it. It is told only the level of its data line, checks each pulse and latches
/// what it took. It shares no code with the encoders, so that a mistake in one shows in the other.
/// </summary>
public sealed class StripModel(Chip chip, int bytes)
{
    private readonly byte[] _taking = new byte[bytes];
    private readonly byte[] _showing = new byte[bytes];
    private double _high;
    private double _low;
    private int _bits;

    /// <summary>The bytes that the chips have latched, in wire order.</summary>
    public ReadOnlySpan<byte> Showing => _showing;

    public long Frames { get; private set; }

    public long Faults { get; private set; }

    public string? FirstFault { get; private set; }

    /// <summary>Told each length, in nanoseconds, as the strip takes it. A reset counts only after a frame.</summary>
    internal Action<Pulse, double>? Timed { get; init; }

    /// <summary>The data line stays at one level for this long.</summary>
    public void Hold(bool high, double nanoseconds)
    {
        if (!high)
        {
            _low += nanoseconds;
            return;
        }
        if (_low > 0) Rise();
        else if (_high == 0) Fault("the reset", 0);
        _high += nanoseconds;
    }

    /// <summary>
    /// The sender is done and the line idles low. The idle time is not counted towards the next reset, since nothing
    /// promises it.
    /// </summary>
    public void EndTransfer()
    {
        if (_high > 0)
        {
            if (_low == 0) Fault("the low at the end of the transfer", 0);
            TakeBit();
            Latch();
        }
        _high = 0;
        _low = 0;
    }

    private void Rise()
    {
        bool startsFrame = _high == 0 || _low >= Chip.LongestLow;
        if (_high > 0)
        {
            bool one = TakeBit();
            if (startsFrame)
            {
                Latch();
                Timed?.Invoke(Pulse.Reset, _low);
            }
            else
            {
                Check(one ? Pulse.T1L : Pulse.T0L, _low, one ? chip.T1L : chip.T0L);
                Check(Pulse.Period, _high + _low, chip.Period);
            }
        }
        if (startsFrame && _low <= chip.ResetMicroseconds * 1000) Fault("the reset", _low);
        _high = 0;
        _low = 0;
    }

    private bool TakeBit()
    {
        bool one = _high > (chip.T0H.Most + chip.T1H.Least) / 2.0;
        Check(one ? Pulse.T1H : Pulse.T0H, _high, one ? chip.T1H : chip.T0H);

        // The last chip passes on what is left, to nobody.
        if (_bits / 8 < bytes) _taking[_bits / 8] = (byte)(_taking[_bits / 8] << 1 | (one ? 1 : 0));
        _bits++;
        return one;
    }

    private void Latch()
    {
        int wholePixels = Math.Min(_bits / 8, bytes) / chip.BytesPerPixel;
        if (_bits < bytes * 8)
        {
            Faults++;
            FirstFault ??= $"a frame ended after {_bits} of {bytes * 8} bits";
        }
        _taking.AsSpan(0, wholePixels * chip.BytesPerPixel).CopyTo(_showing);
        _bits = 0;
        Frames++;
    }

    private void Check(Pulse pulse, double length, Window window)
    {
        Timed?.Invoke(pulse, length);
        if (length < window.Least || length > window.Most)
            Fault(pulse == Pulse.Period ? "the period" : pulse.ToString(), length);
    }

    private void Fault(string what, double length)
    {
        Faults++;
        FirstFault ??= $"{what} lasted {length:F0} ns, which the {chip.Name} datasheet does not allow";
    }
}
