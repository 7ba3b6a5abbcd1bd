using PixelBridge.Engine.Fseq;

namespace PixelBridge.Soak;

/// <summary>A show of <see cref="Picture"/>s that one output plays in a loop from start to end.</summary>
internal static class LoopingShow
{
    private const int Fps = FseqWriter.FramesASecond;
    private const int Frames = 10 * Fps;

    /// <summary>Uploads it, and returns once it is on the strip.</summary>
    public static void Start(NodeProcess node, WebClients web, Wiring output)
    {
        using var file = new ByteArrayContent(FileFor(output));
        using var play = new StringContent("""{"name": "loop", "loop": true}""");
        web.Change(HttpMethod.Put, "api/v1/shows/loop", file).GetAwaiter().GetResult();
        web.Change(HttpMethod.Post, "api/v1/play", play).GetAwaiter().GetResult();
        TestNetwork.WaitUntil("the show plays", () => node.Report().Show.NewFrames > 0);
    }

    /// <summary>Of the numbers that a frame of the file has in each loop, the nearest to the one that shows.</summary>
    public static int NumberNearest(int showing, int frame)
    {
        int loops = (int)Math.Round((double)(showing - frame) / Frames);
        return frame + loops * Frames;
    }

    /// <summary>A show that began again at a reload has gone back, which is wrong, or is ahead of the clock.</summary>
    public static void Judge(FrameCounts before, FrameCounts after, TimeSpan elapsed)
    {
        long shown = after.NewFrames - before.NewFrames;
        double due = elapsed.TotalSeconds * Fps;
        double secondsAhead = (after.Showing - before.Showing - due) / Fps;
        Verdicts.Judge(
            after.Wrong == 0 && after.Torn == 0 && shown >= 0.9 * due && Math.Abs(secondsAhead) <= 0.5,
            $"looping show: {shown} of {due:0} frames shown: {after.Wrong} wrong, {after.Torn} torn; " +
            $"it ended {Math.Abs(secondsAhead):0.00} s from the clock");
    }

    private static byte[] FileFor(Wiring output)
    {
        int[] universes = [.. Enumerable.Range(output.First, output.Count)];
        byte[] levels = new byte[output.Count * Picture.Slots];
        using var file = new MemoryStream();
        using var writer = new FseqWriter(file, file.Flush, universes, Frames, id: 1);
        for (int frame = 1; frame <= Frames; frame++)
        {
            foreach (var (index, universe) in universes.Index())
                Picture.Paint(levels.AsSpan(index * Picture.Slots), Role.Show, universe, frame);
            writer.Add(levels);
        }
        writer.Commit();
        return file.ToArray();
    }
}
