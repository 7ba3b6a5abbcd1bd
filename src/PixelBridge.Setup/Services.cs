using PixelBridge.Hardware;

namespace PixelBridge.Setup;

/// <summary>The package's units, as the files of a running systemd show them.</summary>
internal static class Services
{
    public const string Daemon = "pixelbridge.service";
    public const string RootSocket = "pixelbridge-root.socket";

    /// <summary>Root's own, readable by all, and gone at the next boot.</summary>
    public const string RunFolder = "/run/pixelbridge-root";

    private static readonly string[] UnitFolders =
        ["/lib/systemd/system", "/usr/lib/systemd/system", "/etc/systemd/system"];

    /// <summary>False too where systemd is not running.</summary>
    public static bool Has(SystemFiles system, string unit) =>
        Directory.Exists(system.PathOf("/run/systemd/system")) &&
        UnitFolders.Any(folder => File.Exists(system.PathOf($"{folder}/{unit}")));

    public static bool IsDaemonStopped(SystemFiles system)
    {
        if (!Has(system, Daemon) || StripUsers.Processes(system, "run").Any()) return false;
        return string.IsNullOrWhiteSpace(system.Read($"/sys/fs/cgroup/system.slice/{Daemon}/cgroup.procs"));
    }
}
