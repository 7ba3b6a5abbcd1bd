using System.Net;
using System.Text;
using PixelBridge.Discovery;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Network;
using PixelBridge.Reloading;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Discovery;

public class PollReplyTests
{
    private static readonly NodeIdentity Node = new("Stage", new Version(1, 2), IPAddress.Loopback, [], false);

    [Theory]
    [InlineData("hold", 0x00)]
    [InlineData("blackout", 0x40)]
    [InlineData("fade 2s", 0x40)]
    [InlineData("'#ffffff'", 0x80)]
    [InlineData("'#ff8000'", 0xC0)]
    [InlineData("play foyer", 0xC0)]
    public void Status3GivesTheLossMode(string onLoss, int status3) =>
        Assert.Equal(status3, Reply(new FakeShow(FakeShow.Patch($"pixels: 1, on_loss: {onLoss}")))[217]);

    [Theory]
    [InlineData("off", 0xE0, 0xB0)]
    [InlineData("identify", 0xE2, 0x30)]
    [InlineData("edit", 0xE2, 0x30)]
    public void RdmIsOfferedUnlessRemoteIsOff(string remote, int status1, int goodOutputB)
    {
        byte[] reply = Reply(new FakeShow(FakeShow.Patch(input: $"remote: {remote}")));
        Assert.Equal((status1, goodOutputB), (reply[23], reply[213]));
    }

    [Fact]
    public void LocateDhcpAndTheRefreshRateHaveTheirBits()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, max_fps: 300"));
        byte[] reply = Reply(show, Node with { IsLocating = true, UsesDhcp = true });
        Assert.Equal((0x62, 0x0E), (reply[23], reply[212]));
        Assert.Equal([0x01, 0x2C], reply[226..228]);
    }

    [Fact]
    public void OnlyADeadOutputsPortStopsClaimingToOutput()
    {
        var show = new FakeShow("""
            outputs:
              - { name: left, gpio: 10, driver: spi, chip: sk6812, address: 1/1, pixels: 1 }
              - { name: right, gpio: 20, driver: spi, chip: sk6812, address: 2/1, pixels: 1 }
            """);
        show.Broken.Add("right");
        Desk desk = show.NewDesk();
        desk.ArtDmx([1], portAddress: 1);
        desk.ArtDmx([1], portAddress: 2);
        show.Wait(100);

        byte[][] replies = Replies(show, Node, PatchState.AtStart);
        Assert.Equal([0x80, 0], replies.Select(reply => reply[182]));
        Assert.Equal("#0008 [0001] Output right failing", Text(replies[0][108..172]));
    }

    [Fact]
    public void ARejectedPatchIsAConfigurationError()
    {
        PatchState rejected = PatchState.AtStart with { Condition = PatchCondition.Rejected };
        byte[] reply = Replies(new FakeShow(FakeShow.Patch()), Node, rejected)[0];
        Assert.StartsWith("#000c [0001] patch rejected", Text(reply[108..172]));
    }

    [Theory]
    [InlineData("Main stage truss1", "Main stage truss1")]
    [InlineData("Main stage truss10", "Main stag truss10")]
    [InlineData("Main stage upstage-truss-10", "upstage-truss-10")]
    [InlineData("theatre-upstage-truss-10", "-upstage-truss-10")]
    [InlineData("Bühne \U0001F3AD\U0001F3AD\U0001F3AD links", "Bühne \U0001F3AD links")]
    public void TheShortNameKeepsWhatTellsNodesApart(string name, string shortName)
    {
        byte[] reply = Reply(new FakeShow(FakeShow.Patch()), Node with { Name = name });
        Assert.Equal((shortName, name), (Text(reply[26..44]), Text(reply[44..108])));
    }

    [Theory]
    [InlineData(255, 1)]
    [InlineData(256, 4)]
    public void EachPortHasAReplyOfItsOwnWhileThereAreEnough(int count, int ports)
    {
        int[] universes = [.. Enumerable.Range(16, count)];
        var table = new UniverseTable(new InputSettings(), universes, 0);
        Assert.All(ArtPollReply.For(PollRange.All, Node, table, 1), reply => Assert.Equal(ports, reply[173]));
        Assert.Equal(ports == 1 ? (7, 1) : (2, 3), PortPages.PlaceOf(22, universes, offset: 0));
    }

    [Fact]
    public void AFollowerHearsOfAChangeOnceAndNotOfTheCount()
    {
        var show = new FakeShow(FakeShow.OnePixelEach(2));
        var poll = new Poll(new Origin(Protocol.ArtNet, new Peer(1), 6454, 1), PollRange.All, WantsChanges: true);
        var followers = new ChangeFollowers();
        followers.NoteAnswered(poll, Replies(show, Node, PatchState.AtStart), now: default);
        Assert.Empty(followers.TakeNews(poll, Replies(show, Node, PatchState.AtStart, count: 9876)));

        show.NewDesk().ArtDmx([1], portAddress: 2);
        byte[][] present = Replies(show, Node, PatchState.AtStart);
        Assert.Equal(2, Assert.Single(followers.TakeNews(poll, present))[190]);
        Assert.Empty(followers.TakeNews(poll, present));

        followers.NoteAnswered(poll with { WantsChanges = null }, present, now: default);
        Assert.Equal([poll], followers.Polls);
        followers.NoteAnswered(poll with { WantsChanges = false }, present, now: default);
        Assert.Empty(followers.Polls);
    }

    [Theory]
    [InlineData("identify", "Remote", true)]
    [InlineData("off", "Poll", false)]
    public void WithRemoteOffAnArtAddressIsOnlyAnswered(string remote, string question, bool cancelsMerge)
    {
        var show = new FakeShow(FakeShow.Patch(input: $"remote: {remote}"));
        show.Receive(Protocol.ArtNet, Packets.ArtAddress(command: 0x01));
        Assert.Equal(question, $"{show.Engine.Receiver.Question}");
        Assert.Equal(cancelsMerge, show.Engine.Receiver.Table.Find(1)!.MergeCancelled);
    }

    private static string Text(byte[] field) => Encoding.UTF8.GetString(field).TrimEnd('\0');

    private static byte[] Reply(FakeShow show, NodeIdentity? node = null) =>
        Assert.Single(Replies(show, node ?? Node, PatchState.AtStart));

    private static byte[][] Replies(FakeShow show, NodeIdentity node, PatchState patch, int count = 1)
    {
        ShowSnapshot snapshot = show.Snapshot().Show;
        node = node with { Report = PollReplies.ReportOf(snapshot, patch) };
        return [.. ArtPollReply.For(PollRange.All, node, PollReplies.PortsOf(snapshot), count)];
    }
}
