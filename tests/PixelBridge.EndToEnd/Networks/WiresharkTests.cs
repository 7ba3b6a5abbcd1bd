namespace PixelBridge.EndToEnd.Networks;

/// <summary>
/// What the program sends, as Wireshark reads it off the cable. Wireshark 4.0 has no decoder for sACN's sync and
/// discovery packets, or for DDP (its "ddp" is AppleTalk's), so those are held against the standards' bytes.
/// </summary>
public sealed class WiresharkTests : Venue
{
    public WiresharkTests() => Cable();

    [Fact]
    public void ThePollRepliesListEveryUniverse()
    {
        const string Reply = "artnet.poll_reply.";
        string[] identity = Prefixed(
            Reply, "ip_address", "port_nr", "oem", "esta_man", "short_name", "long_name", "style", "mac",
            "bind_ip_address", "addrsupport", "websupport");
        string[] ports = Prefixed(
            Reply, "bind_index", "num_ports", "port_types_1", "port_types_4", "netswitch", "subswitch",
            "swout_1", "swout_4");
        StartNode(1, 5, 291);
        var controller = new Controller(Booth, BoothAddress);

        string[] fields = [.. identity, .. ports, "artnet.poll_reply.node_report"];
        var packets = Capture.Of(Pi, Booth, BoothAddress, fields, () =>
        {
            controller.Send(Packets.ArtPoll(), Broadcast);
            for (int page = 0; page < 3; page++) controller.Read();
        });

        string mac = MacOf("eth0");
        var replies = packets.Where(packet => packet["ip.dst"] == BoothAddress).ToArray();
        string[] pages =
        [
            "0x01 1 0x80 0x00 0x00 0x00 0x01 0x00",
            "0x02 1 0x80 0x00 0x00 0x00 0x05 0x00",
            "0x03 1 0x80 0x00 0x01 0x02 0x03 0x00",
        ];
        Assert.Equal(pages, replies.Select(reply => reply.Show(ports)));
        string node = $"{PiAddress} 6454 0x00ff 0x7ff0 Stage left Stage left 0x00 {mac} {PiAddress} 0x01 0";
        Assert.All(replies, reply =>
        {
            Assert.Equal(node, reply.Show(identity));
            Assert.Matches(@"^#0001 \[\d{4}\] ", reply["artnet.poll_reply.node_report"]);
        });
    }

    [Fact]
    public void SendsSacnHasDataSyncDiscoveryAndThreeTerminations()
    {
        string[] dmx = Prefixed("acn.dmx.", "source_name", "priority", "count", "start_code2");
        string[] constant = ["acn.pdu.length", "acn.protocol_id", .. dmx];
        string[] varying = ["acn.dmx.universe", "acn.dmx.options"];
        var packets = Send(
            [.. constant, .. varying, "acn.cid", "acn.dmx.seq_number"],
            "255/1 1 2 3 --pixels 171 --to multicast --interface eth0 --priority 150 --sync 7000 --name Ladder");

        var data = packets.Where(packet => packet["acn.protocol_id"] == "4").ToArray();
        Assert.All(data, packet => Assert.Equal("622,600,523 4 Ladder 150 513 0", packet.Show(constant)));
        string onlyCid = Assert.Single(data.Select(packet => packet["acn.cid"]).Distinct());
        byte[] cid = Guid.Parse(onlyCid).ToByteArray(bigEndian: true);
        foreach (var (group, universe, pixels) in new[] { ("239.255.0.255", 255, 170), ("239.255.1.0", 256, 1) })
        {
            var stream = data.Where(packet => packet["ip.dst"] == group).ToArray();
            int first = int.Parse(stream[0]["acn.dmx.seq_number"]);
            string[] dataThenEnds = [$"{universe} 0", .. Enumerable.Repeat($"{universe} 64", 3)];
            Assert.Equal(dataThenEnds, stream.Select(each => each.Show(varying)));
            Assert.Equal(Enumerable.Range(first, 4), stream.Select(each => int.Parse(each["acn.dmx.seq_number"])));
            byte[] expected = Packets.SacnData(cid, "Ladder", universe, Slots(pixels), first, 150, 7000);
            Assert.Equal(expected, stream[0].Payload());
        }

        Assert.Equal(10, packets.Length);
        Assert.Equal(("239.255.27.88", "239.255.250.214"), (packets[2]["ip.dst"], packets[3]["ip.dst"]));
        Assert.Equal(Packets.SacnSync(cid, 7000, sequence: packets[2].Payload()[44]), packets[2].Payload());
        Assert.Equal(Packets.SacnDiscovery(cid, "Ladder", 255, 256, 7000), packets[3].Payload());
    }

    [Fact]
    public void SendsArtNetIsFollowedByArtSync()
    {
        string[] header = Prefixed("artnet.header.", "opcode", "protver");
        string[] fields = [.. header, .. Prefixed("artnet.output.", "sequence", "universe", "length")];
        var packets = Send(fields, $"1:2:3/1 1 2 3 --pixels 171 --protocol artnet --to {Broadcast} --sync 1");

        IEnumerable<string> read = packets.Select(packet => packet.Show(fields).TrimEnd());
        Assert.Equal(["0x5000 14 1 291 512", "0x5000 14 1 292 512", "0x5200 14"], read);
        Assert.Equal([Slots(170), Slots(1)], packets[..2].Select(packet => packet.Payload()[18..]));
        Assert.Equal([.. "Art-Net\0"u8, 0x00, 0x52, 0, 14, 0, 0], packets[2].Payload());
    }

    [Fact]
    public void SendsDdpIsPushedByItsLastPacket()
    {
        var packets = Send([], $"3000 1 2 3 --pixels 481 --protocol ddp --to {BoothAddress}");

        // Flags, sequence, type, output, offset and length. Only a type of 0 or 8-bit RGB is right for these.
        Assert.Equal(["4048", "4048"], packets.Select(packet => packet["udp.dstport"]));
        byte type = packets[0].Payload()[2];
        Assert.Contains(type, new byte[] { 0, 0x0B });
        Assert.Equal([0x40, 1, type, 1, 0, 0, 0x0B, 0xB8, 0x05, 0xA0, .. Levels(480)], packets[0].Payload());
        Assert.Equal([0x41, 2, type, 1, 0, 0, 0x11, 0x58, 0, 3, .. Levels(1)], packets[1].Payload());
    }

    private static string[] Prefixed(string prefix, params string[] names) => [.. names.Select(name => prefix + name)];

    private static byte[] Levels(int pixels) =>
        [.. Enumerable.Range(0, 3 * pixels).Select(slot => (byte)(slot % 3 + 1))];

    private static byte[] Slots(int pixels) => [.. Levels(pixels), .. new byte[512 - 3 * pixels]];

    // No time at all is one frame.
    private Dictionary<string, string>[] Send(string[] fields, string arguments)
    {
        string[] command = [RunningProgram.PixelBridge, "send", .. arguments.Split(' '), "--seconds", "0"];
        return Capture.Of(Pi, Booth, BoothAddress, fields, () => Pi.Run(command));
    }
}
