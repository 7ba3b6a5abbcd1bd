using System.Net;
using System.Text;
using PixelBridge.Discovery;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Network;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Discovery;

public class RequestTests
{
    private static readonly Origin Flooder = new(Protocol.ArtNet, new Peer(1), 6454, 1);
    private static readonly Origin Console = new(Protocol.ArtNet, new Peer(2), 6454, 1);

    [Fact]
    public void AFloodComesOutAtTheSetRateAndLeavesRoomForAnotherSender()
    {
        var queue = new RequestQueue(capacity: 16, longest: 2, perSecond: 100);
        var taken = new List<Request>();
        for (int millisecond = 0; millisecond < 10_000; millisecond++)
        {
            var now = TimeSpan.FromMilliseconds(millisecond);
            for (int each = 0; each < 5; each++) queue.Add([0], Flooder, now);
            if (millisecond % 1000 == 500) Assert.True(queue.Add([1, 2, 3], Console, now));
            while (queue.Take(now) is { } request) taken.Add(request);
        }
        Assert.InRange(taken.Count, 1000, 1011);
        Assert.Equal(10, taken.Count(request => request is { Packet: [1, 2] } && request.From == Console));
    }

    [Fact]
    public void AnotherSenderWaitsForOneRequestOfAFloodAtMostAndKeepsItsOrder()
    {
        var queue = new RequestQueue(capacity: 16, longest: 1, perSecond: 1000);
        for (int each = 0; each < 100; each++) queue.Add([0], Flooder, TimeSpan.Zero);
        queue.Add([1], Console, TimeSpan.Zero);
        queue.Add([2], Console, TimeSpan.Zero);

        byte[] first = [.. Enumerable.Range(0, 4).Select(_ => queue.Take(TimeSpan.Zero)!.Packet[0])];
        Assert.Equal([1, 2], first.Where(packet => packet != 0));
    }

    [Fact]
    public void AddingAllocatesNothing()
    {
        var queue = new RequestQueue(capacity: 16, longest: 4, perSecond: 100);
        queue.Add([1], Flooder, TimeSpan.Zero);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int each = 0; each < 100; each++) queue.Add("flood"u8, Flooder, TimeSpan.Zero);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData(251, new byte[] { 0x45, 0, 0, 251, 0, 0, 0, 0, 0, 2, (byte)'{', (byte)'}' })]
    [InlineData(250, new byte[] { 0x45, 0, 0, 250, 0, 0, 0, 0, 0, 0 })]
    [InlineData(1, new byte[] { 0x45, 0, 0, 1, 0, 0, 0, 0, 0, 0 })]
    public void ADdpQueryIsAnsweredAndLightsNothing(byte id, byte[] reply)
    {
        var show = new FakeShow(FakeShow.Patch(input: "protocols: [ddp]"));
        byte[] query = [0x42, 0, 0, id, 0, 0, 0, 0, 0, 0];
        show.Receive(Protocol.Ddp, query);
        Assert.Equal(Question.DdpQuery, show.Engine.Receiver.Question);
        Assert.True(show.Snapshot().Show.IsSilent);
        Assert.Equal(reply, DdpPacket.ReplyTo(query, "{}"u8));

        // Or two nodes would answer each other for ever.
        show.Receive(Protocol.Ddp, [0x47, .. reply[1..]]);
        Assert.Equal(Question.None, show.Engine.Receiver.Question);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("[]")]
    [InlineData("""{"id": "a"}""")]
    [InlineData("""{"id": "a", "name": "b", "page_port": "80"}""")]
    public void WhatIsNotANodesAnswerIsPassedOver(string text) =>
        Assert.Null(NodeSearch.Read(Encoding.UTF8.GetBytes(text), IPAddress.Loopback));

    [Fact]
    public void AnAnswersTextStaysOnOneLineAndItsLinkLeadsToItsSender()
    {
        ReadOnlySpan<byte> answer = """{"id": "a", "name": "x\n\u001b[2J", "page_port": 81, "page": "evil"}"""u8;
        var (_, node) = NodeSearch.Read(answer, IPAddress.Parse("10.0.0.7"))!.Value;
        Assert.DoesNotContain(node.Name, char.IsControl);
        Assert.Equal("http://10.0.0.7:81/", node.Page);
    }
}
