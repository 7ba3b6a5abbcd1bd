using System.Net.Sockets;

namespace PixelBridge.EndToEnd.Networks;

public sealed class InterfaceTests : Venue
{
    [Fact]
    public void MulticastNeedsNoAddressAndPollsFollowANewOne()
    {
        Cable();
        Pi.Ip("-4 address flush dev eth0");
        Pi.Run("sh", "-c", "for link in all eth0; do echo 0 > /proc/sys/net/ipv4/conf/$link/rp_filter; done");
        PixelNode node = StartNode(1);
        var desk = new Desk(Booth, "eth0");
        var controller = new Controller(Booth, BoothAddress);
        node.WaitUntilShowing([1, 1, 1], () => desk.Send(1, [1, 1, 1]));

        foreach (byte last in new byte[] { 2, 77 })
        {
            string address = $"10.20.0.{last}";
            Pi.Ip("-4 address flush dev eth0");
            Pi.AddAddress("eth0", address);
            Eventually.Equal(address, () => controller.Ask(Broadcast).Address);
            node.WaitUntilShowing([last, 0, 0], () => desk.Send(1, [last, 0, 0]));
            node.WaitUntilShowing([0, last, 0], () => desk.Send(1, [0, last, 0], to: address));
        }
    }

    [Theory]
    [InlineData("eth0")]
    [InlineData(PiAddress)]
    public void ANamedInterfaceKeepsTheOthersOut(string wanted)
    {
        Cable();
        Pi.Connect(Booth, "wlan0", "10.30.0.2", "10.30.0.10");
        PixelNode node = new PixelNode(Pi, [1], "{}", "--interface", wanted).Started();
        Assert.Contains("239.255.0.1\n", Pi.Ip("maddress show dev eth0"));
        Assert.DoesNotContain("239.255.0.1\n", Pi.Ip("maddress show dev wlan0"));

        // Once another program has joined the group there, the kernel hands its packets to the daemon too.
        var membership = new MulticastOption(Packets.Group(1), Pi.IndexOf("wlan0"));
        Pi.Udp("0.0.0.0").SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, membership);
        var show = new Desk(Booth, "eth0");
        var house = new Desk(Booth, "wlan0") { Name = "House", Priority = 200 };
        var showController = new Controller(Booth, BoothAddress);
        var houseController = new Controller(Booth, "10.30.0.10");
        node.WaitUntilShowing([1, 2, 3], () =>
        {
            house.Send(1, [255, 255, 255]);
            house.Send(1, [255, 255, 255], to: "10.30.0.2");
            houseController.Send(Packets.ArtDmx(1, [255, 255, 255, 255]), "10.30.0.255");
            houseController.Send(Packets.ArtPoll(), "10.30.0.2");
            show.Send(1, [1, 2, 3]);
        });

        Assert.Equal([BoothAddress], node.Sources.Select(source => (string?)source["address"]));
        Assert.Equal(PiAddress, showController.Ask(Broadcast).Address);
        Assert.False(houseController.HasReply);
    }

    [Fact]
    public void EveryInterfaceIsHeardThoughThereAreMorePortsThanAPollerHasBits()
    {
        int[] cables = [.. Enumerable.Range(1, 12)];
        foreach (int cable in cables) Pi.Connect(Booth, $"eth{cable}", $"10.20.{cable}.2", $"10.20.{cable}.10");
        PixelNode node = StartNode(cables);
        var desk = new Desk(Booth, "eth1");
        byte[] levels = [.. cables.SelectMany(cable => Enumerable.Repeat((byte)cable, 3))];
        node.WaitUntilShowing(levels, () =>
        {
            foreach (byte cable in cables) desk.Send(cable, [cable, cable, cable], to: $"10.20.{cable}.2");
        });
    }
}
