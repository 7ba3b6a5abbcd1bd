using System.IO.Compression;
using System.Text;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Running;

/// <summary>What the daemon keeps between runs: the web key and the last good patch. The formats are in docs/reload.md.</summary>
internal sealed class StateFolder(string path)
{
    /// <summary>Where the packaged service keeps its state.</summary>
    public const string ServicePath = "/var/lib/pixelbridge";

    private const string Format = "PixelBridge last good patch, format 1";

    public string Path => path;

    public string KeyPath => System.IO.Path.Combine(path, "web.key");

    private string LastGoodPath => System.IO.Path.Combine(path, "last-good.zip");

    private string RejectedPath => System.IO.Path.Combine(path, "rejected");

    public static StateFolder Choose(string? given)
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return new(given ?? Variable("STATE_DIRECTORY")?.Split(System.IO.Path.PathSeparator)[0] ??
                   System.IO.Path.Combine(Variable("XDG_STATE_HOME") ?? System.IO.Path.Combine(home, ".local", "state"), "pixelbridge"));
    }

    /// <summary>Null if there is none yet.</summary>
    public string? ReadKey()
    {
        try
        {
            return File.ReadAllText(KeyPath).Trim() is { Length: > 0 } key ? key : null;
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    public string ReadOrMakeKey()
    {
        if (ReadKey() is { } key) return key;

        // 100 bits, in letters that are hard to mistake on a phone. A new GUID's bytes come from the system's secure generator, and
        // unlike RandomNumberGenerator it does not load OpenSSL, without which the process would abort.
        var letters = Enumerable.Range(0, 20).Select(_ => "abcdefghijkmnpqrstuvwxyz23456789"[Guid.NewGuid().ToByteArray()[0] % 32]);
        key = string.Join('-', letters.Chunk(5).Select(part => new string(part)));
        Directory.CreateDirectory(path);
        AtomicFile.Write(KeyPath, Encoding.UTF8.GetBytes(key + "\n"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        return key;
    }

    /// <summary>The patch and its sheet go in one file, so that they can only be replaced together.</summary>
    public void SaveLastGood(PatchFile patch, PatchFile? sheet)
    {
        if (LoadLastGood(patch.Name) is var (kept, keptSheet) && patch.IsSameAs(kept) && sheet?.IsSameAs(keptSheet) != false) return;
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            Add(zip, "about.txt", Encoding.UTF8.GetBytes(About(patch.Name)));
            Add(zip, "patch/" + System.IO.Path.GetFileName(patch.Name), patch.Content);
            if (sheet is not null) Add(zip, "sheet/" + System.IO.Path.GetFileName(sheet.Name), sheet.Content);
        }
        Directory.CreateDirectory(path);
        AtomicFile.Write(LastGoodPath, bytes.ToArray());
    }

    /// <summary>Null if there is none, or it is damaged, or it came from another patch file and so may be another show.</summary>
    public (PatchFile Patch, PatchFile? Sheet)? LoadLastGood(string patchPath)
    {
        try
        {
            using ZipArchive zip = ZipFile.OpenRead(LastGoodPath);
            if (Read(zip, "about.txt") is not { } about || Encoding.UTF8.GetString(about.Content) != About(patchPath)) return null;
            return Read(zip, "patch/") is { } patch ? (patch with { Name = patchPath }, Read(zip, "sheet/")) : null;
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Remembers the edit that the running show turned down; null forgets it.</summary>
    public void NoteRejected(PatchResult? edit)
    {
        if (edit is not null) AtomicFile.Write(RejectedPath, Encoding.UTF8.GetBytes(FingerprintOf(edit)));
        else if (File.Exists(RejectedPath)) File.Delete(RejectedPath);
    }

    public bool WasRejected(PatchResult edit) =>
        PatchKeeper.TryRead(RejectedPath) is { } noted && Encoding.UTF8.GetString(noted.Content) == FingerprintOf(edit);

    /// <summary>The last good patch, compiled; null if there is none that can be.</summary>
    public Plan? LastGoodPlan(string patchPath, Target target) => LoadLastGood(patchPath) is var (patch, sheet)
        ? PatchLoader.Load(patch, target, _ => sheet ?? throw new IOException("it was not stored")).Plan
        : null;

    private static string FingerprintOf(PatchResult edit) =>
        $"{Fingerprint.Of(edit.File?.Content)} {Fingerprint.Of(edit.Sheet?.Content)}\n";

    private static string About(string patchPath) => $"{Format}\n{System.IO.Path.GetFullPath(patchPath)}\n";

    private static void Add(ZipArchive zip, string name, byte[] content)
    {
        using Stream entry = zip.CreateEntry(name).Open();
        entry.Write(content);
    }

    private static PatchFile? Read(ZipArchive zip, string prefix)
    {
        ZipArchiveEntry? entry = zip.Entries.FirstOrDefault(each => each.FullName.StartsWith(prefix, StringComparison.Ordinal));
        if (entry is not { Length: <= Limits.FileBytes }) return null;
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return new PatchFile(entry.Name, content);
    }
}
