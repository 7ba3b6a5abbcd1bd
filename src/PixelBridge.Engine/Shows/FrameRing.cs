using PixelBridge.Pixels;

namespace PixelBridge.Engine.Shows;

/// <summary>
/// Numbered frames on their way from one thread to another. Neither side ever waits. Each writes its own count after
/// it has done with a frame's bytes, and reads the other's before it touches them, which orders them on arm64 too.
/// </summary>
internal sealed class FrameRing
{
    private const int FewestFrames = 3;
    private const int MostBytes = 4 * 1024 * 1024;

    private readonly int _frameBytes;
    private readonly byte[] _frames;
    private readonly long[] _numbers;
    private long _added;
    private long _removed;

    /// <param name="frames">It holds fewer if they are very large.</param>
    public FrameRing(int frameBytes, int frames)
    {
        _frameBytes = frameBytes;
        _numbers = new long[Math.Max(FewestFrames, Math.Min(frames, MostBytes / frameBytes))];
        _frames = PixelMemory.Of<byte>(_numbers.Length * frameBytes);
    }

    public int Capacity => _numbers.Length;

    public int Count => (int)(Volatile.Read(ref _added) - Volatile.Read(ref _removed));

    public bool IsFull => Count == Capacity;

    /// <summary>For the side that adds, unless it is full: the frame to fill.</summary>
    public Span<byte> Next => BytesOf(_added);

    /// <summary>For the side that removes, unless it is empty.</summary>
    public ReadOnlySpan<byte> Oldest => BytesOf(_removed);

    /// <summary>For the side that removes.</summary>
    /// <param name="place">From 0, the oldest, to less than <see cref="Count"/>.</param>
    public long NumberAt(int place) => _numbers[(_removed + place) % Capacity];

    /// <summary>Hands over <see cref="Next"/>.</summary>
    public void Add(long number)
    {
        _numbers[_added % Capacity] = number;
        Volatile.Write(ref _added, _added + 1);
    }

    public void RemoveOldest() => Volatile.Write(ref _removed, _removed + 1);

    private Span<byte> BytesOf(long count) => _frames.AsSpan((int)(count % Capacity) * _frameBytes, _frameBytes);
}
