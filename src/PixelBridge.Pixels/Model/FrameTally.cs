using System.Runtime.InteropServices;

namespace PixelBridge.Pixels.Model;

/// <summary>
/// Counts the frames on a line, and holds their bits against those that were sent. Zeros after the last pixel are
/// no fault, since a driver pads a strip to the longest beside it.
/// </summary>
internal sealed class FrameTally(int pixelBits, byte[]? sent)
{
    // A byte for each bit, so that a piece of a frame can be searched for at any offset.
    private readonly byte[]? _sent = sent?.SelectMany(BitsOf).ToArray();
    private readonly List<byte> _taken = [];
    private bool _startIsSeen;
    private long _bits;
    private long _bitsToLastOne;

    /// <summary>Frames with a long low on both sides.</summary>
    public long Whole { get; private set; }

    /// <summary>Frames that a recording began or ended in.</summary>
    public long Cut { get; private set; }

    /// <summary>Of a whole frame.</summary>
    public long FewestBits { get; private set; }

    /// <summary>Of a whole frame.</summary>
    public long MostBits { get; private set; }

    public int? SentBits => _sent?.Length;

    /// <summary>In the longest whole frame, but for padding.</summary>
    public long Pixels => Math.Min(MostBits, SentBits ?? long.MaxValue) / pixelBits;

    /// <summary>A whole frame ended with part of a pixel that was not padding.</summary>
    public bool EndsInsidePixel { get; private set; }

    public bool HasWrongBits { get; private set; }

    /// <summary>From 0. Null if there is none, or none in a frame whose start was seen.</summary>
    public int? FirstWrongBit { get; private set; }

    public void Begin(bool isSeen)
    {
        _startIsSeen = isSeen;
        _bits = 0;
        _bitsToLastOne = 0;
        _taken.Clear();
    }

    public void Add(bool one)
    {
        _bits++;
        if (one) _bitsToLastOne = _bits;
        if (_sent is not null) _taken.Add(one ? (byte)1 : (byte)0);
    }

    public void End(bool isSeen)
    {
        if (_bits == 0) return;
        if (_sent is not null) Compare(CollectionsMarshal.AsSpan(_taken), _sent);
        if (!isSeen || !_startIsSeen)
        {
            Cut++;
            return;
        }
        FewestBits = Whole == 0 ? _bits : Math.Min(FewestBits, _bits);
        MostBits = Math.Max(MostBits, _bits);
        EndsInsidePixel |= _bits % 8 != 0 || _bitsToLastOne > _bits - _bits % pixelBits;
        Whole++;
    }

    private static IEnumerable<byte> BitsOf(byte value) =>
        Enumerable.Range(0, 8).Select(bit => (byte)(value >> 7 - bit & 1));

    private void Compare(ReadOnlySpan<byte> taken, ReadOnlySpan<byte> expected)
    {
        if (!_startIsSeen)
        {
            HasWrongBits |= expected.IndexOf(taken.Trim((byte)0)) < 0;
            return;
        }
        int same = taken.CommonPrefixLength(expected);
        if (same == expected.Length) same += taken[same..].Length - taken[same..].TrimStart((byte)0).Length;
        if (same == taken.Length) return;
        HasWrongBits = true;
        FirstWrongBit ??= same;
    }
}
