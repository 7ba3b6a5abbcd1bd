using System.IO.Compression;
using PixelBridge.Patching;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Reloading;

/// <summary>A zip that a user keeps: the patch and its sheet under their own names, and nothing else.</summary>
internal static class Backup
{
    /// <summary>Room for both files unpacked, and for what a laptop adds when it zips a folder.</summary>
    public const int MostBytes = 4 * Limits.FileBytes;

    private const string Remedy = "choose a zip that the page's Download backup made";

    public static byte[] Of(PatchFiles files)
    {
        IEnumerable<PatchFile> present = new[] { files.Patch, files.Sheet }.OfType<PatchFile>();
        return PatchArchive.Zip(present.Select(file => file with { Name = Path.GetFileName(file.Name) }));
    }

    /// <summary>Checks its patch as if it stood at this path. No name in the zip decides where a file goes.</summary>
    /// <exception cref="SetupException">It is not a backup.</exception>
    public static PatchResult Load(byte[] content, string patchPath, Target target)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(content));

            // macOS adds a hidden twin of each file.
            ZipArchiveEntry[] entries = [.. zip.Entries.Where(entry => entry.Name is not ("" or ['.', ..]))];
            PatchFile patch = PatchArchive.Unpack(PatchAmong(entries, patchPath)) with { Name = patchPath };
            return PatchLoader.Load(patch, target, path => SheetAmong(entries, path));
        }
        catch (Exception e) when (e is InvalidDataException or IOException or NotSupportedException)
        {
            throw new SetupException($"The backup cannot be read ({e.Message.TrimEnd('.')}); {Remedy}.");
        }
    }

    private static ZipArchiveEntry PatchAmong(ZipArchiveEntry[] entries, string patchPath)
    {
        if (Named(entries, patchPath) is [var namesake]) return namesake;
        bool wantsSheet = SheetReader.IsSheet(patchPath);
        Func<string, bool> isPatch = wantsSheet ? SheetReader.IsSheet : IsYaml;
        ZipArchiveEntry[] patches = [.. entries.Where(entry => isPatch(entry.Name))];
        string kind = wantsSheet ? ".csv" : ".yaml";
        return patches.Length == 1
            ? patches[0]
            : throw new InvalidDataException($"it holds {Phrases.Count(patches.Length, $"{kind} file")}, not one");
    }

    private static PatchFile SheetAmong(ZipArchiveEntry[] entries, string path) => Named(entries, path) switch
    {
        [var sheet] => PatchArchive.Unpack(sheet) with { Name = path },
        [] => throw new IOException("it is not in the backup"),
        _ => throw new IOException("the backup has several files of that name"),
    };

    private static ZipArchiveEntry[] Named(ZipArchiveEntry[] entries, string path) =>
        [.. entries.Where(entry => entry.Name.Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase))];

    private static bool IsYaml(string name) => Path.GetExtension(name).ToLowerInvariant() is ".yaml" or ".yml";
}
