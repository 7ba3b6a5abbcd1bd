namespace PixelBridge.Hardware.Boot;

/// <summary>
/// The kernel's command line: the first line of cmdline.txt, or /proc/cmdline for the kernel that runs.
/// </summary>
public sealed class KernelArguments(string path, string line)
{
    public string Path => path;

    public IReadOnlyList<string> Words { get; } = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <exception cref="IOException">The message says why not, and what to do.</exception>
    public static KernelArguments Read(SystemFiles system, string path) =>
        new(path, BootConfig.LinesOf(system, path)[0]);

    public static KernelArguments Running(SystemFiles system) =>
        new("/proc/cmdline", system.Read("/proc/cmdline") ?? "");

    /// <summary>The words that set this. To the kernel, a hyphen in a name is an underscore.</summary>
    public IEnumerable<string> Named(string name) => Words.Where(word => word.Split('=')[0].Replace('-', '_') == name);

    /// <summary>The last value given, which is the one that counts.</summary>
    public string? ValueOf(string name) => Named(name).LastOrDefault()?.Split('=', 2).ElementAtOrDefault(1);

    public int? NumberOf(string name) => BootSetting.ParseNumber(ValueOf(name) ?? "");
}
