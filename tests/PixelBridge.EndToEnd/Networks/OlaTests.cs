using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Networks;

/// <summary>The Open Lighting Architecture's daemon as the console.</summary>
public sealed class OlaTests : Venue
{
    // A plugin without a file is on, and some of them would look for USB and serial hardware.
    private static readonly string[] Plugins =
    [
        "artnet", "dummy", "e131", "espnet", "ftdidmx", "gpio", "karate", "kinet", "milinst", "nanoleaf", "opendmx",
        "openpixelcontrol", "osc", "pathport", "renard", "sandnet", "shownet", "spi", "spidmx", "stageprofi",
        "uartdmx", "usbdmx", "usbserial",
    ];

    [Theory]
    [InlineData("0.46")]
    [InlineData("0.2")]
    public void ItsSacnLightsTheStripAsRatifiedAndAsDraft(string revision)
    {
        Cable();
        PixelNode node = StartNode(300);
        StartOla("e131", "E1.31", 300, $"revision = {revision}");

        node.WaitUntilShowing([10, 20, 30], () => Stream(300, "10,20,30"));
        node.Program.WaitUntilSaid($"at {BoothAddress} appeared on universe 300 at priority 100");
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    public void ItDiscoversTheNodeAndSendsItArtNet(int net, int subnet)
    {
        int portAddress = net * 256 + subnet * 16 + 7;
        Cable();
        PixelNode node = StartNode(1, 2, 3, 4, portAddress);

        // Told not to broadcast, it sends only to a node that lists the port-address, which here is in the second
        // reply.
        string device = StartOla("artnet", "ArtNet", 7, $"always_broadcast = false\nnet = {net}\nsubnet = {subnet}");
        Eventually.Equal(PiAddress, () => Booth.Run("ola_artnet", "--device", device, "--universe", "7").Trim());
        node.WaitUntilShowing([.. new byte[12], 10, 20, 30], () => Stream(7, "10,20,30"));
        node.Program.WaitUntilSaid($"Art-Net source at {BoothAddress} appeared on universe {portAddress}");
    }

    private void Stream(int universe, string levels) =>
        Booth.Run("ola_streaming_client", "--universe", $"{universe}", "--dmx", levels);

    /// <summary>
    /// Patches the universe to the first output of the plugin's device, and returns the device's number.
    /// </summary>
    private string StartOla(string plugin, string deviceName, int universe, string settings)
    {
        string olad = Needs.Program("olad");
        TempFolder folder = Booth.Own(new TempFolder());
        string enabled = $"enabled = true\nip = {BoothAddress}\n{settings}\n";
        foreach (string each in Plugins)
            folder.Write($"ola-{each}.conf", each == plugin ? enabled : "enabled = false\n");

        // It refuses to run as root.
        Tool.Run("chown", "-R", "65534", folder.Root);
        RunningProgram daemon = Booth.Start(
            "setpriv", "--reuid=65534", "--regid=65534", "--clear-groups",
            olad, "--config-dir", folder.Root, "--no-http", "--no-register-with-dns-sd");

        // A client that finds no daemon on port 9010 starts one of its own.
        Eventually.True(() => Booth.Run("cat", "/proc/net/tcp").Contains(":2332 "), () => daemon.Said);
        Match FindDevice() => Regex.Match(Booth.Run("ola_dev_info"), $@"Device (\d+): {deviceName}");
        Eventually.True(() => FindDevice().Success, () => daemon.Said);
        Match device = FindDevice();
        Assert.Single(Regex.Matches(Booth.Run("ola_dev_info"), "Device [0-9]+:"));
        Booth.Run("ola_patch", "--device", device.Groups[1].Value, "--port", "0", "--universe", $"{universe}");
        return device.Groups[1].Value;
    }
}
