using PixelBridge.Engine.Fseq;
using PixelBridge.Engine.Shows;
using PixelBridge.Hardware;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Shows;

/// <summary>
/// A recording on the card. It is written beside its place, and takes that place only if it ends as it was meant to.
/// One that is cut short is kept too, but never in place of another.
/// </summary>
internal sealed class RecordingFile : IDisposable
{
    public const string DraftEnding = ".part";

    // Leaves room in a name for " (cut short 99)".
    private const int LongestStem = 48;

    private readonly FileStream _file;
    private readonly FseqWriter _writer;

    public RecordingFile(ShowFolder folder, ShowFile show, Recording recording)
    {
        Show = show;
        Recording = recording;
        _file = folder.Create(DraftPath);
        try
        {
            long id = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() * 1000;
            _writer = new FseqWriter(_file, () => _file.Flush(true), recording.Universes, recording.Frames, id);
        }
        catch (IOException)
        {
            _file.Dispose();
            File.Delete(DraftPath);
            throw;
        }
        Encoder = new RecordingEncoder(recording, _writer);
    }

    public ShowFile Show { get; }

    public Recording Recording { get; }

    public RecordingEncoder Encoder { get; }

    public string DraftPath => Show.Path + DraftEnding;

    public long Frames => _writer.Frames;

    public long Committed => _writer.Committed;

    public long Bytes => _file.Position;

    /// <summary>Makes a show of a draft that was cut short. Returns its name, or null if it had no frames.</summary>
    public static string? Salvage(string draft)
    {
        bool hasFrames;
        using (FileStream file = File.OpenRead(draft)) hasFrames = FseqWriter.HasCommitted(file);
        if (!hasFrames)
        {
            File.Delete(draft);
            return null;
        }

        string path = draft[..^DraftEnding.Length];
        string name = Path.GetFileNameWithoutExtension(path);
        int length = Math.Min(name.Length, LongestStem);
        string stem = name[..(length > 0 && char.IsHighSurrogate(name[length - 1]) ? length - 1 : length)];
        for (int count = 1; Path.Exists(path); count++)
        {
            name = count == 1 ? $"{stem} (cut short)" : $"{stem} (cut short {count})";
            path = Path.Combine(Path.GetDirectoryName(draft)!, name + ShowName.Ending);
        }
        AtomicFile.Replace(draft, path);
        return name;
    }

    public void Dispose()
    {
        _writer.Dispose();
        _file.Dispose();
    }
}
