using System.Text;
using System.Text.RegularExpressions;
using PixelBridge.Commands;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;
using PixelBridge.Setup;
using PixelBridge.Setup.Mending;
using PixelBridge.Tests.Hardware.Boot;

namespace PixelBridge.Tests.Setup;

/// <summary>The files of a freshly installed Pi, and an owner who does just what doctor prints.</summary>
internal sealed partial class MadeUpPi : IDisposable
{
    public const string Config = "boot/firmware/config.txt";
    public const string Cmdline = "boot/firmware/cmdline.txt";
    public const string ShippedOverlay = "usr/share/pixelbridge/pixelbridge-dpi.dtbo";
    public const string BootOverlay = "boot/firmware/overlays/pixelbridge-dpi.dtbo";
    public const uint Video = 44;
    public const uint Gpio = 993;
    public const uint Spi = 989;
    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    public const UnixFileMode OwnerAndGroup = OwnerOnly | UnixFileMode.GroupRead | UnixFileMode.GroupWrite;

    // It ends inside a section for another model, where added lines would do nothing.
    private const string StockConfig = """
        #dtparam=i2c_arm=on
        #dtparam=spi=on
        dtparam=audio=on
        dtoverlay=vc4-kms-v3d

        [cm4]
        otg_mode=1
        [cm5]
        dtoverlay=dwc2,dr_mode=host

        """;

    private const string Users = """
        root:x:0:0::/root:/bin/sh
        pi:x:1000:1000::/home/pi:/bin/sh
        pixelbridge:x:105:110::/:/bin/false

        """;

    private static readonly Dictionary<string, (string Compatible, string Revision)> Boards = new()
    {
        ["pi3"] = ("raspberrypi,3-model-b-plus\0brcm,bcm2837\0", "a020d3"),
        ["zero2"] = ("raspberrypi,model-zero-2-w\0brcm,bcm2837\0", "902120"),
        ["pi4"] = ("raspberrypi,4-model-b\0brcm,bcm2711\0", "c03114"),
        ["cm4"] = ("raspberrypi,4-compute-module\0brcm,bcm2711\0", "b03140"),
        ["pi5"] = ("raspberrypi,5-model-b\0brcm,bcm2712\0", "d04170"),
        ["pc"] = ("", ""),
    };

    /// <param name="lines">For config.txt, under [all] and after what it comes with.</param>
    public MadeUpPi(string board, string lines = "")
    {
        Files.Write("sys/firmware/devicetree/base/compatible", Boards[board].Compatible);
        Files.Write("proc/cpuinfo", $"Revision\t: {Boards[board].Revision}\nSerial\t\t: 100000003d1d1c36\n");
        Files.Write(Config, StockConfig + (lines == "" ? "" : $"[all]\n{lines}\n"));
        Files.Write(Cmdline, "console=serial0,115200 console=tty1 root=PARTUUID=1a2b3c4d-02 rootwait\n");
        Files.Write(ShippedOverlay, "");
        Files.Write(BootOverlay, "");
        Files.Write("etc/passwd", Users);
        Files.Write("etc/group", $"root:x:0:\nvideo:x:{Video}:pi\ngpio:x:{Gpio}:pi\nspi:x:{Spi}:pi\n");
        Files.Write("sys/class/hwmon/hwmon0/name", "cpu_thermal\n");
        Files.Write("sys/class/hwmon/hwmon1/name", "rpi_volt\n");
        Files.Write("sys/class/hwmon/hwmon1/in0_lcrit_alarm", "0\n");
        if (board == "pi5") Devices["/dev/pio0"] = new(0, Gpio, OwnerAndGroup);
        Reboot();
    }

    public TempFolder Files { get; } = new();

    public SystemFiles System => new(Files.Root);

    public Machine Machine => new(System, "pi", OwnerOf);

    public Dictionary<string, FileOwner> Devices { get; } = [];

    public string Read(string file) => File.ReadAllText(Files.PathOf(file));

    /// <summary>Writes the patch, and returns its path.</summary>
    /// <param name="outputs">The keys of each output, apart from chip and address.</param>
    public string Patch(params string[] outputs) =>
        Files.Write("patch.yaml", "outputs:\n" + string.Concat(outputs.Select(OutputLine)));

    public Checkup Examine(params string[] outputs) => new(Machine, Patch(outputs), "stage");

    /// <summary>Every file of the boot partition, byte for byte.</summary>
    public string BootFiles()
    {
        string[] paths = Directory.GetFiles(Files.PathOf("boot"), "*", SearchOption.AllDirectories);
        var files = paths.Order().Select(path => $"{path}:{Encoding.Latin1.GetString(File.ReadAllBytes(path))}");
        return string.Concat(files);
    }

    /// <summary>Has systemd running, with these units installed.</summary>
    public void Install(params string[] units)
    {
        Directory.CreateDirectory(Files.PathOf("run/systemd/system"));
        foreach (string unit in units) Files.Write($"lib/systemd/system/{unit}", "");
    }

    public (int Code, string Said) Doctor(params string[] outputs)
    {
        using var output = new StringWriter { NewLine = "\n" };
        return (DoctorCommand.Run(Machine, Patch(outputs), "stage", output), output.ToString());
    }

    /// <summary>
    /// Asserts that doctor finds problems and that one round of its advice ends them. Returns the advice.
    /// </summary>
    public string Cure(params string[] outputs)
    {
        var (code, advice) = Doctor(outputs);
        Assert.True(code == 1, advice);
        foreach (Match step in Step().Matches(advice))
            Follow(step.Groups[1].Value, [.. step.Groups[2].Captures.Select(line => line.Value)]);

        var (after, said) = Doctor(outputs);
        Assert.True(after == 0, $"{advice}\nAnd after following that:\n{said}");
        return advice;
    }

