namespace PixelBridge.Hardware;

/// <summary>Finds a program that is driving strips. spidev lets any number of them open it, and only root can list who has.</summary>
public static class StripUsers
{
    // A little more than the time after which the daemon refreshes an idle strip.
    private static readonly TimeSpan Watch = TimeSpan.FromSeconds(1.2);

    /// <summary>Another PixelBridge process that has real pins, or null.</summary>
    public static string? OtherPixelBridge(SystemFiles system)
    {
        var processes = new DirectoryInfo(system.PathOf("/proc"));
        foreach (string id in processes.Exists ? processes.EnumerateDirectories().Select(folder => folder.Name) : [])
        {
            bool isOther = id.All(char.IsAsciiDigit) && id != $"{Environment.ProcessId}";
            if (isOther && system.Read($"/proc/{id}/cmdline") is { } call && DrivesStrips(call.Split('\0')))
                return $"PixelBridge (process {id})";
        }
        return null;
    }

    internal static string? Find(SystemFiles system, int bus, Action<TimeSpan> sleep)
    {
        // The daemon is silent while it starts, and on another driver it never shows on the bus, so it is looked for by name too.
        if (OtherPixelBridge(system) is { } other) return other;
        string counter = $"/sys/class/spi_master/spi{bus}/statistics/messages";
        if (system.Read(counter) is not { } before) return null;
        sleep(Watch);
        return system.Read(counter) == before ? null : $"A program on SPI bus {bus}";
    }

    private static bool DrivesStrips(string[] call) =>
        (Path.GetFileName(call[0]) == "dotnet" ? call[1..] : call) is [var program, "run" or "test", ..] &&
        Path.GetFileNameWithoutExtension(program) == "pixelbridge" && !call.Contains("--virtual");
}
