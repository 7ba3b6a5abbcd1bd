using System.Net;
using System.Text;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Reloading;

/// <summary>What the daemon keeps between runs: the web key, the patches that ran, shows. See development.md.</summary>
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

    public string HistoryPath => Path.Combine(root, "history");

    public string ShowsPath => Path.Combine(root, "shows");

    public string DevicesPath => Path.Combine(root, "rdm-devices");

    /// <summary>Only the card image leaves this mark, which lets a visitor choose the key.</summary>
    public bool IsUnclaimed => File.Exists(UnclaimedPath);

    private string UnclaimedPath => Path.Combine(root, "unclaimed");

    private string PageAddressPath => Path.Combine(root, "page-address");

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
        SaveKey(key);
        return key;
    }

    public void SaveKey(string key)
    {
        Directory.CreateDirectory(root);
        AtomicFile.Write(KeyPath, Encoding.UTF8.GetBytes(key + "\n"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
    }

    public void EndUnclaimed()
    {
        if (IsUnclaimed) File.Delete(UnclaimedPath);
    }

    /// <summary>Null for off. Loopback if it has never been served.</summary>
    public IPEndPoint? LastPageAddress()
    {
        string text = TextOf(PatchFiles.TryRead(PageAddressPath))?.Trim() ?? "";
        return ListenAddress.TryParse(text, out IPEndPoint? address) ? address : ListenAddress.Default;
    }

    /// <param name="address">Null for off.</param>
    public void NotePageAddress(IPEndPoint? address)
    {
        if (Equals(address, LastPageAddress())) return;
        Directory.CreateDirectory(root);
        AtomicFile.Write(PageAddressPath, Encoding.UTF8.GetBytes($"{address?.ToString() ?? "off"}\n"));
    }

    public void SaveLastGood(PatchFile patch, PatchFile? sheet)
    {
        var files = new PatchFiles(patch, sheet);
        if (LoadLastGood(patch.Name)?.IsSameAs(files) == true) return;
        new PatchArchive(About(patch.Name), files).Write(LastGoodPath);
    }

    /// <summary>Null if there is none, it is damaged, or it is of another file and so may be another show.</summary>
    public PatchFiles? LoadLastGood(string patchPath)
    {
        PatchArchive? archive = PatchArchive.Read(LastGoodPath, patchPath);
        return archive?.About == About(patchPath) ? archive.Files : null;
    }

    /// <summary>Remembers the edit that the running show turned down; null forgets it.</summary>
    public void NoteRejected(PatchResult? edit)
    {
        if (edit is not null) AtomicFile.Write(RejectedPath, Encoding.UTF8.GetBytes(FingerprintOf(edit)));
        else if (File.Exists(RejectedPath)) File.Delete(RejectedPath);
    }

    public bool WasRejected(PatchResult edit) => TextOf(PatchFiles.TryRead(RejectedPath)) == FingerprintOf(edit);

    /// <summary>The last good patch, compiled; null if there is none that can be.</summary>
    public Plan? LastGoodPlan(string patchPath, Target target) => LoadLastGood(patchPath)?.Load(target).Plan;

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static string? TextOf(PatchFile? file) => file is null ? null : Encoding.UTF8.GetString(file.Content);

    private static string FingerprintOf(PatchResult edit) =>
        $"{Fingerprint.Of(edit.File?.Content)} {Fingerprint.Of(edit.Sheet?.Content)}\n";

    private static string About(string patchPath) => $"{Format}\n{Path.GetFullPath(patchPath)}\n";
}
