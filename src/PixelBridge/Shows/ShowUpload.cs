using PixelBridge.Engine.Fseq;
using PixelBridge.Hardware;
using PixelBridge.Reloading;

namespace PixelBridge.Shows;

/// <summary>Stores a show that arrives as a stream. The earlier file stays until all of it has been decoded.</summary>
internal sealed class ShowUpload(ShowFolder folder)
{
    public const string DraftEnding = ".upload";

    private const int ChunkBytes = 64 * 1024;

    // Small flushes leave the card free between them for a show that is playing.
    private const int FlushBytes = 4 * 1024 * 1024;
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    /// <param name="length">Null if the sender has not said.</param>
    /// <exception cref="ShowException">It was not stored, and nothing has changed.</exception>
    public async Task Store(ShowFile show, Stream body, long? length, CancellationToken cancellation)
    {
        string subject = $"'{show.Name}' was not stored";
        string draft = Path.Combine(folder.Root, $".{Guid.NewGuid():N}{DraftEnding}");
        try
        {
            if (length > folder.Room) throw ShowFolder.NoRoom(subject);
            await using (FileStream file = folder.Create(draft))
            {
                await Receive(body, file, subject, cancellation);
                using var reader = new FseqReader(file, FseqHeader.Read(file));
                reader.ReadAll(cancellation);
            }
            AtomicFile.Replace(draft, show.Path);
        }
        catch (InvalidDataException e)
        {
            string remedy = "upload the .fseq file that the sequencer renders";
            throw new ShowException(ShowFault.Unplayable, $"{subject}: {e.Message}; {remedy}.");
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            throw ShowFolder.Unwritable($"{subject} in {folder.Root}", e);
        }
        finally
        {
            if (File.Exists(draft)) File.Delete(draft);
        }
    }

    private static async Task<int> Read(Stream body, byte[] chunk, string subject, CancellationToken cancellation)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        silence.CancelAfter(LongestSilence);
        try
        {
            return await body.ReadAtLeastAsync(chunk, chunk.Length, throwOnEndOfStream: false, silence.Token);
        }
        catch (Exception e) when (e is IOException or OperationCanceledException)
        {
            throw new ShowException(ShowFault.Wrong, $"{subject}: it stopped arriving; upload it again.");
        }
    }

    private async Task Receive(Stream body, FileStream file, string subject, CancellationToken cancellation)
    {
        byte[] chunk = new byte[ChunkBytes];
        while (await Read(body, chunk, subject, cancellation) is > 0 and var count)
        {
            if (count > folder.Room) throw ShowFolder.NoRoom(subject);
            file.Write(chunk, 0, count);
            if (file.Position % FlushBytes == 0) file.Flush(flushToDisk: true);
        }
        file.Flush(flushToDisk: true);
    }
}
