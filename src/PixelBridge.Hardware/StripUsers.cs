namespace PixelBridge.Hardware;

/// <summary>
/// Finds a program that is driving strips. spidev lets any number of them open it, and only root can list who has.
/// </summary>
public static class StripUsers
{
    // A little more than the time after which the daemon refreshes an idle strip.
    private static readonly TimeSpan WatchTime = TimeSpan.FromSeconds(1.2);

    /// <summary>Another PixelBridge process that has real pins, or null.</summary>
    public static string? OtherPixelBridge(SystemFiles system) =>
        Processes(system, "run", "test", "verify").FirstOrDefault() is { } id ? $"PixelBridge (process {id})" : null;

    /// <summary>The ids of the other PixelBridge processes that run one of these commands on real pins.</summary>
    internal static IEnumerable<string> Processes(SystemFiles system, params string[] commands)
    {
        foreach (string id in system.ProcessIds())
        {
            if (id == $"{Environment.ProcessId}") continue;
            if (system.Read($"/proc/{id}/cmdline") is not { } call) continue;
            if (DrivesStrips(call.Split('\0'), commands)) yield return id;
        }
    }

    internal static string? Find(SystemFiles system, int bus, Action<TimeSpan> sleep)
    {
        // The daemon is silent while it starts, and on another driver it never shows on the bus, so it is looked for by
        // name too.
        if (OtherPixelBridge(system) is { } other) return other;
        string counter = $"/sys/class/spi_master/spi{bus}/statistics/messages";
        if (system.Read(counter) is not { } before) return null;
        sleep(WatchTime);
        return system.Read(counter) == before ? null : $"A program on SPI bus {bus}";
    }

    private static bool DrivesStrips(string[] call, string[] commands)
    {
        string[] words = Path.GetFileName(call[0]) == "dotnet" ? call[1..] : call;
        if (words is not [var program, var command, ..]) return false;
        bool isPixelBridge = Path.GetFileNameWithoutExtension(program) == "pixelbridge";
        bool leavesPinsAlone = call.Contains("--virtual") || call.Any(word => word.Split('=')[0] == "--capture");
        return isPixelBridge && commands.Contains(command) && !leavesPinsAlone;
    }
}
