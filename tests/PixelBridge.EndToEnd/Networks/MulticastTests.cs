using System.Net;
using System.Net.Sockets;

namespace PixelBridge.EndToEnd.Networks;

public sealed class MulticastTests : Venue
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AThousandAndTwentyFourUniversesNeedNoKernelSettingAndNoDefaultRoute(bool ipv6)
    {
        if (ipv6) Needs.That(File.Exists("/proc/net/if_inet6"), "IPv6");
        Cable();
        Assert.Equal("20", Pi.Run("cat", "/proc/sys/net/ipv4/igmp_max_memberships").Trim());
        Assert.Empty(Pi.Ip("route show default") + Pi.Ip("-6 route show default"));
        int[] universes = [.. Enumerable.Range(1, 1023), 63999];
        PixelNode node = StartNode(universes);
        var desk = new Desk(Booth, "eth0", ipv6);
        static byte[] ColourOf(int universe) => [(byte)(universe >> 8), (byte)universe, 77];

        // In another order each time, so that a slow machine does not always drop the same ones.
        var random = new Random(1024);
        node.WaitUntilShowing([.. universes.SelectMany(ColourOf)], () =>
        {
            random.Shuffle(universes);
            foreach (int universe in universes) desk.Send(universe, ColourOf(universe));
        });

        Assert.StartsWith(ipv6 ? "fe80:" : BoothAddress, (string?)node.Sources[0]["address"]);
        Assert.DoesNotContain("cannot be joined", node.Program.Said);
    }

    [Fact]
    public void ASyncGroupIsJoinedWhileTheDataNamesIt()
    {
        Cable();
        PixelNode node = StartNode(1);
        bool IsJoined() => Pi.Ip("maddress show dev eth0").Contains("239.255.27.88");
        Assert.False(IsJoined());

        var desk = new Desk(Booth, "eth0") { SyncAddress = 7000 };
        bool IsSynced() => node.Sources is [var source] && (string?)source["sync"] == "synced";
        node.WaitUntil(() => node.Pixels is [1, 2, 3] && IsSynced(), () =>
        {
            desk.Send(1, [1, 2, 3]);
            desk.Sync();
        });
        Assert.True(IsJoined());

        long taken = node.Taken;
        node.WaitUntil(() => node.Taken >= taken + 10, () => desk.Send(1, [4, 5, 6]));
        Assert.Equal([1, 2, 3], node.Pixels);
        desk.Sync();
        node.WaitUntilShowing([4, 5, 6]);

        desk.SyncAddress = 0;
        node.WaitUntil(() => !IsJoined(), () => desk.Send(1, [4, 5, 6]));
    }

    [Fact]
    public void PacketsThatTheKernelDropsAreCountedAndHinted()
    {
        Cable();
        PixelNode node = StartNode(1);
        var desk = new Desk(Booth, "eth0");
        node.WaitUntilShowing([1, 2, 3], () => desk.Send(1, [1, 2, 3]));
        Assert.Equal(0, (long)node.Status["packets"]!["kernel_drops"]!);

        // 19 MB, which is more than the socket can hold while nothing reads it.
        node.Program.Signal("STOP");
        for (int count = 0; count < 30_000; count++) desk.Send(1, new byte[512]);
        node.Program.Signal("CONT");

        node.WaitUntilShowing([7, 8, 9], () => desk.Send(1, [7, 8, 9]));
        var sockets = Pi.Run("cat", "/proc/net/udp").Split('\n').Where(line => line.Contains(" 00000000:15C0 "));
        long dropped = sockets.Sum(line => long.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[^1]));
        Assert.InRange(dropped, 10_000, 31_000);
        Assert.Equal(dropped, (long)node.Status["packets"]!["kernel_drops"]!);
        node.WaitUntil(() => node.Status["hints"]!.ToJsonString().Contains("This Pi lost"));
    }

    [Fact]
    public void ADeskThatSendsOtherUniversesIsKnownByItsListOfThem()
    {
        Cable();
        PixelNode node = StartNode(1);
        Socket desk = Booth.Udp(BoothAddress);
        var discovery = IPEndPoint.Parse($"239.255.250.214:{Packets.SacnPort}");
        node.WaitUntil(
            () => ((string)node.Status["hints"]![0]!).Contains($"'Desk' at {BoothAddress} sends universe 7"),
            () => desk.SendTo(Packets.SacnDiscovery(new byte[16], "Desk", 7), discovery));
    }
}
