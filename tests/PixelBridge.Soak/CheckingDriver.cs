using System.Diagnostics;
using PixelBridge.Hardware;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Soak;

/// <summary>As the properties of <see cref="CheckingDriver"/>.</summary>
internal readonly record struct FrameCounts(int Showing, long NewFrames, long Wrong, long Torn);

/// <summary>
/// Stands where a device would, and judges every frame. It takes no wire time, so the node renders all that it
/// can.
/// </summary>
/// <param name="firstUniverses">By GPIO.</param>
/// <param name="timedFrames">Frames with lower numbers than this are timed.</param>
internal sealed class CheckingDriver(IReadOnlyDictionary<int, int> firstUniverses, int timedFrames) : IStripDriver
{
    private const int MostTold = 5;

    // It may go out in parts, since the node knows neither the sender's pace nor its sync yet.
    private const int WarmUpFrame = 1;

    private int[] _gpios = [];
    private bool _lit;
    private bool _guestShows;

    public IReadOnlyList<int> Gpios => _gpios;

    /// <summary>The frame that the strips show. A show's are numbered on through its loops.</summary>
    public int Showing { get; private set; }

    public long NewFrames { get; private set; }

    /// <summary>Frames with levels that no winning source sent for that place, with black, or out of order.</summary>
    public long Wrong { get; private set; }

    /// <summary>Frames whose universes are not all from one of the sender's frames.</summary>
    public long Torn { get; private set; }

    public long Takeovers { get; private set; }

    /// <summary>By frame: when it first came, by the clock that all processes share, or 0 if it never did.</summary>
    public long[] TransferTimes { get; private set; } = [];

    public FrameCounts Counts => new(Showing, NewFrames, Wrong, Torn);

    public void Configure(DevicePlan plan) => Configure(plan.Strips.Select(strip => strip.Gpio));

    public void Configure(IEnumerable<int> gpios)
    {
        _gpios = [.. gpios];

        // Not sooner, since one that is made only to check a plan is kept too, and would look like a leak.
        if (TransferTimes.Length == 0) TransferTimes = Resident(timedFrames);
    }

    public void Send(byte[][] strips)
    {
        long now = Stopwatch.GetTimestamp();
        var found = new Contents();
        for (int strip = 0; strip < strips.Length; strip++)
        {
            if (Wiring.IsJudged(_gpios[strip])) Check(_gpios[strip], strips[strip], ref found);
        }

        bool wentBack = found.Newest > 0 && found.Newest < Showing;
        if (wentBack) Tell($"GPIO {_gpios[0]} went back to frame {found.Newest}");
        if (found.HasFault || wentBack) Wrong++;
        if (_lit && found.Oldest < found.Newest) Torn++;
        if (found.HasGuest && !_guestShows) Takeovers++;
        _guestShows = found.HasGuest;
        if (found.Newest <= Showing) return;
        if (found.Newest < TransferTimes.Length) TransferTimes[found.Newest] = now;
        Showing = found.Newest;
        _lit = true;
        NewFrames++;
    }

    public void Dispose() => _gpios = [];

    // Written to now, or its pages would come into use one by one and look like a leak.
    private static long[] Resident(int length)
    {
        long[] times = new long[length];
        Array.Clear(times);
        return times;
    }

    private void Check(int gpio, byte[] strip, ref Contents found)
    {
        for (int at = 0; at < strip.Length; at += Picture.Slots)
        {
            ReadOnlySpan<byte> slots = strip.AsSpan(at, Picture.Slots);
            int universe = firstUniverses[gpio] + at / Picture.Slots;
            bool sound = Picture.TryRead(slots, universe, out Role role, out int frame);
            if (sound && role == Wiring.RoleOn(gpio))
            {
                if (role == Role.Show && _lit) frame = LoopingShow.NumberNearest(Showing, frame);
                found.Oldest = Math.Min(found.Oldest, frame);
                found.Newest = Math.Max(found.Newest, frame);
            }
            else if (sound && role == Role.Guest && gpio == Wiring.GuestGpio)
            {
                found.HasGuest = true;
            }
            else if (Showing > WarmUpFrame || slots.ContainsAnyExcept((byte)0))
            {
                if (!found.HasFault) Tell($"universe {universe} begins {Convert.ToHexString(slots[..8])}");
                found.HasFault = true;
            }
        }
    }

    private void Tell(string fault)
    {
        if (Wrong < MostTold) Console.Error.WriteLine($"WRONG after frame {Showing}: {fault}");
    }

    /// <summary>What one transfer holds. The oldest and the newest leave out a guest's frames.</summary>
    private struct Contents()
    {
        public int Oldest { get; set; } = int.MaxValue;

        public int Newest { get; set; }

        public bool HasGuest { get; set; }

        public bool HasFault { get; set; }
    }
}
