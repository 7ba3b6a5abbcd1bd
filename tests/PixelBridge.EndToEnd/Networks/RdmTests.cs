using System.Net;
using System.Net.Sockets;

namespace PixelBridge.EndToEnd.Networks;

/// <summary>RDM and ArtAddress over a cable, with OLA as the console and Wireshark as the reader.</summary>
public sealed class RdmTests : Venue
{
    private const string Edit = "{ remote: edit }";

    public RdmTests() => Cable();

    [Fact]
    public void OlaDiscoversSegmentsAndAddressesOne()
    {
        PixelNode node = new PixelNode(Pi, [7, 7, 8], Edit).Started();
        Ola.Start(Booth, BoothAddress, "artnet", "ArtNet", universe: 7, settings: "");
        string[] uids = Booth.Run("ola_rdm_discover", "--universe", "7", "--full").Trim().Split('\n');
        Assert.Equal(2, uids.Length);
        string Rdm(string program, params string[] words) =>
            Booth.Run([program, "--universe", "7", "--uid", uids[1], .. words]);

        Rdm("ola_rdm_set", "dmx_start_address", "4");
        Rdm("ola_rdm_set", "device_label", "right");

        Assert.Contains("DMX Start Address: 4", Rdm("ola_rdm_get", "device_info"));
        Assert.Contains("right", Rdm("ola_rdm_get", "device_label"));
        node.WaitUntilShowing(
            [1, 2, 3, 4, 5, 6, 0, 0, 0],
            () => Booth.Run("ola_streaming_client", "--universe", "7", "--dmx", "1,2,3,4,5,6"));
        Eventually.True(() => File.ReadAllText(node.PatchPath).Contains("7/4, pixels: 1, name: right"));
        node.Program.WaitUntilSaid($"The console at {BoothAddress} set the address of segment 2 of 'strip' to 7/4.");
    }

    [Fact]
    public void WiresharkReadsTheTableAndTheReplies()
    {
        string[] names = ["port", "net", "address", "uid_total", "uid_count"];
        string[] table = Array.ConvertAll(names, name => $"artnet.tod_data.{name}");
        string[] rdm = ["artnet.rdm.net", "artnet.rdm.address", "rdm.tn", "rdm.checksum.status"];
        string[] values =
            ["rdm.cc", "rdm.rt", "rdm.pd.dmx_footprint", "rdm.pd.dmx_pers.text", "rdm.pd.nack_reason.code"];
        StartNode(1, 291);
        Socket desk = Booth.Udp(BoothAddress, Packets.ArtNetPort);

        var packets = Capture.Of(Pi, Booth, BoothAddress, [.. table, .. rdm, .. values], () =>
        {
            byte[] uid = Ask(desk, RdmPackets.TodFlush(291))[28..];
            void Rdm(int kind, int pid, params byte[] data) =>
                Ask(desk, RdmPackets.Carrying(291, RdmPackets.Message(uid, kind, pid, data)));
            Rdm(RdmPackets.Get, 0x0060);
            Rdm(RdmPackets.Get, 0x00E1, 3);
            Rdm(RdmPackets.Set, 0x00F0, 0, 7);

            // The capture fails on any that is malformed.
            foreach (int pid in (int[])[0x0050, 0x0070, 0x0120, 0x0122, 0x0141, 0x0343]) Rdm(RdmPackets.Get, pid);
            foreach (int pid in (int[])[0x0200, 0x0201, 0x0344, 0x1021]) Rdm(RdmPackets.Get, pid, 1);
            Rdm(RdmPackets.Get, 0x0051, 0x80, 0);
        });

        var replies = packets.Where(packet => packet["ip.dst"] == BoothAddress).ToArray();
        Assert.Equal(15, replies.Length);
        Assert.Equal("1 0x01 0x23 1 1", replies[0].Show(table));
        Assert.All(replies[1..], reply => Assert.Equal("0x01 0x23 7 1", reply.Show(rdm)));
        string[] expected = ["0x21 0x00 3  ", "0x21 0x00  Effects ", "0x31 0x02   0x0004"];
        Assert.Equal(expected, replies[1..4].Select(reply => reply.Show(values)));
    }

    [Fact]
    public void ArtAddressIsAnsweredWithTheNewNameAndUniverse()
    {
        new PixelNode(Pi, [1], Edit).Started();
        var controller = new Controller(Booth, BoothAddress);

        PollReply reply = controller.Ask(PiAddress, RdmPackets.Readdress(1, portAddress: 291, longName: "Tower"));

        Assert.Equal([291], reply.PortAddresses);
        Assert.Equal("Tower\0"u8, reply.Bytes.AsSpan(44, 6));
    }

    [Fact]
    public void AConsoleThatAskedForATableHearsOfItsMove()
    {
        PixelNode node = new PixelNode(Pi, [1], Edit).Started();
        Socket desk = Booth.Udp(BoothAddress, Packets.ArtNetPort);
        byte[] uid = Ask(desk, RdmPackets.TodRequest(net: 0, 1))[28..];

        File.WriteAllText(node.PatchPath, File.ReadAllText(node.PatchPath).Replace("1/1", "9/1"));

        byte[] left = Next(desk);
        byte[] joined = Next(desk);
        Assert.Equal([1, 0, 0, 0, 0], left[23..]);
        Assert.Equal([9, 0, 1, 0, 1, .. uid], joined[23..]);
    }

    private static byte[] Ask(Socket desk, byte[] packet)
    {
        desk.SendTo(packet, new IPEndPoint(IPAddress.Parse(PiAddress), Packets.ArtNetPort));
        return Next(desk);
    }

    private static byte[] Next(Socket desk)
    {
        byte[] reply = new byte[1500];
        return reply[..desk.Receive(reply)];
    }
}
