using PixelBridge.Hardware.Boot;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Hardware;

/// <summary>What the kernel and the firmware say about this machine, in the files under a root folder.</summary>
public sealed class SystemFiles(string root)
{
    public static SystemFiles Local { get; } = new("/");

    /// <summary><see cref="Board.Any"/> where this is no Pi that can run the program.</summary>
    public Board Board
    {
        get
        {
            string[] compatible = Read("/sys/firmware/devicetree/base/compatible")?.Split('\0') ?? [];
            if (compatible.Contains("brcm,bcm2712")) return Board.Pi5;
            if (compatible.Contains("brcm,bcm2711")) return Board.Pi4;
            if (compatible.Contains("raspberrypi,model-zero-2-w")) return Board.Zero2;
            return compatible.Contains("brcm,bcm2837") || compatible.Contains("brcm,bcm2710") ? Board.Pi3 : Board.Any;
        }
    }

    /// <summary>The most bytes that spidev takes in one transfer.</summary>
    public int SpiBufferSize =>
        int.TryParse(Read("/sys/module/spidev/parameters/bufsiz"), out int size) ? size : SpiBuffer.Default;

    /// <summary>Where config.txt and cmdline.txt are. Before Bookworm that was /boot.</summary>
    public string BootFolder => !HasConfig("/boot/firmware") && HasConfig("/boot") ? "/boot" : "/boot/firmware";

    /// <summary>Since the system booted. Null where it does not say.</summary>
    internal TimeSpan? Uptime =>
        double.TryParse(Read("/proc/uptime")?.Split(' ')[0], out double seconds) ? TimeSpan.FromSeconds(seconds) : null;

    public string PathOf(string path) => Path.Join(root, path.TrimStart('/'));

    /// <summary>Null where the file is missing or may not be read.</summary>
    public string? Read(string path)
    {
        try
        {
            return File.ReadAllText(PathOf(path));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    internal IEnumerable<string> ProcessIds()
    {
        var processes = new DirectoryInfo(PathOf("/proc"));
        if (!processes.Exists) return [];
        return processes.EnumerateDirectories().Select(folder => folder.Name).Where(id => id.All(char.IsAsciiDigit));
    }

    private bool HasConfig(string folder) => File.Exists(PathOf($"{folder}/config.txt"));
}
