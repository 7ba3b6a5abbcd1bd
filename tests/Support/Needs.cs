namespace PixelBridge.TestSupport;

/// <summary>
/// What a test needs from the machine. Where it is missing the test skips with the reason, except in CI.
/// </summary>
internal static class Needs
{
    private static bool IsCi => Environment.GetEnvironmentVariable("CI") == "true";

    public static void That(bool present, string what)
    {
        if (present) return;
        Assert.False(IsCi, $"CI must provide {what}.");
        Assert.Skip($"Needs {what}.");
    }

    /// <summary>For a test that publishes, packages, boots a machine or drives a browser, and so is slow.</summary>
    public static void Ci() =>
        Assert.SkipUnless(IsCi, "It publishes, packages, boots or browses, so it runs only with CI=true.");

    public static void Linux() => That(OperatingSystem.IsLinux(), "Linux");

    public static void Root() => That(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "root on Linux");

    /// <summary>The program's full path.</summary>
    public static string Program(string name)
    {
        string searched = Environment.GetEnvironmentVariable("PATH") ?? "";
        string[] folders = [.. searched.Split(Path.PathSeparator), "/usr/sbin", "/sbin"];
        string? path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        That(path is not null, $"the program '{name}'");
        return path!;
    }
}
