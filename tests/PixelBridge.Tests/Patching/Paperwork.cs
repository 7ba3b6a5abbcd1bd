using PixelBridge.Patching;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Tests.Patching;

/// <summary>Imports sheets and workbooks.</summary>
internal static class Paperwork
{
    public static ImportResult Import(string text) => PaperworkImport.Read(Patches.File("rig.txt", text));

    public static ImportResult Import(PatchFile file) => PaperworkImport.Read(file);

    public static Plan Plan(this ImportResult result)
    {
        Assert.True(result.Yaml is not null, string.Join('\n', result.Problems));
        return Patches.Yaml(result.Yaml).Loaded();
    }

    /// <summary>One of its problems starts as given after the file's name, and has the other parts in it.</summary>
    public static void Mentions(this ImportResult result, string start, params string[] parts)
    {
        string[] said = [.. result.Problems.Select(problem => $"{problem}"[(problem.Place.File.Length + 1)..])];
        bool Fits(string line) => line.StartsWith(start, StringComparison.Ordinal) && parts.All(line.Contains);
        Assert.True(said.Any(Fits), string.Join('\n', said));
        Assert.Equal(result.Problems.Any(problem => problem.Severity == Severity.Error), result.Yaml is null);
    }
}
