namespace PixelBridge.Tests.Remote;

public class ArtAddressTests : DeskTest
{
    private const string Patch = """
        name: Main stage left truss
        input: { remote: edit, artnet_offset: -1, show_channel: 9/1 }
        outputs:
          - gpio: 10
            chip: sk6812
            segments:
              - { address: 1/1, pixels: 1, master: 9/2 }
              - { pixels: 200 }
              - { address: 4/11, pixels: 1 }
        """;

    [Theory]
    [InlineData(1, 1, "address: 1/1", "address: 2/1")]
    [InlineData(3, 0x122, "4/11", "291/11")]
    [InlineData(4, 19, " 9/", " 20/")]
    public async Task APortTakesAllThatIsOnItsUniverseAlong(int bindIndex, int portAddress, string old, string moved)
    {
        await Start(Patch);
        Assert.True(Readdress(RdmPackets.Readdress(bindIndex, portAddress)), Daemon.Log);
        Assert.Equal(Patch.Replace(old, moved), await Saved());
    }

    [Theory]
    [InlineData(2, 6, "runs on into universe 2; move universe 1 instead")]
    [InlineData(1, 2, "uses universe 4 already")]
    [InlineData(3, 8, "uses universe 9 already")]
    public async Task PortsAreNeverTornOrJoined(int bindIndex, int portAddress, string why)
    {
        await Start(Patch);
        Assert.False(Readdress(RdmPackets.Readdress(bindIndex, portAddress)));
        Assert.Equal(Patch, await Saved());
        Assert.Contains(why, Daemon.Log);
    }

    [Fact]
    public async Task ZerosAndWhatTheConsoleWasShownChangeNothing()
    {
        await Start(Patch);
        Readdress(Packets.ArtNet(0x6000, new byte[95]));
        Readdress(RdmPackets.Readdress(3, portAddress: 3, "Main stage truss", "Main stage left truss"));
        Readdress(RdmPackets.Readdress(200, portAddress: 77));
        Assert.Equal(Patch, await Saved());
        Assert.DoesNotContain("console", Daemon.Log);
    }

    [Theory]
    [InlineData("Short", "Long", "Long")]
    [InlineData("Short", "Main stage left truss", "Short")]
    public async Task EitherNameRenamesTheNode(string shortName, string longName, string expected)
    {
        await Start(Patch);
        Readdress(RdmPackets.Readdress(1, portAddress: null, shortName, longName));
        Assert.Equal(Patch.Replace("Main stage left truss", expected), await Saved());
    }
}