    /// <summary>Makes the devices that plain lines of config.txt ask for.</summary>
    public void Reboot()
    {
        string config = System.Read($"{System.BootFolder}/config.txt")!;
        string cmdline = System.Read($"{System.BootFolder}/cmdline.txt")!;
        Files.Write("proc/cmdline", cmdline);
        var run = new DirectoryInfo(System.PathOf(Services.RunFolder));
        if (run.Exists) run.Delete(recursive: true);
        Match size = BufferSize().Match(cmdline);
        Files.Write("sys/module/spidev/parameters/bufsiz", size.Success ? size.Groups[1].Value : "4096");
        foreach (Match bus in SpiLine().Matches(config))
        {
            string number = bus.Groups[1].Success ? bus.Groups[1].Value : "0";
            Devices[$"/dev/spidev{number}.0"] = new(0, Spi, OwnerAndGroup);
        }
        if (!DpiLine().IsMatch(config)) return;
        Files.Write("sys/class/drm/card1-DPI-1/status", "connected\n");
        Devices["/dev/dri/card1"] = new(0, Video, OwnerAndGroup);
    }

    /// <summary>Gives the Pi a device tree, and a boot that was after or before the last edit to its files.</summary>
    public MadeUpTree Booted(bool editedSinceBoot = false)
    {
        DateTimeOffset booted = DateTimeOffset.UtcNow.AddHours(editedSinceBoot ? -1 : 1);
        Files.Write("proc/stat", $"ctxt 1\nbtime {booted.ToUnixTimeSeconds()}\nprocesses 1\n");
        return new MadeUpTree(Files);
    }

    public void Dispose() => Files.Dispose();

    private static string OutputLine(string keys, int index)
    {
        string pixels = keys.Contains("pixels") ? "" : "pixels: 50, ";
        return $"  - {{ chip: sk6812, address: {1 + 20 * index}/1, {pixels}{keys} }}\n";
    }

    private FileOwner? OwnerOf(string path) =>
        Devices.FirstOrDefault(device => System.PathOf(device.Key) == path).Value;

    private void Follow(string instruction, string[] lines)
    {
        if (instruction == "Run")
        {
            Array.ForEach(lines, Run);
            return;
        }

        string file = FileName().Match(instruction).Groups[1].Value;
        List<string> text = [.. Read(file).Split('\n')];
        string? digits = instruction.Split(' ').LastOrDefault(word => word.All(char.IsDigit));
        int at = int.TryParse(digits, out int number) ? number - 1 : 0;
        bool removesWords = instruction.EndsWith("remove", StringComparison.Ordinal);
        if (instruction.Contains("put a #")) Assert.Equal(text[at].Trim(), lines.Single());
        if (instruction.StartsWith("At the end", StringComparison.Ordinal)) text.AddRange([.. lines, ""]);
        else if (instruction.Contains("change line")) text[at] = lines.Single();
        else if (instruction.Contains("put a #")) text[at] = "#" + text[at];
        else if (removesWords) text[0] = string.Join(' ', text[0].Split(' ').Except(lines));
        else text[0] += " " + lines.Single();
        Files.Write(file, string.Join('\n', text));
    }

    private void Run(string command)
    {
        switch (command.Split(' '))
        {
            case ["sudo", "reboot"]:
                Reboot();
                break;
            case ["sudo", "cp", var source, var copy]:
                File.Copy(System.PathOf(source), System.PathOf(copy));
                break;
            case ["sudo", "groupadd", "--system", var group]:
                File.AppendAllText(Files.PathOf("etc/group"), $"{group}:x:{(group == "spi" ? Spi : Gpio)}:\n");
                break;
            case ["sudo", "usermod", "-aG", var group, var user]:
                Files.Write("etc/group", Regex.Replace(Read("etc/group"), $"(?m)^{group}:.*$", $"$0,{user}"));
                break;
            case ["sudo", "systemctl", "set-default", var target]:
                string link = Files.PathOf("etc/systemd/system/default.target");
                File.CreateSymbolicLink(link, $"/lib/systemd/system/{target}");
                break;
            case ["echo", "'SUBSYSTEM==\"*-pio\",", "GROUP=\"gpio\",", "MODE=\"0660\"'", "|", "sudo", "tee", _]:
            case ["sudo", "rpi-eeprom-update", "-a"]:
                Devices["/dev/pio0"] = new(0, Gpio, OwnerAndGroup);
                break;
            default:
                string[] harmless = ["sudo systemctl restart pixelbridge", "sudo apt update && sudo apt full-upgrade"];
                Assert.Contains(command, harmless);
                break;
        }
    }

    [GeneratedRegex(@"(?m)^(\S.*):\n(?:    (.*)\n)+")]
    private static partial Regex Step();

    [GeneratedRegex(@" /(\S+),")]
    private static partial Regex FileName();

    [GeneratedRegex(@"spidev\.bufsiz=(\d+)", RegexOptions.RightToLeft)]
    private static partial Regex BufferSize();

    [GeneratedRegex(@"(?m)^(?:dtparam=(?:.*,)?spi=on|dtoverlay=spi(\d)-\dcs)")]
    private static partial Regex SpiLine();

    [GeneratedRegex("(?m)^dtoverlay=(vc4-kms-dpi-generic|pixelbridge-dpi)")]
    private static partial Regex DpiLine();
}
