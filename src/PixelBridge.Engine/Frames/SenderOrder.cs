namespace PixelBridge.Engine.Frames;

/// <summary>The order that a sender keeps its universes in. It marks the frames when stalls blur the pauses.</summary>
internal sealed class SenderOrder(int universes)
{
    private const int FramesToLearn = 8;
    private const int FramesToForget = 8;

    private readonly int?[] _places = new int?[universes];
    private readonly UniverseSet _lastFrame = new(universes);
    private int _framesAlike;
    private int? _otherStart;
    private int _framesWithOtherStart;

    /// <summary>Until the order is known, upwards, as most senders go.</summary>
    public bool ComesAfter(int index, int other) => StepsBetween(other, index) is { } steps ? steps > 0 : index > other;

    /// <summary>Negative for a step back. Null unless both have a place in the order.</summary>
    public int? StepsBetween(int from, int to) => _places[to] - _places[from];

    /// <summary>How many of these arrivals came before the last step back. Null if the order does not tell.</summary>
    public int? FindCut(ReadOnlySpan<int> arrivals, int next)
    {
        for (int cut = arrivals.Length; cut > 0; cut--)
        {
            if (StepsBetween(arrivals[cut - 1], next) is not { } steps) return null;
            if (steps <= 0) return cut;
            next = arrivals[cut - 1];
        }
        return null;
    }

    /// <param name="otherStart">The universe in it, if any, that its pauses alone would have made the first.</param>
    public void NoteFrame(ReadOnlySpan<int> frame, int? otherStart)
    {
        // Stalls fall anywhere. Only the sender's rest comes before the same universe time after time.
        _framesWithOtherStart = otherStart == _otherStart ? _framesWithOtherStart + 1 : 1;
        _otherStart = otherStart;
        if (otherStart is not null && _framesWithOtherStart >= FramesToForget)
        {
            Clear();
            return;
        }

        if (!frame.SequenceEqual(_lastFrame.Members))
        {
            _lastFrame.Clear();
            _lastFrame.Add(frame);
            _framesAlike = 0;
        }
        if (_framesAlike == FramesToLearn) return;
        _framesAlike++;
        if (_framesAlike == FramesToLearn) Learn(frame);
    }

    public void Clear()
    {
        _places.AsSpan().Clear();
        _lastFrame.Clear();
        _framesAlike = 0;
        _otherStart = null;
        _framesWithOtherStart = 0;
    }

    private void Learn(ReadOnlySpan<int> frame)
    {
        _places.AsSpan().Clear();
        for (int place = 0; place < frame.Length; place++) _places[frame[place]] = place;
    }
}
