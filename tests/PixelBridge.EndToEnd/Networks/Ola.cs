using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Networks;

/// <summary>The Open Lighting Architecture's daemon, with just one plugin.</summary>
internal static class Ola
{
    // A plugin without a file is on, and some of them would look for USB and serial hardware.
    private static readonly string[] Plugins =
    [
        "artnet", "dummy", "e131", "espnet", "ftdidmx", "gpio", "karate", "kinet", "milinst", "nanoleaf", "opendmx",
        "openpixelcontrol", "osc", "pathport", "renard", "sandnet", "shownet", "spi", "spidmx", "stageprofi",
        "uartdmx", "usbdmx", "usbserial",
    ];

    /// <summary>
    /// Patches the universe to the first output of the plugin's device, and returns the device's number.
    /// </summary>
    public static string Start(
        Host booth, string address, string plugin, string deviceName, int universe, string settings)
    {
        string olad = Needs.Program("olad");
        TempFolder folder = booth.Own(new TempFolder());
        string enabled = $"enabled = true\nip = {address}\n{settings}\n";
        foreach (string each in Plugins)
            folder.Write($"ola-{each}.conf", each == plugin ? enabled : "enabled = false\n");

        // It refuses to run as root.
        Tool.Run("chown", "-R", "65534", folder.Root);
        RunningProgram daemon = booth.Start(
            "setpriv", "--reuid=65534", "--regid=65534", "--clear-groups",
            olad, "--config-dir", folder.Root, "--no-http", "--no-register-with-dns-sd");

        // A client that finds no daemon on port 9010 starts one of its own.
        Eventually.True(() => booth.Run("cat", "/proc/net/tcp").Contains(":2332 "), () => daemon.Said);
        Match FindDevice() => Regex.Match(booth.Run("ola_dev_info"), $@"Device (\d+): {deviceName}");
        Eventually.True(() => FindDevice().Success, () => daemon.Said);
        Match device = FindDevice();
        Assert.Single(Regex.Matches(booth.Run("ola_dev_info"), "Device [0-9]+:"));
        booth.Run("ola_patch", "--device", device.Groups[1].Value, "--port", "0", "--universe", $"{universe}");
        return device.Groups[1].Value;
    }
}
