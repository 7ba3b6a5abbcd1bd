using System.Text;

namespace PixelBridge.EndToEnd.Image;

/// <summary>The folder on a boot partition, and a node's two folders, for packaging/image/take-over.</summary>
internal sealed class Card : IDisposable
{
    public static readonly string Starter = File.ReadAllText(Repository.PathOf("packaging/image/patch.yaml"));

    private readonly TempFolder _root;

    public Card()
    {
        Needs.Ci();
        Needs.Linux();
        _root = new TempFolder();
        _root.Write("card/README.txt", "");
        _root.Write("etc/patch.yaml", Starter);
        _root.Write("state/unclaimed", "");
    }

    public string Patch => PathOf("etc/patch.yaml");

    public string Result => File.ReadAllText(PathOf("card/result.txt"));

    public string PathOf(string relative) => _root.PathOf(relative);

    public void Put(string name, string text, Encoding? encoding = null) =>
        File.WriteAllText(PathOf($"card/{name}"), text, encoding ?? new UTF8Encoding(false));

    public string[] FilesIn(string folder) =>
    [
        .. Directory.GetFiles(PathOf(folder), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(PathOf(folder), path))
            .Order(StringComparer.Ordinal),
    ];

    public void Boot() => Assert.Equal(0, Run());

    /// <summary>Ends the script, as a power cut would, just before it renames a file for this time.</summary>
    /// <returns>False if it finished first.</returns>
    public bool BootAndCutBeforeRename(int number)
    {
        string count = _root.Write("renames", "");
        string cutter = _root.Write("bin/mv", $"""
            #!/bin/sh
            echo >>'{count}'
            [ "$(wc -l <'{count}')" != {number} ] || kill -KILL "$(cat '{PathOf("pid")}')"
            [ "$(wc -l <'{count}')" = {number} ] || exec /bin/mv "$@"
            """);
        Tool.Run("chmod", "+x", cutter);
        int code = Run();
        File.Delete(cutter);
        return code != 0;
    }

    public void Dispose() => _root.Dispose();

    private int Run()
    {
        string path = $"{PathOf("bin")}:{AppContext.BaseDirectory}:{Environment.GetEnvironmentVariable("PATH")}";
        string script = Repository.PathOf("packaging/image/take-over");
        using var program = new RunningProgram(
            "env", $"PATH={path}", $"TMPDIR={_root.Root}", "sh", "-c", "echo $$ >\"$0\"; exec \"$@\"", PathOf("pid"),
            script, PathOf("card"), PathOf("etc"), PathOf("state"));
        return program.WaitForExit();
    }
}
