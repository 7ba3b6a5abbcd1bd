using PixelBridge.Hardware;

namespace PixelBridge.Commands;

internal static class OtherDaemon
{
    /// <summary>
    /// Whether some <c>pixelbridge run</c> drives real pins. spidev lets two programs write at once, so nothing else would tell.
    /// </summary>
    public static bool IsRunning() => OperatingSystem.IsLinux() && Directory.EnumerateDirectories("/proc")
        .Select(process => SystemFiles.Local.Read($"{process}/cmdline")?.Split('\0') ?? [])
        .Any(words => words is [var program, "run", ..] && Path.GetFileName(program) == "pixelbridge" && !words.Contains("--virtual"));
}
