namespace PixelBridge.EndToEnd.Compatibility;

/// <summary>The files that were recorded from release 1.0.0.</summary>
internal static class Release
{
    public static readonly string Folder = Repository.PathOf("tests/PixelBridge.EndToEnd/Compatibility/Release1.0.0");

    public static string PathOf(string relative) => Path.Combine(Folder, relative);

    public static string Text(string relative) => File.ReadAllText(PathOf(relative));

    public static string[] Lines(string relative)
    {
        string[] lines = File.ReadAllLines(PathOf(relative));
        Assert.NotEmpty(lines);
        return lines;
    }

    /// <summary>Fails unless every line of the recorded file is among today's. Today may have more.</summary>
    public static void AssertKept(string relative, IEnumerable<string> today)
    {
        string[] lost = [.. Lines(relative).Except(today)];
        Assert.True(lost.Length == 0, $"Lost from {relative}:\n{string.Join('\n', lost)}");
    }
}
