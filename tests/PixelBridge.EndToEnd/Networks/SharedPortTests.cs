using System.Net;
using System.Net.Sockets;

namespace PixelBridge.EndToEnd.Networks;

public sealed class SharedPortTests : Venue
{
    [Fact]
    public void BothProgramsOnASharedPortGetMulticastAndBroadcast()
    {
        Cable();
        Socket sacn = Pi.Udp("0.0.0.0", Packets.SacnPort, shared: true);
        PixelNode node = StartNode(1, 2);
        Socket artNet = Pi.Udp("0.0.0.0", Packets.ArtNetPort, shared: true);
        node.Program.WaitUntilSaid("UDP port 5568 is shared with another program");

        var desk = new Desk(Booth, "eth0");
        var controller = new Controller(Booth, BoothAddress);
        node.WaitUntilShowing([1, 2, 3, 4, 5, 6], () =>
        {
            desk.Send(1, [1, 2, 3]);
            controller.Send(Packets.ArtDmx(2, [4, 5, 6, 0]), Broadcast);
        });

        byte[] packet = new byte[1500];
        Assert.Equal([1, 2, 3], packet[126..sacn.Receive(packet)]);
        Assert.Equal([4, 5, 6, 0], packet[18..artNet.Receive(packet)]);
    }

    [Fact]
    public void APortThatIsNotSharedStopsTheStartWithARemedyThatWorks()
    {
        Pi.Udp("0.0.0.0", Packets.ArtNetPort);
        RunningProgram refused = new PixelNode(Pi, [1]).Program;
        Assert.Equal(78, refused.WaitForExit());
        Assert.Contains("UDP port 6454 for Art-Net cannot be opened", refused.Said);
        Assert.Contains("take artnet out of input.protocols", refused.Said);
        Assert.DoesNotContain("Exception", refused.Said);

        PixelNode node = new PixelNode(Pi, [1], "{ protocols: [sacn] }").Started();
        var desk = new Desk(Pi, "lo");
        node.WaitUntilShowing([1, 2, 3], () => desk.Send(1, [1, 2, 3], to: "127.0.0.1"));
    }

    [Theory]
    [InlineData(PiAddress)]
    [InlineData("127.0.0.1")]
    public void AProgramThatBindsThePortLaterTakesNoUnicast(string to)
    {
        Cable();
        PixelNode node = StartNode(1, 2);
        Socket sacn = Pi.Udp("0.0.0.0", Packets.SacnPort, shared: true);
        Socket artNet = Pi.Udp("0.0.0.0", Packets.ArtNetPort, shared: true);

        Host sender = to == PiAddress ? Booth : Pi;
        var desk = new Desk(sender, "eth0");
        Socket controller = sender.Udp("0.0.0.0");
        node.WaitUntilShowing([1, 2, 3, 4, 5, 6], () =>
        {
            desk.Send(1, [1, 2, 3], to: to);
            controller.SendTo(Packets.ArtDmx(2, [4, 5, 6, 0]), IPEndPoint.Parse($"{to}:{Packets.ArtNetPort}"));
        });
        Assert.Equal((0, 0), (sacn.Available, artNet.Available));
    }

    [Fact]
    public void AProtocolThatIsSwitchedOffIsListenedForOnlyWhileSomeoneAsksWhyNothingArrives()
    {
        Cable();
        PixelNode node = new PixelNode(Pi, [1], "{ protocols: [sacn] }").Started();
        bool HoldsArtNetPort() => Pi.Run("cat", "/proc/net/udp").Contains(":1936 ");
        Assert.False(HoldsArtNetPort());

        var controller = new Controller(Booth, BoothAddress);
        node.WaitUntil(
            () => node.Status["hints"]!.ToJsonString().Contains("Add artnet to input.protocols"),
            () => controller.Send(Packets.ArtDmx(1, [9, 9]), PiAddress));
        Assert.Equal([0, 0, 0], node.Pixels);

        var desk = new Desk(Booth, "eth0");
        node.WaitUntil(() => node.Sources.Length == 1 && !HoldsArtNetPort(), () => desk.Send(1, [1, 2, 3]));
    }
}
