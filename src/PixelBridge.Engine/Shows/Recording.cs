using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Fseq;

namespace PixelBridge.Engine.Shows;

/// <summary>A recording under way. The show's threads fill its ring, and a thread that may wait empties it.</summary>
/// <param name="universes">In ascending order.</param>
/// <param name="frames">It ends by itself after so many.</param>
internal sealed class Recording(int[] universes, long frames)
{
    public static readonly TimeSpan Step = TimeSpan.FromMilliseconds(FseqWriter.StepMilliseconds);

    // A card can take seconds over one write.
    private const int FramesAhead = 4 * FseqWriter.FramesASecond;

    private volatile bool _isOver;

    public int[] Universes => universes;

    public long Frames => frames;

    public int FrameBytes => universes.Length * Universe.Slots;

    public ShowMap Map { get; } = ShowMap.Of(universes);

    /// <summary>Frames for which it had no room are missing from its numbers.</summary>
    public FrameRing Ring { get; } = new(universes.Length * Universe.Slots, (int)Math.Min(frames, FramesAhead));

    /// <summary>No more frames will be added. Read it before the ring.</summary>
    public bool IsOver => _isOver;

    public void End() => _isOver = true;
}
