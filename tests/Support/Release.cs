using System.IO.Compression;

namespace PixelBridge.TestSupport;

/// <summary>The files that were recorded from each release. A later one's folder holds only what it added.</summary>
internal static class Release
{
    public static readonly string First = FolderOf("1.0.0");

    private static readonly string[] Folders = [First, FolderOf("1.1.0")];

    /// <summary>From the earliest release that has it.</summary>
    public static string PathOf(string relative) => PathsOf(relative).First();

    public static string Text(string relative) => File.ReadAllText(PathOf(relative));

    /// <summary>Those of all releases.</summary>
    public static string[] Lines(string relative)
    {
        string[] lines = [.. PathsOf(relative).SelectMany(File.ReadAllLines)];
        Assert.NotEmpty(lines);
        return lines;
    }

    /// <summary>Those of all releases.</summary>
    public static IEnumerable<string> FileNamesIn(string relative) =>
        PathsOf(relative).SelectMany(folder => new DirectoryInfo(folder).GetFiles()).Select(file => file.Name);

    /// <summary>Fails unless every line of the recorded file is among today's. Today may have more.</summary>
    public static void AssertKept(string relative, IEnumerable<string> today)
    {
        string[] lost = [.. Lines(relative).Except(today)];
        Assert.True(lost.Length == 0, $"Lost from {relative}:\n{string.Join('\n', lost)}");
    }

    /// <summary>A stored patch counts only for the file that it names, so this names a test's own.</summary>
    public static void PointArchiveAt(string archive, string patchPath)
    {
        using ZipArchive zip = ZipFile.Open(archive, ZipArchiveMode.Update);
        using Stream about = zip.GetEntry("about.txt")!.Open();
        using var reader = new StreamReader(about);
        string text = reader.ReadToEnd().Replace("/etc/pixelbridge/patch.yaml", patchPath, StringComparison.Ordinal);
        about.SetLength(0);
        using var writer = new StreamWriter(about);
        writer.Write(text);
    }

    private static string FolderOf(string version) =>
        Repository.PathOf($"tests/PixelBridge.EndToEnd/Compatibility/Release{version}");

    private static IEnumerable<string> PathsOf(string relative) =>
        Folders.Select(folder => Path.Combine(folder, relative)).Where(Path.Exists);
}
