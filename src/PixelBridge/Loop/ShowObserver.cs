using PixelBridge.Engine;
using PixelBridge.Engine.Snapshots;

namespace PixelBridge.Loop;

/// <summary>
/// How every other thread sees the show. They share one snapshot, under a lock that no show thread takes, so that
/// however many ask, the show makes few copies and none of them is garbage.
/// </summary>
internal sealed class ShowObserver
{
    private static readonly TimeSpan LeastGap = TimeSpan.FromMilliseconds(5);

    private readonly Lock _gate = new();
    private readonly ShowSnapshot _snapshot = new();
    private readonly ShowLoop _loop;
    private readonly ShowMessage _copy;
    private bool _withLevels;
    private bool _isFilled;

    public ShowObserver(ShowLoop loop)
    {
        _loop = loop;
        _copy = (engine, now) => _isFilled = engine.TryCopyTo(_snapshot, _withLevels, now);
    }

    /// <summary>Only once a plan has been installed.</summary>
    /// <param name="read">It must be brief, and keep nothing of the snapshot that is filled again.</param>
    /// <param name="withLevels">Also the universes' levels and the strips' bytes.</param>
    /// <param name="mayBeOlderBy">By default the snapshot is taken after the call began.</param>
    /// <exception cref="StalledException">The show's threads do not answer.</exception>
    public T Read<T>(Func<ShowSnapshot, T> read, bool withLevels = false, TimeSpan mayBeOlderBy = default)
    {
        TimeSpan oldest = Clock.Now - mayBeOlderBy;
        lock (_gate)
        {
            bool willDo = _isFilled && _snapshot.TakenAt > oldest && (_snapshot.HasLevels || !withLevels);
            if (!willDo) Fill(withLevels);
            return read(_snapshot);
        }
    }

    /// <inheritdoc cref="Read{T}"/>
    public void Read(Action<ShowSnapshot> read) => Read(show =>
    {
        read(show);
        return true;
    });

    private void Fill(bool withLevels)
    {
        if (Clock.Now - _snapshot.TakenAt < LeastGap) Thread.Sleep(LeastGap);
        _withLevels = withLevels;
        _loop.Send(_copy);
        while (!_isFilled)
        {
            _snapshot.MakeRoom();
            _loop.Send(_copy);
        }
    }
}
