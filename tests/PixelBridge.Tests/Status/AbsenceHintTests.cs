using System.Net;
using PixelBridge.Dmx;
using PixelBridge.Network;
using PixelBridge.Status;
using PixelBridge.Tests.Engine;
using static PixelBridge.Tests.Status.HintChecks;

namespace PixelBridge.Tests.Status;

public class AbsenceHintTests
{
    private const string IsPatched = "is arriving from 10.0.0.1 but is not patched; universe";
    private const string Dark = "is. Nothing arrives for universe";

    [Theory]
    [InlineData(1, 0, $"Art-Net universe 0 {IsPatched} 1 {Dark} 1 (output gpio10). Set artnet_offset: -1.")]
    [InlineData(3, 0, $"Art-Net universe 0 {IsPatched} 1 {Dark} 3 (output gpio10). Set artnet_offset: -1.")]
    [InlineData(3, 2, $"Art-Net universe 4 {IsPatched} 3 {Dark} 1 (output gpio10). Set artnet_offset: 1.")]
    [InlineData(
        2, 40,
        "Art-Net is arriving from 10.0.0.1 for universes 40-41, " +
        "but the patch uses universes 1-2 (output gpio10). Change one of them.")]
    public void ExplainsTheWrongUniverse(int universes, int firstSent, string expected)
    {
        void Send(Desk desk)
        {
            foreach (int portAddress in Enumerable.Range(firstSent, universes)) desk.ArtDmx([9], portAddress);
        }

        Assert.Equal([expected], After(FakeShow.Patch($"pixels: {170 * universes}"), Send));
    }

    [Fact]
    public void ExplainsADdpOffset() =>
        Says("Set ddp_offset: 3000", FakeShow.Patch(input: "protocols: [ddp]"), desk => desk.Ddp(3000, [1]));

    [Fact]
    public void DoesNotOfferADdpOffsetThatADdpByteWouldOverride()
    {
        const string Expected = "at byte 3000, outside the patch, which starts at ddp_byte: 30. Change one of them.";
        Says(Expected, FakeShow.Patch("pixels: 1, ddp_byte: 30", "protocols: [ddp]"), desk => desk.Ddp(3000, [1]));
    }

    [Fact]
    public void SaysWhenNothingArrivesAndWhereTheNodeIs()
    {
        var show = new FakeShow(FakeShow.Patch());
        Assert.Equal(
            "Nothing is arriving for universe 1 (output gpio10). Check that the console sends that by sACN or " +
            "Art-Net, that it is in this node's subnet, and the cable. " +
            "This node is at 10.0.0.2 (eth0, mask 255.255.255.0).",
            HintAt("10.0.0.2", 24, show));
        Assert.EndsWith("no network address. Check the cable.", Assert.Single(Hints.For(show.Snapshot())));
        NodeSnapshot node = show.Snapshot() with { AbsentInterface = "eht0" };
        Assert.Contains("no interface 'eht0'", Assert.Single(Hints.For(node)));
    }

    [Fact]
    public void NamesOnlyTheStripsWhoseUniversesAreMissing()
    {
        const string Patch = """
            outputs:
              - { name: truss, gpio: 10, driver: spi, chip: sk6812, address: 1/1, pixels: 1 }
              - { name: floor, gpio: 20, driver: spi, chip: sk6812, address: 2/1, pixels: 171 }
            """;
        Says("Nothing is arriving for universes 2-3 (output floor),", Patch, desk => desk.Sacn([1]));
    }

    [Fact]
    public void SaysWhenOnlyPreviewDataArrives() =>
        Says("out of blind", FakeShow.Patch(), desk => desk.Level(9, options: Packets.Preview));

    [Theory]
    [InlineData(7, "sACN source 'Front of house' at 10.0.0.1 sends universe 7, but the patch uses universe 1 (output")]
    [InlineData(1, "sACN source 'Front of house' at 10.0.0.1 says that it sends universe 1, but nothing is arriving")]
    public void ReadsADesksListOfUniversesAndRemembersItOverOneLostList(int listed, string expected)
    {
        var show = new FakeShow(FakeShow.Patch());
        show.Receive(Protocol.Sacn, Packets.SacnDiscovery(listed, name: "Front of house"));
        show.Wait(24_999);
        Assert.StartsWith(expected, HintAt("10.0.0.2", 24, show));
        show.Wait(1);
        Assert.StartsWith("Nothing is arriving", HintAt("10.0.0.2", 24, show));
    }

    [Fact]
    public void SaysWhenTheConsoleSendsAProtocolThatIsSwitchedOff()
    {
        const string Expected =
            "DDP is arriving from 10.0.0.1, but the patch has it switched off. Add ddp to input.protocols.";
        Says(Expected, FakeShow.Patch(), desk => desk.Ddp(0, [9, 9, 9]));
        Says("Add artnet to", FakeShow.Patch(input: "protocols: [sacn]"), desk => desk.ArtDmx([9, 9]));
    }

    [Theory]
    [InlineData(24, "A console at 10.0.0.1 is heard by Art-Net, but it is in another subnet.", "mask 255.255.255.0")]
    [InlineData(23, "Nothing is arriving", "mask 255.255.254.0")]
    public void SaysWhenAConsoleThatPollsIsInAnotherSubnet(int prefix, string expected, string mask)
    {
        var show = new FakeShow(FakeShow.Patch());
        show.NewDesk().ArtNet(Packets.ArtPoll());
        string hint = HintAt("10.0.1.2", prefix, show);
        Assert.StartsWith(expected, hint);
        Assert.Contains(mask, hint);
    }

    [Theory]
    [InlineData(false, "Check that the console sends")]
    [InlineData(true, "the console ended its stream")]
    public void AConsoleThatHasStoppedIsNotBlamedOnItsSubnetOrTheSwitch(bool terminates, string expected)
    {
        var show = new FakeShow(FakeShow.Patch());
        Desk desk = show.NewDesk();
        desk.Level(9);
        show.Receive(Protocol.Sacn, Packets.SacnDiscovery(1));
        if (terminates) desk.Terminate();
        show.Wait(3000);
        Assert.Contains(expected, HintAt("192.168.1.2", 24, show));
    }

    [Fact]
    public void APatchForDdpAloneIsNotToldOfUniverses()
    {
        var show = new FakeShow(FakeShow.Patch(input: "protocols: [ddp]"));
        Assert.StartsWith("Nothing is arriving for output gpio10. Check", HintAt("10.0.0.2", 24, show));
    }

    [Fact]
    public void SaysWhenItListensOnOneInterfaceOnly() => Assert.EndsWith(
        "It listens only on 'eth0', as 'interface' says.",
        HintAt("10.0.0.2", 24, new FakeShow(FakeShow.Patch()), only: "eth0"));

    private static string HintAt(string address, int prefix, FakeShow show, string? only = null)
    {
        var eth0 = new Link("eth0", 2, true, false, true, [], [(IPAddress.Parse(address), prefix)]);
        return Assert.Single(Hints.For(show.Snapshot() with { Links = [eth0], OnlyInterface = only }));
    }
}
