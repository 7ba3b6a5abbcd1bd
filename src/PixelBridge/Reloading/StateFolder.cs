using System.IO.Compression;
using System.Text;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Reloading;

/// <summary>What the daemon keeps between runs: the web key and the last good patch. See docs/reload.md.</summary>
internal sealed class StateFolder(string root)
{
    /// <summary>Where the packaged service keeps its state.</summary>
    public const string ServicePath = "/var/lib/pixelbridge";

    public const string Remedy = "choose another folder with --state";

    private const string Format = "PixelBridge last good patch, format 1";

    // Hard to mistake for each other on a phone.
    private const string KeyLetters = "abcdefghijkmnpqrstuvwxyz23456789";

    public string Root => root;

    public string KeyPath => Path.Combine(root, "web.key");

    private string LastGoodPath => Path.Combine(root, "last-good.zip");

    private string RejectedPath => Path.Combine(root, "rejected");

    public static StateFolder Choose(string? given)
    {
        if (given is not null) return new StateFolder(given);
        if (Variable("STATE_DIRECTORY") is { } folders) return new StateFolder(folders.Split(Path.PathSeparator)[0]);

        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        string states = Variable("XDG_STATE_HOME") ?? Path.Combine(home, ".local", "state");
        return new StateFolder(Path.Combine(states, "pixelbridge"));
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

        // 100 bits. A new GUID's bytes come from the system's secure generator, and unlike RandomNumberGenerator it
        // does not load OpenSSL, without which the process would abort.
        var letters = Enumerable.Range(0, 20).Select(_ => KeyLetters[Guid.NewGuid().ToByteArray()[0] % 32]);
        key = string.Join('-', letters.Chunk(5).Select(part => new string(part)));
        Directory.CreateDirectory(root);
        AtomicFile.Write(KeyPath, Encoding.UTF8.GetBytes(key + "\n"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        return key;
    }

    /// <summary>The patch and its sheet go in one file, so that they can only be replaced together.</summary>
    public void SaveLastGood(PatchFile patch, PatchFile? sheet)
    {
        bool isKept = LoadLastGood(patch.Name) is var (kept, keptSheet) &&
            patch.IsSameAs(kept) && sheet?.IsSameAs(keptSheet) != false;
        if (isKept) return;

        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            Add(zip, "about.txt", Encoding.UTF8.GetBytes(About(patch.Name)));
            Add(zip, "patch/" + Path.GetFileName(patch.Name), patch.Content);
            if (sheet is not null) Add(zip, "sheet/" + Path.GetFileName(sheet.Name), sheet.Content);
        }
        Directory.CreateDirectory(root);
        AtomicFile.Write(LastGoodPath, bytes.ToArray());
    }

    /// <summary>Null if there is none, it is damaged, or it is of another file and so may be another show.</summary>
    public (PatchFile Patch, PatchFile? Sheet)? LoadLastGood(string patchPath)
    {
        try
        {
            using ZipArchive zip = ZipFile.OpenRead(LastGoodPath);
            if (TextOf(Read(zip, "about.txt")) != About(patchPath)) return null;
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

    public bool WasRejected(PatchResult edit) => TextOf(PatchFiles.TryRead(RejectedPath)) == FingerprintOf(edit);

    /// <summary>The last good patch, compiled; null if there is none that can be.</summary>
    public Plan? LastGoodPlan(string patchPath, Target target)
    {
        if (LoadLastGood(patchPath) is not var (patch, sheet)) return null;
        return PatchLoader.Load(patch, target, _ => sheet ?? throw new IOException("it was not stored")).Plan;
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static string? TextOf(PatchFile? file) => file is null ? null : Encoding.UTF8.GetString(file.Content);

    private static string FingerprintOf(PatchResult edit) =>
        $"{Fingerprint.Of(edit.File?.Content)} {Fingerprint.Of(edit.Sheet?.Content)}\n";

    private static string About(string patchPath) => $"{Format}\n{Path.GetFullPath(patchPath)}\n";

    private static void Add(ZipArchive zip, string name, byte[] content)
    {
        using Stream entry = zip.CreateEntry(name).Open();
        entry.Write(content);
    }

    private static PatchFile? Read(ZipArchive zip, string prefix)
    {
        ZipArchiveEntry? entry =
            zip.Entries.FirstOrDefault(each => each.FullName.StartsWith(prefix, StringComparison.Ordinal));
        if (entry is not { Length: <= Limits.FileBytes }) return null;
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return new PatchFile(entry.Name, content);
    }
}
