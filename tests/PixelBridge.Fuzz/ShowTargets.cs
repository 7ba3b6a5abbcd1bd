using PixelBridge.Engine.Fseq;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching.Plans;
using PixelBridge.TestSupport;

namespace PixelBridge.Fuzz;

/// <summary>A show gives frames that its map stays within, or a refusal, and never takes much memory.</summary>
internal static class ShowTargets
{
    private const int MostFrames = 200;

    // A frame of the largest size that is taken, and the map for it.
    private const long MostBytes = 16_000_000;

    public static void Read(byte[] bytes)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            Play(new MemoryStream(bytes));
        }
        catch (InvalidDataException e) when (!e.Message.Any(char.IsControl))
        {
            // A refusal.
        }
        long taken = GC.GetAllocatedBytesForCurrentThread() - before;
        if (taken > MostBytes) throw new InvalidOperationException($"It took {taken} bytes.");
    }

    public static void WriteSeeds(string folder)
    {
        foreach (string kind in (string[])["v1", "none", "zstd", "zlib"])
        {
            FseqFile show = FseqFile.Ramp(20) with { Kind = kind, Ranges = kind == "v1" ? [] : [(600, 1), (9, 2)] };
            File.WriteAllBytes(Path.Combine(folder, kind), show.ToBytes());
        }
        using FileStream file = File.Create(Path.Combine(folder, "recording"));
        using var writer = new FseqWriter(file, file.Flush, [3, 9], mostFrames: 2, id: 0);
        writer.Add(new byte[1024]);
        writer.Add(new byte[1024]);
        writer.Commit();
    }

    private static void Play(Stream file)
    {
        FseqHeader header = FseqHeader.Read(file);
        foreach (ShowRun run in ShowMap.Of(header, new ShowPlan("show")).Touching(0, int.MaxValue))
        {
            if (run.Offset < 0 || run.Offset + run.Count > header.Channels)
                throw new InvalidOperationException($"{run} is outside the frame.");
        }

        using var reader = new FseqReader(file, header);
        byte[] frame = new byte[header.Channels];
        for (int count = 0; count < MostFrames; count++)
        {
            if (count % 50 == 49) reader.SeekTowards(count * 7919L % header.Frames);
            reader.Read(frame);
        }
    }
}
