using System.Diagnostics;
using PixelBridge.Hardware;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Soak;

/// <summary>Stands where a device would, and judges every frame. It takes no wire time, so the node renders all that it can.</summary>
/// <param name="firstUniverses">By GPIO.</param>
internal sealed class Witness(IReadOnlyDictionary<int, int> firstUniverses) : IStripDriver
{
    private const int MostTimes = 1 << 15;

    private readonly List<(int Frame, long Timestamp)> _times = new(MostTimes);
    private int[] _gpios = [];
    private bool _lit, _guestShows;

    public IReadOnlyList<int> Gpios => _gpios;

    /// <summary>The main console's frame that the strips show.</summary>
    public int Showing { get; private set; }

    public long NewFrames { get; private set; }

    /// <summary>Frames with levels that no winning source sent for that place, with black, or older than one already shown.</summary>
    public long Wrong { get; private set; }

    /// <summary>Frames whose universes are not all from one of the console's frames.</summary>
    public long Torn { get; private set; }

    public long Takeovers { get; private set; }

    /// <summary>When each of the first frames came, by the clock that all processes share.</summary>
    public (int Frame, long Timestamp)[] Times => [.. _times];

    public void Configure(DevicePlan plan) => _gpios = [.. plan.Strips.Select(strip => strip.Gpio)];

    public void Send(byte[][] strips)
    {
        long now = Stopwatch.GetTimestamp();
        var (oldest, newest, faulty, guest) = (int.MaxValue, 0, 0, false);
        for (int strip = 0; strip < strips.Length; strip++)
        {
            int gpio = _gpios[strip];
            for (int at = 0; gpio != Wiring.SpareGpio && at < strips[strip].Length; at += Picture.Slots)
            {
                ReadOnlySpan<byte> slots = strips[strip].AsSpan(at, Picture.Slots);
                int universe = firstUniverses[gpio] + at / Picture.Slots;
                bool sound = Picture.TryRead(slots, universe, out Role role, out int frame);
                if (sound && role == Role.Main) (oldest, newest) = (Math.Min(oldest, frame), Math.Max(newest, frame));
                else if (sound && role == Role.Guest && gpio == Wiring.GuestGpio) guest = true;
                else if ((_lit || slots.ContainsAnyExcept((byte)0)) && faulty++ == 0 && Wrong < 5) Tell(universe, slots);
            }
        }

        if (faulty > 0 || (newest > 0 && newest < Showing)) Wrong++;
        if (_lit && oldest < newest) Torn++;
        if (guest && !_guestShows) Takeovers++;
        _guestShows = guest;
        if (newest <= Showing) return;
        if (_times.Count < MostTimes) _times.Add((newest, now));
        (Showing, _lit) = (newest, true);
        NewFrames++;
    }

    public void Dispose() => _gpios = [];

    private void Tell(int universe, ReadOnlySpan<byte> slots) =>
        Console.Error.WriteLine($"WRONG after frame {Showing}: universe {universe} begins {Convert.ToHexString(slots[..8])}");
}
