using System.Globalization;
using PixelBridge.Patching;

namespace PixelBridge.Reloading;

/// <summary>How a patch came to run.</summary>
internal enum PatchOrigin { Start, File, Text, Form, History, Backup, Remote }

/// <summary>The names are those of its JSON.</summary>
/// <param name="Time">By the node's clock, which is wrong on a Pi that has never had the internet.</param>
internal sealed record HistoryEntry(int Id, DateTime Time, string How, string Summary);

/// <summary>The last patches that ran, one numbered zip each. One thread at a time may add, and any may read.</summary>
internal sealed class PatchHistory(NodeOptions options)
{
    public const int MostEntries = 50;

    private const string Format = "PixelBridge history, format 1";

    // So that consoles, however slowly they go, cannot push out the patches that people saved.
    private const int MostRemoteInARow = 10;

    // A console's changes with less than this between them are one entry.
    private static readonly TimeSpan EndOfRun = TimeSpan.FromMinutes(1);

    private readonly Lock _gate = new();
    private HistoryEntry[]? _entries;
    private TimeSpan? _runEndsAt;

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
        bool IsEntry(int at) => at < ids.Length && FilesOf(ids[at])?.IsSameAs(files) == true;
        if (IsEntry(0)) return;

        bool replaces = origin == PatchOrigin.Remote && GoesOnWithRun(ids);
        bool isTakenBack = replaces && IsEntry(1);
        _runEndsAt = origin == PatchOrigin.Remote && !isTakenBack ? Clock.Now + EndOfRun : null;

        string time = DateTime.UtcNow.ToString("u", CultureInfo.InvariantCulture);
        string about = string.Join('\n', Format, time, Phrases.Key(origin), summary, FullPatchPath);
        try
        {
            string path = PathOf(replaces ? ids[0] : ids.FirstOrDefault() + 1);
            if (isTakenBack) File.Delete(path);
            else new PatchArchive(about + "\n", files).Write(path);
            foreach (int old in ids.Skip(replaces ? MostEntries : MostEntries - 1)) File.Delete(PathOf(old));
        }
        finally
        {
            lock (_gate) _entries = null;
        }
    }

    private string FullPatchPath => Path.GetFullPath(options.PatchPath);

    private string PathOf(int id) => Path.Combine(options.State.HistoryPath, $"{id}.zip");

    private bool GoesOnWithRun(int[] ids)
    {
        bool IsRemote(int id) => Read(id)?.Entry.How == Phrases.Key(PatchOrigin.Remote);
        int enough = Clock.Now < _runEndsAt ? 1 : MostRemoteInARow;
        return ids.Take(enough).TakeWhile(IsRemote).Count() == enough;
    }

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
