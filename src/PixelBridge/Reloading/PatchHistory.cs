using System.Globalization;
using PixelBridge.Patching;

namespace PixelBridge.Reloading;

/// <summary>How a patch came to run.</summary>
internal enum PatchOrigin { Start, File, Text, Form, History, Backup }

/// <summary>The names are those of its JSON.</summary>
/// <param name="Time">By the node's clock, which is wrong on a Pi that has never had the internet.</param>
internal sealed record HistoryEntry(int Id, DateTime Time, string How, string Summary);

/// <summary>The last patches that ran, one numbered zip each. One thread at a time may add, and any may read.</summary>
internal sealed class PatchHistory(NodeOptions options)
{
    public const int MostEntries = 50;

    private const string Format = "PixelBridge history, format 1";

    private readonly Lock _gate = new();
    private HistoryEntry[]? _entries;

    /// <summary>The newest first. Those of another patch file are left out, since they may be another show.</summary>
    public HistoryEntry[] Entries
    {
        get
        {
            lock (_gate) return _entries ??= [.. StoredIds().Select(id => Read(id)?.Entry).OfType<HistoryEntry>()];
        }
    }

    /// <summary>Null if there is no such entry, or it is damaged.</summary>
    public PatchFiles? FilesOf(int id) => Read(id)?.Files;

    /// <exception cref="IOException">It cannot be written.</exception>
    public void Add(PatchFiles files, PatchOrigin origin, string summary)
    {
        int[] ids = StoredIds();
        if (ids.Length > 0 && FilesOf(ids[0])?.IsSameAs(files) == true) return;

        string time = DateTime.UtcNow.ToString("u", CultureInfo.InvariantCulture);
        string about = string.Join('\n', Format, time, Phrases.Key(origin), summary, FullPatchPath);
        try
        {
            new PatchArchive(about + "\n", files).Write(PathOf(ids.FirstOrDefault() + 1));
            foreach (int old in ids.Skip(MostEntries - 1)) File.Delete(PathOf(old));
        }
        finally
        {
            lock (_gate) _entries = null;
        }
    }

    private string FullPatchPath => Path.GetFullPath(options.PatchPath);

    private string PathOf(int id) => Path.Combine(options.State.HistoryPath, $"{id}.zip");

    // The numbers give the order, since a Pi's clock can go back.
    private int[] StoredIds()
    {
        try
        {
            IEnumerable<string> paths = Directory.EnumerateFiles(options.State.HistoryPath, "*.zip");
            return [.. paths.Select(IdOf).Where(id => id is > 0 and < int.MaxValue).OrderDescending()];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static int IdOf(string path) => int.TryParse(Path.GetFileNameWithoutExtension(path), out int id) ? id : 0;

    private (HistoryEntry Entry, PatchFiles Files)? Read(int id)
    {
        if (PatchArchive.Read(PathOf(id), options.PatchPath) is not { } archive) return null;
        if (archive.About.Split('\n', 5) is not [Format, var time, var how, var summary, var path]) return null;
        if (path != FullPatchPath + "\n") return null;
        if (!DateTimeOffset.TryParse(time, CultureInfo.InvariantCulture, out DateTimeOffset moment)) return null;
        return (new HistoryEntry(id, moment.UtcDateTime, how, summary), archive.Files);
    }
}
