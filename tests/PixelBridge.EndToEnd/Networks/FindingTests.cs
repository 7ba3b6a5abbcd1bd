using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Networks;

public sealed class FindingTests : Venue
{
    [Fact]
    public void FindAndThePageListEveryNodeWhateverItsProtocolOrSubnet()
    {
        using var far = new Host();
        Cable();
        Booth.Connect(far, "eth1", "10.30.0.10", "10.30.0.2");
        far.Ip("address flush dev eth1");
        far.AddAddress("eth1", "2.0.0.7");
        foreach (Host host in new[] { far, Booth })
            host.Run("sh", "-c", "for link in all eth1; do echo 0 > /proc/sys/net/ipv4/conf/$link/rp_filter; done");
        PixelNode near = new PixelNode(Pi, [1, 2, 9], "{ protocols: [sacn] }", "--web", "0.0.0.0:8080").Started();
        new PixelNode(far, [5], "{ protocols: [ddp] }").Started();
        new PixelNode(Booth, [7], "{ remote: off }").Started();

        JsonArray found = JsonNode.Parse(Find("--json"))!.AsArray();
        Assert.Equal(
            ["Stage left|2.0.0.7|5|no signal|", "Stage left|10.20.0.2|1-2, 9|no signal|http://10.20.0.2:8080/"],
            found.Select(Describe));

        File.AppendAllText(near.PatchPath, "\nnonsense: 1\n");
        near.Program.WaitUntilSaid("rejected");
        string table = Find("--interface", "eth0");
        Assert.Matches(@"^name .*\nStage left .* 10\.20\.0\.2 +1-2, 9 +patch rejected.* http://\S+\n?$", table);

        JsonNode own = Assert.Single(near.Get("nodes").AsArray())!;
        Assert.Equal((PiAddress, true, false), ($"{own["address"]}", (bool)own["self"]!, (bool)own["healthy"]!));
    }

    [Theory]
    [InlineData("sacn", 5568)]
    [InlineData("artnet", 6454)]
    [InlineData("ddp", 4048)]
    public void ASearchNeedsNoPortOfItsOwnAndIsAnsweredOnlyByMulticast(string protocol, int port)
    {
        Cable();
        new PixelNode(Pi, [1], $"{{ protocols: [{protocol}] }}").Started();
        Assert.Equal([$":{port}"], Regex.Matches(Pi.Run("ss", "-Hlnu4"), @":\d+").Select(at => at.Value).Distinct());

        Socket direct = Booth.Udp(BoothAddress);
        direct.SendTo("PixelBridge find 1"u8, new IPEndPoint(IPAddress.Parse(PiAddress), port));
        Assert.Contains("Stage left", Find());
        Assert.Equal(0, direct.Available);
    }

    [Fact]
    public void AWaitingNodeIsFoundOnAFreePortUntilItsPatchSaysOff()
    {
        Cable();
        Pi.Udp("0.0.0.0", 5568);
        TempFolder files = Pi.Own(new TempFolder());
        string patch = files.Write("patch.yaml", "outputs: [");
        RunningProgram node = Pi.Start(
            [RunningProgram.PixelBridge, "run", patch, "--virtual", "--stay", "--state", files.Root]);
        node.WaitUntilSaid("The web page is at");
        Assert.Contains(PiAddress, Find());

        // Being for another node, it cannot run here.
        const string Strip = "gpio: 10, chip: sk6812, address: 1/1, pixels: 1";
        files.Write("patch.yaml", $"input: {{ remote: off }}\noutputs: [{{ node: other, {Strip} }}]");
        Eventually.True(() => !Pi.Run("ss", "-Hlnu4").Contains(":6454"));
        Eventually.True(() => !Pi.Ip("maddress show dev eth0").Contains("239.192.80.66"));

        files.Write("patch.yaml", $"input: {{ protocols: [ddp] }}\noutputs: [{{ {Strip} }}]");
        node.WaitUntilSaid("1 output");
        Assert.Contains("no signal", Find());
    }

    [Fact]
    public void XLightsBroadcastQueriesAreAnsweredToThePortThatAsked()
    {
        Cable();
        new PixelNode(Pi, [1], "{ protocols: [ddp] }").Started();
        Socket asker = Booth.Udp(BoothAddress);
        byte[] Ask(byte id)
        {
            asker.SendTo([0x42, 0, 0, id, 0, 0, 0, 0, 0, 0], new IPEndPoint(IPAddress.Parse(Broadcast), 4048));
            byte[] reply = new byte[1500];
            return reply[..asker.Receive(reply)];
        }

        JsonNode status = JsonNode.Parse(Ask(251).AsSpan(10))!["status"]!;
        Assert.Equal(("PixelBridge", MacOf("eth0")), ($"{status["man"]}", $"{status["mac"]}"));
        Assert.Equal([0x45, 0, 0, 250, 0, 0, 0, 0, 0, 0], Ask(250));
    }

    [Fact]
    public void AReplySaysWhetherTheAddressIsLeasedAndThePageCanBeReached()
    {
        Cable();
        Pi.Ip("address add 10.40.0.2/24 broadcast + dev eth0 valid_lft 3600 preferred_lft 3600");
        Booth.AddAddress("eth0", "10.40.0.10");
        StartNode(1);

        // 15-bit addresses and able to use DHCP; the page is on loopback.
        Assert.Equal(0x0C, new Controller(Booth, BoothAddress).Ask(Broadcast).Bytes[212]);
        Assert.Equal(0x0E, new Controller(Booth, "10.40.0.10").Ask("10.40.0.255").Bytes[212]);
    }

    [Fact]
    public void OnlyAControllerThatAskedIsToldOfANewUniverse()
    {
        Cable();
        Booth.AddAddress("eth0", "10.20.0.11");
        PixelNode node = StartNode(1);
        var follower = new Controller(Booth, BoothAddress);
        var other = new Controller(Booth, "10.20.0.11");
        follower.Ask(Broadcast, Packets.ArtPoll(flags: 0x02));
        other.Ask(Broadcast);

        File.WriteAllText(node.PatchPath, File.ReadAllText(node.PatchPath).Replace("1/1", "5/1"));
        Assert.Equal([5], follower.Read().PortAddresses);
        Assert.False(other.HasReply);
    }

    private string Find(params string[] options)
    {
        // The kernel may take a second to say that a new link is up, and a search leaves out those that are not.
        Eventually.True(() => !Booth.Ip("link show type veth").Contains("state DOWN"));
        return Booth.Run([RunningProgram.PixelBridge, "find", .. options]);
    }

    private static string Describe(JsonNode? node) =>
        $"{node!["name"]}|{node["address"]}|{node["universes"]}|{node["health"]}|{node["page"]}";
}
