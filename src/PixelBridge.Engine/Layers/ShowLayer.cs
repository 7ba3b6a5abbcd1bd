using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Shows;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>
/// A show's levels, through the patch like a console's. Slots that its file does not have are left as they are. It is a
/// layer by itself for a show that someone started, and paints some cells for <c>on_loss</c> and <c>on_start</c>.
/// </summary>
internal sealed class ShowLayer(ConsoleLayer console) : ILayer
{
    /// <summary>Null while there is none, or its file cannot be played.</summary>
    public Playback? Playback { get; set; }

    /// <summary>The show, if it has painted anything since <see cref="Begin"/>.</summary>
    public Playback? Showing { get; private set; }

    /// <summary>The player has the strip painted for each of a show's frames.</summary>
    public TimeSpan NextChange => Times.Never;

    public void Begin() => Showing = null;

    public void Paint(Canvas canvas, TimeSpan now)
    {
        Begin();
        Paint(canvas, new Cells(0, canvas.Map.Cells), now);
    }

    public void Paint(Canvas canvas, Cells cells, TimeSpan now)
    {
        if (Playback is not { } playback) return;
        foreach (FeedRun run in console.Runs) Paint(canvas, playback, run, run.PartFor(cells));
        foreach (MasterFeed master in console.Masters) Paint(canvas, playback, master, cells);
        if (Showing is null) return;
        playback.Start(now, now);
        canvas.ShowFrameAt = Times.Later(canvas.ShowFrameAt, playback.FrameTime);
    }

    private void Paint(Canvas canvas, Playback playback, in FeedRun run, ByteRange part)
    {
        if (part.IsEmpty) return;
        foreach (ShowRun stored in playback.Map.Touching(run.Place + part.Start, part.Length))
        {
            ByteRange shared = new ByteRange(stored.First - run.Place, stored.End - run.Place).Within(part);
            int offset = stored.Offset + run.Place + shared.Start - stored.First;
            playback.Ring.Oldest.Slice(offset, shared.Length).CopyTo(canvas.Take(run, shared.Start, shared.Length));
            Showing = playback;
        }
    }

    // A master that the file does not have stays with a console that sends it. With no console it is at full, or the
    // show would be dark.
    private void Paint(Canvas canvas, Playback playback, in MasterFeed master, Cells cells)
    {
        bool hasSegment = cells.Contains(Cells.Of(master.Segment));
        if (hasSegment && playback.Map.Touching(master.Place, 1) is [var stored])
        {
            canvas.Channels[master.Channel] = playback.Ring.Oldest[stored.Offset + master.Place - stored.First];
            Showing = playback;
        }
        else if (hasSegment && master.Universe.State != FeedState.Live && Feeds(playback, master.Segment))
        {
            canvas.Channels[master.Channel] = byte.MaxValue;
        }
    }

    private bool Feeds(Playback playback, MappedSegment segment)
    {
        foreach (FeedRun run in console.RunsOf(segment))
        {
            if (!playback.Map.Touching(run.Place, run.Count).IsEmpty) return true;
        }
        return false;
    }
}
