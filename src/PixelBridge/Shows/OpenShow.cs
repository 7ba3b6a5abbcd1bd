using PixelBridge.Engine.Fseq;
using PixelBridge.Engine.Shows;

namespace PixelBridge.Shows;

/// <summary>A show's file while it is played, or stands by.</summary>
internal sealed record OpenShow(ShowFile File, ShowDecoder Decoder) : IDisposable
{
    public Playback Playback => Decoder.Playback;

    /// <summary>Returns once its first frame is ready.</summary>
    /// <param name="before">One whose time it keeps.</param>
    /// <exception cref="ShowException">It cannot be played.</exception>
    public static OpenShow Of(ShowFile file, ShowRole role, bool loops, Playback? before = null)
    {
        FseqReader reader = file.Open();
        try
        {
            var playback = new Playback(file.Name, role, loops, reader.Header, ShowMap.Of(reader.Header, file.Entry));
            if (before is not null) playback.Start(before.StartedAt, Clock.Now);
            var decoder = new ShowDecoder(reader, playback);
            decoder.Prime();
            return new OpenShow(file, decoder);
        }
        catch (Exception e) when (ShowFile.IsFailure(e))
        {
            reader.Dispose();
            throw file.Explain(e);
        }
    }

    public void Dispose() => Decoder.Dispose();
}
