using System.Text;
using System.Text.RegularExpressions;
using PixelBridge.Hardware;

namespace PixelBridge.Setup.Networking;

/// <summary>The Pi's name, and the files that must agree with it.</summary>
internal static partial class HostName
{
    private const string OwnAddress = "127.0.1.1";
    private const string Mark = " # set by PixelBridge";
    private const string CloudSettings = "/etc/cloud/cloud.cfg.d";

    // Raspberry Pi Imager has cloud-init write /etc/hosts at each boot, from this template and the first name.
    private static readonly string[] HostsFiles = ["/etc/hosts", "/etc/cloud/templates/hosts.debian.tmpl"];

    /// <summary>As it is now, without any domain. Null away from Linux.</summary>
    public static string? Of(SystemFiles system) => system.Read("/proc/sys/kernel/hostname")?.Trim().Split('.')[0];

    /// <summary>What is wrong with it, with the remedy; null if nothing is.</summary>
    public static string? Mistake(string name)
    {
        bool isTaken = name.Equals("localhost", StringComparison.OrdinalIgnoreCase) || name.All(char.IsAsciiDigit);
        if (Label().IsMatch(name) && !isTaken) return null;
        return "A host name has up to 63 letters, digits and inner hyphens, and is neither a number nor 'localhost'; " +
               "use one such as truss-1.";
    }

    public static void Set(string name, SystemFiles system, Programs programs)
    {
        string? old = Of(system);
        new NetworkManager(programs).SetHostName(name);
        try
        {
            if (Directory.Exists(system.PathOf(CloudSettings)))
                Write(system, $"{CloudSettings}/99-pixelbridge.cfg", "preserve_hostname: true\n");
            foreach (string path in HostsFiles)
            {
                if (system.Read(path) is { } hosts) Write(system, path, Renamed(hosts, old, name));
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new ChangeException($"The name is set, but /etc could not be made to agree: {e.Message}");
        }

        // Avahi goes on announcing the name that it started with.
        const string Avahi = "avahi-daemon.service";
        if (Services.Has(system, Avahi)) programs.Run(["systemctl", "--no-block", "try-restart", Avahi]);
    }

    private static void Write(SystemFiles system, string path, string text) =>
        AtomicFile.Write(system.PathOf(path), Encoding.UTF8.GetBytes(text));

    private static string Renamed(string hosts, string? old, string name)
    {
        bool isNamed = false;
        string Rename(Match word)
        {
            if (word.Value != old && word.Value != name) return word.Value;
            isNamed = true;
            return name;
        }

        List<string> lines =
        [
            .. from line in hosts.TrimEnd('\n').Split('\n')
               where !line.EndsWith(Mark, StringComparison.Ordinal)
               select line.StartsWith(OwnAddress, StringComparison.Ordinal) ? Names().Replace(line, Rename) : line,
        ];
        if (!isNamed) lines.Add($"{OwnAddress}\t{name}{Mark}");
        return string.Join('\n', lines) + "\n";
    }

    // RFC 1123, section 2.1.
    [GeneratedRegex(@"^[A-Za-z0-9]([A-Za-z0-9-]{0,61}[A-Za-z0-9])?\z")]
    private static partial Regex Label();

    // The first label of each name.
    [GeneratedRegex(@"(?<=\s)[^\s.]+")]
    private static partial Regex Names();
}
