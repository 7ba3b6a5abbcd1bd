using PixelBridge.Engine.Fseq;

namespace PixelBridge.Engine.Shows;

/// <summary>
/// Keeps a playback's ring full, on a thread that may wait for the card. When it has fallen behind it leaves frames
/// out. After the last frame of a loop it goes straight on with the first.
/// </summary>
internal sealed class ShowDecoder(FseqReader reader, Playback playback) : IDisposable
{
    // While it catches up within a block it still hands over a frame this often, so that a card which is always too
    // slow does not freeze the show.
    private const int MostLeftOut = 10;

    private long _next;
    private long _dueAtLastFrame = playback.Due;

    public Playback Playback => playback;

    /// <summary>How long it may be left before the ring runs low.</summary>
    public TimeSpan Patience => playback.Header.Step * playback.Ring.Capacity / 4;

    private bool HasReadAll => (!playback.Loops || playback.IsStill) && _next >= playback.Header.Frames;

    /// <summary>Reads until there is a frame to show. Call it before the show's threads get the playback.</summary>
    /// <inheritdoc cref="FseqReader.Read"/>
    public void Prime()
    {
        while (playback.Ring.Count < 2 && Step())
        {
        }
    }

    /// <summary>Decodes one frame. False if there is nothing to do.</summary>
    /// <inheritdoc cref="FseqReader.Read"/>
    public bool Step()
    {
        if (playback.Ring.IsFull || HasReadAll) return false;
        long due = playback.Loops ? playback.Due : Math.Min(playback.Due, playback.Header.Frames - 1);
        if (_next < due) SkipTowards(due);

        reader.Read(playback.Ring.Next);
        if (_next >= due || due - _dueAtLastFrame >= MostLeftOut)
        {
            playback.Ring.Add(_next);
            _dueAtLastFrame = due;
        }
        _next++;
        return true;
    }

    public void Dispose() => reader.Dispose();

    private void SkipTowards(long number)
    {
        long frame = number % playback.Header.Frames;
        reader.SeekTowards(frame);
        _next = number - frame + reader.Position;
    }
}
