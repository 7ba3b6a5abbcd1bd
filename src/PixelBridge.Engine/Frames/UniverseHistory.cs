using System.Numerics;

namespace PixelBridge.Engine.Frames;

/// <summary>Which of a device's universes came in each of one sender's last eight frames.</summary>
internal sealed class UniverseHistory(int universes)
{
    private const byte LastThree = 0b111;
    private const int ShortFramesToTell = 4;

    // Bit 0 is the last frame.
    private readonly byte[] _frames = new byte[universes];
    private readonly TimeSpan?[] _heardAt = new TimeSpan?[universes];
    private UniverseSet _recent = new(universes);
    private UniverseSet _spare = new(universes);

    // One bit for each of the last 32 frames: it lacked a third of the regular universes, or more.
    private uint _shortFrames;

    /// <summary>Its universes go at different rates, as those of two programs on one computer do.</summary>
    public bool HasUnrelatedStreams => BitOperations.PopCount(_shortFrames) >= ShortFramesToTell;

    public int RegularCount { get; private set; }

    /// <summary>The ends of the regular universes, which are indexed in ascending order.</summary>
    public (int First, int Last) RegularRange { get; private set; }

    /// <summary>When a universe that is not regular was last heard, as a still one is now and then.</summary>
    public TimeSpan? StillHeardAt { get; private set; }

    /// <summary>In two of the last three frames, so that neither a lost packet nor a keep-alive tells.</summary>
    public bool IsRegular(int index) => BitOperations.PopCount((uint)(_frames[index] & LastThree)) >= 2;

    public bool CameInEveryFrame(int index) => _frames[index] == byte.MaxValue;

    public TimeSpan? HeardAt(int index) => _heardAt[index];

    public void NoteHeard(int index, TimeSpan now)
    {
        // One that is heard for the first time is taken to be regular, so that a sender is learnt from one frame.
        if (_heardAt[index] is null) _frames[index] = 1;
        _heardAt[index] = now;
    }

    /// <summary>The network lost a packet, so the last few frames were not short by the sender's doing.</summary>
    public void NoteLoss() => _shortFrames &= ~(uint)LastThree;

    public void NoteFrame(ReadOnlySpan<int> frame)
    {
        NoteLength(frame);
        _recent.Add(frame);
        foreach (int index in _recent.Members) _frames[index] <<= 1;
        foreach (int index in frame) _frames[index] |= 1;

        RegularCount = 0;
        RegularRange = (int.MaxValue, -1);
        _spare.Clear();
        foreach (int index in _recent.Members)
        {
            if (_frames[index] != 0) _spare.Add(index);
            if (IsRegular(index)) CountRegular(index);
            else if (!(StillHeardAt > _heardAt[index])) StillHeardAt = _heardAt[index];
        }
        (_recent, _spare) = (_spare, _recent);
    }

    public void Clear()
    {
        _frames.AsSpan().Clear();
        _heardAt.AsSpan().Clear();
        _recent.Clear();
        RegularCount = 0;
        StillHeardAt = null;
        _shortFrames = 0;
    }

    private void NoteLength(ReadOnlySpan<int> frame)
    {
        int missing = RegularCount;
        foreach (int index in frame)
        {
            if (IsRegular(index)) missing--;
        }
        _shortFrames <<= 1;
        if (missing > 0 && 3 * missing >= RegularCount) _shortFrames |= 1;
    }

    private void CountRegular(int index)
    {
        RegularCount++;
        RegularRange = (Math.Min(RegularRange.First, index), Math.Max(RegularRange.Last, index));
    }
}
