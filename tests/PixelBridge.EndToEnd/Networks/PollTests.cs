namespace PixelBridge.EndToEnd.Networks;

public sealed class PollTests : Venue
{
    [Fact]
    public void AReplyLeavesByTheInterfaceThatWasAskedThoughAnotherHasTheSameSubnet()
    {
        using var backup = new Host();
        Cable();
        Pi.Connect(backup, "eth1", "10.20.0.3", "10.20.0.11");
        Pi.Run("sh", "-c", "for link in all eth1; do echo 0 > /proc/sys/net/ipv4/conf/$link/rp_filter; done");
        StartNode(1);

        PollReply reply = new Controller(backup, "10.20.0.11").Ask(Broadcast);
        Assert.Equal(("10.20.0.3", "10.20.0.3", MacOf("eth1")), (reply.From, reply.Address, reply.Mac));
    }

    [Fact]
    public void EachControllerIsGivenTheAddressThatFacesIt()
    {
        Cable();
        Pi.Connect(Booth, "eth1", "2.0.0.2", "2.0.0.10");
        Pi.AddAddress("eth1", "10.40.0.2");
        Booth.AddAddress("eth1", "10.40.0.10");
        StartNode(1);

        foreach (var (subnet, link) in new[] { ("10.20.0", "eth0"), ("2.0.0", "eth1"), ("10.40.0", "eth1") })
        {
            PollReply reply = new Controller(Booth, $"{subnet}.10").Ask($"{subnet}.255");
            Assert.Equal(($"{subnet}.2", $"{subnet}.2", MacOf(link)), (reply.From, reply.Address, reply.Mac));
        }
    }

    [Fact]
    public void ATargetedPollIsAnsweredOnlyForItsRange()
    {
        Cable();
        Booth.AddAddress("eth0", "10.20.0.11");
        new PixelNode(Pi, [1, 2, 292], "{ artnet_offset: -1 }").Started();
        var elsewhere = new Controller(Booth, "10.20.0.11");
        var controller = new Controller(Booth, BoothAddress);

        // A controller gets one answer a second, so by the last of these the first poll's would have come.
        elsewhere.Send(Packets.TargetedArtPoll(2, 290), Broadcast);
        Assert.Equal([291], controller.Ask(Broadcast, Packets.TargetedArtPoll(291, 291)).PortAddresses);
        Assert.Equal([0], controller.Ask(Broadcast, Packets.TargetedArtPoll(0, 0)).PortAddresses);
        Assert.Equal([291], controller.Ask(Broadcast, Packets.TargetedArtPoll(2, 32767)).PortAddresses);
        Assert.False(elsewhere.HasReply);
    }

    [Fact]
    public void AllTheRepliesOfALargeNodeArrive()
    {
        Cable();
        StartNode(Enumerable.Range(1, 400));
        var controller = new Controller(Booth, BoothAddress);

        List<int> listed = [.. controller.Ask(Broadcast).PortAddresses];
        while (listed.Count < 400) listed.AddRange(controller.Read().PortAddresses);
        Assert.Equal(Enumerable.Range(1, 400), listed);
    }
}
