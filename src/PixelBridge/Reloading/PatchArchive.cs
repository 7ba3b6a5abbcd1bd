using System.IO.Compression;
using System.Text;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Setup.Verifying.Captures;

namespace PixelBridge.Reloading;

/// <summary>A patch and its sheet in one zip, so that they can only be replaced together.</summary>
/// <param name="About">The text of about.txt: what the zip is, and which file it is a copy of.</param>
internal sealed record PatchArchive(string About, PatchFiles Files)
{
    /// <summary>Null if it is missing or damaged.</summary>
    /// <param name="patchPath">What the patch is called once it is read.</param>
    public static PatchArchive? Read(string path, string patchPath)
    {
        try
        {
            using ZipArchive zip = ZipFile.OpenRead(path);
            if (Find(zip, "about.txt") is not { } about || Find(zip, "patch/") is not { } patch) return null;
            var files = new PatchFiles(patch with { Name = patchPath }, Find(zip, "sheet/"));
            return new PatchArchive(Encoding.UTF8.GetString(about.Content), files);
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static byte[] Zip(IEnumerable<PatchFile> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (PatchFile file in files)
            {
                using Stream entry = zip.CreateEntry(file.Name).Open();
                entry.Write(file.Content);
            }
        }
        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">It is too large or damaged.</exception>
    public static PatchFile Unpack(ZipArchiveEntry entry)
    {
        if (entry.Length is < 0 or > Limits.FileBytes)
            throw new InvalidDataException($"{entry.Name} is past the limit of {Limits.FileBytes} bytes");
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        int length = stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
        if (length < content.Length || Crc32.Append(0, content) != entry.Crc32)
            throw new InvalidDataException($"{entry.Name} is damaged");
        return new PatchFile(entry.Name, content);
    }

    public void Write(string path)
    {
        List<PatchFile> entries = [new("about.txt", Encoding.UTF8.GetBytes(About)), In("patch/", Files.Patch!)];
        if (Files.Sheet is { } sheet) entries.Add(In("sheet/", sheet));
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        AtomicFile.Write(path, Zip(entries));
    }

    private static PatchFile In(string folder, PatchFile file) => file with
    {
        Name = folder + Path.GetFileName(file.Name),
    };

    private static PatchFile? Find(ZipArchive zip, string prefix)
    {
        ZipArchiveEntry? entry =
            zip.Entries.FirstOrDefault(each => each.FullName.StartsWith(prefix, StringComparison.Ordinal));
        return entry is null ? null : Unpack(entry);
    }
}
