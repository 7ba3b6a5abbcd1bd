using PixelBridge.Engine.Fseq;

namespace PixelBridge.Engine.Shows;

/// <summary>Takes a recording's frames to its file, on a thread that may wait for the card.</summary>
internal sealed class RecordingEncoder(Recording recording, FseqWriter writer)
{
    private readonly byte[] _last = new byte[recording.FrameBytes];

    /// <summary>Frames that were missed, and are filled with the one before so that the show keeps time.</summary>
    public long Repeated { get; private set; }

    /// <summary>Writes one frame, and commits once a second. False if none waits.</summary>
    public bool Step()
    {
        FrameRing ring = recording.Ring;
        if (ring.Count == 0) return false;
        if (writer.Frames == 0 || ring.NumberAt(0) <= writer.Frames)
        {
            ring.Oldest.CopyTo(_last);
            ring.RemoveOldest();
        }
        else
        {
            Repeated++;
        }
        writer.Add(_last);

        // On a card that takes over a second for a commit, one for every second would never catch up.
        long waiting = ring.Count == 0 ? 0 : ring.NumberAt(ring.Count - 1) + 1 - writer.Frames;
        bool isBehind = waiting >= FseqWriter.FramesASecond;
        if (writer.Frames % FseqWriter.FramesASecond == 0 && !isBehind) writer.Commit();
        return true;
    }

    /// <summary>Commits the rest.</summary>
    public void Finish()
    {
        // Only a still may have a single frame: the writer needs two blocks.
        if (writer.Frames == 1 && recording.Frames > 1) writer.Add(_last);
        if (writer.Frames > writer.Committed) writer.Commit();
    }
}
