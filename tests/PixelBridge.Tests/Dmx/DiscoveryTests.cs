using System.Net;
using System.Text;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Merging;
using PixelBridge.Network;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Dmx;

public class DiscoveryTests
{
    private static readonly NodeIdentity Node =
        new("Stage left", new Version(1, 2), IPAddress.Parse("10.0.0.2"), [1, 2, 3, 4, 5, 6], HasWebPage: true);

    [Fact]
    public void AReplyHasEachFieldWhereTheSpecificationPutsIt()
    {
        var show = new FakeShow("outputs: [{gpio: 10, chip: sk6812, address: '1:2:3/1', pixels: 170}]");
        show.NewDesk().ArtDmx([1], portAddress: 0x123);
        byte[] reply = Assert.Single(ArtPollReply.For(PollRange.All, Node, show.Engine.Receiver.Table, 12_345));

        Assert.Equal(239, reply.Length);
        byte[] header =
        [
            .. "Art-Net\0"u8, 0x00, 0x21, 10, 0, 0, 2, 0x36, 0x19,
            1, 2, 1, 2, 0x00, 0xFF, 0, 0xE2, 0xF0, 0x7F,
        ];
        Assert.Equal(header, reply[..26]);
        string names = "Stage left".PadRight(18, '\0') + "Stage left".PadRight(64, '\0');
        Assert.Equal(names + "#0001 [2345] ", Encoding.ASCII.GetString(reply[26..121]));
        Assert.Equal([0, 1, 0x80, 0, 0, 0, 0, 0, 0, 0, 0x80, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0, 0], reply[172..194]);
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 10, 0, 0, 2, 1, 0x0D, 0x30], reply[200..214]);
    }

    [Theory]
    [InlineData(14, 6, 0)]
    [InlineData(1, 300, -1)]
    [InlineData(16, 1020, 0)]
    public void ListsEveryPatchedUniverseOnceUnderBindIndexesOfTheirOwn(int first, int count, int offset)
    {
        var table = new UniverseTable(new InputSettings { ArtNetOffset = offset }, Enumerable.Range(first, count), 0);
        byte[][] replies = [.. ArtPollReply.For(PollRange.All, Node, table, 1)];
        Assert.Equal(Enumerable.Range(first + offset, count), replies.SelectMany(PortAddresses));
        Assert.Equal(Enumerable.Range(1, replies.Length), replies.Select(reply => (int)reply[211]));
    }

    [Theory]
    [InlineData(0, 15, 0)]
    [InlineData(0, 16, 1)]
    [InlineData(16, 16, 1)]
    [InlineData(17, 30_000, 0)]
    public void ATargetedPollIsAnsweredOnlyForAUniverseInItsRange(int bottom, int top, int replies)
    {
        var show = new FakeShow("outputs: [{gpio: 10, chip: sk6812, address: 16/1, pixels: 1}]");
        Assert.Equal(Effect.Poll, show.Receive(Protocol.ArtNet, Packets.TargetedArtPoll(bottom, top)));
        var receiver = show.Engine.Receiver;
        Assert.Equal(replies, ArtPollReply.For(receiver.Asked, Node, receiver.Table, 1).Count());
    }

    [Fact]
    public void ArtAddressIsAnsweredButChangesNothingAndArtIpProgIsIgnored()
    {
        var show = new FakeShow(FakeShow.Patch());
        Assert.Equal(Effect.Poll, show.Receive(Protocol.ArtNet, Packets.ArtAddress(command: 0x10)));
        var replies = ArtPollReply.For(PollRange.All, Node, show.Engine.Receiver.Table, 1);
        Assert.Equal([1], replies.SelectMany(PortAddresses));
        Assert.Equal(Effect.None, show.Receive(Protocol.ArtNet, Packets.ArtNet(0xF800, Packets.Full(0xFF, 22))));
    }

    [Fact]
    public void ALongNameIsCutAtAWholeCharacter()
    {
        var table = new UniverseTable(new InputSettings(), [1], 0);
        byte[] reply = ArtPollReply.For(PollRange.All, Node with { Name = new string('ü', 40) }, table, 1).Single();
        Assert.Equal(new string('ü', 8) + "\0\0", Encoding.UTF8.GetString(reply[26..44]));
    }

    [Theory]
    [InlineData(1, 5, 10)]
    [InlineData(200, 8, 80)]
    public void AFloodOfPollsGetsAtMostOneAnswerASecondForEachOfAFewControllers(int controllers, int least, int most)
    {
        var queue = new PollQueue(new Random(1));
        int answers = 0;
        for (int millisecond = 0; millisecond < 10_000; millisecond++)
        {
            var now = TimeSpan.FromMilliseconds(millisecond);
            queue.Add(PollFrom(1 + millisecond % controllers), now);
            while (queue.TakeDue(now) is not null) answers++;
        }
        Assert.InRange(answers, least, most);
    }

    [Fact]
    public void APollIsAnsweredAtARandomTimeWithinASecond()
    {
        var random = new Random(1);
        var waits = Enumerable.Range(0, 100).Select(_ =>
        {
            var queue = new PollQueue(random);
            queue.Add(PollFrom(1), TimeSpan.Zero);
            return queue.Deadline.TotalSeconds;
        }).ToArray();
        Assert.InRange(waits.Min(), 0, 0.2);
        Assert.InRange(waits.Max(), 0.7, 1);
    }

    private static Poll PollFrom(int controller) =>
        new(new Origin(Protocol.ArtNet, new Peer((uint)controller), 6454, 1), PollRange.All);

    private static IEnumerable<int> PortAddresses(byte[] reply) =>
        Enumerable.Range(0, reply[173]).Select(port => reply[18] << 8 | reply[19] << 4 | reply[190 + port]);
}
