namespace PixelBridge.EndToEnd.Networks;

/// <summary>The Open Lighting Architecture's daemon as the console.</summary>
public sealed class OlaTests : Venue
{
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

    private string StartOla(string plugin, string deviceName, int universe, string settings) =>
        Ola.Start(Booth, BoothAddress, plugin, deviceName, universe, settings);
}
