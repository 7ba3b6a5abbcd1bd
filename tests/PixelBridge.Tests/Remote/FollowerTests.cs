using System.Net;
using System.Text;
using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Discovery;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Reloading;
using PixelBridge.Remote;

namespace PixelBridge.Tests.Remote;

/// <summary>What controllers are told without asking again.</summary>
public class FollowerTests : DeskTest
{
    private static readonly Origin Console =
        new(Protocol.ArtNet, Peer.Of(IPAddress.Loopback.GetAddressBytes()), 6454, 0);

    [Fact]
    public async Task ASegmentThatChangesUniverseLeavesOneTableAndJoinsAnother()
    {
        await Start(Two);
        string[] uids = Uids();
        var followers = new TableFollowers();
        followers.TakeNews(Desk.Table!, TimeSpan.Zero);
        followers.NoteAsked(Console, TimeSpan.Zero);
        string[] NewsOf(string patch, TimeSpan now = default)
        {
            Daemon.Save(patch);
            IEnumerable<byte[]> packets = followers.TakeNews(Desk.Table!, now).SelectMany(news => news.Packets);
            return [.. packets.Select(packet => $"{packet[23]}:{Convert.ToHexString(packet[28..])}")];
        }

        Assert.Empty(NewsOf(Two.Replace("1/101", "1/7")));
        Assert.Equal([$"1:{uids[0]}", $"5:{uids[1]}"], NewsOf(Two.Replace("1/101", "5/7")));
        Assert.Equal([$"1:{uids[0]}{uids[1]}", "5:"], NewsOf(Two));
        Assert.Empty(NewsOf(Two.Replace("1/101", "5/7"), TimeSpan.FromHours(2)));
    }

    [Fact]
    public void AControllerThatHasStoppedPollingIsForgotten()
    {
        var followers = new ChangeFollowers();
        followers.NoteAnswered(new Poll(Console, PollRange.All, WantsChanges: true), [], TimeSpan.Zero);
        followers.ForgetSilent(TimeSpan.FromMinutes(4));
        Assert.False(followers.IsEmpty);
        followers.ForgetSilent(TimeSpan.FromMinutes(6));
        Assert.True(followers.IsEmpty);
    }

    [Fact]
    public async Task PollRepliesAreMadeAnewOnlyWhenTheNodeChanges()
    {
        await Start(Two);
        using var interfaces = new Interfaces(NullLogger.Instance);
        interfaces.Refresh("lo");
        var pages = new PollReplies(
            observer: Daemon.Part<ShowObserver>(),
            applier: Daemon.Part<PlanApplier>(),
            patch: Daemon.Patch,
            identifier: Daemon.Part<Identifier>(),
            replies: new Replies(interfaces, Daemon.Part<PortSet>()));
        byte[] Reply(int count) => Assert.Single(pages.For(new Poll(Console, PollRange.All), count));

        // Its universe is sampled at first, which is a change when it ends.
        Eventually.True(() => ReferenceEquals(Reply(1), Reply(2)));
        Assert.Equal("#0001 [0042] P", Encoding.ASCII.GetString(Reply(10_042)[108..122]));
        Daemon.Console = frame => [Packets.Sacn(1, [1, 2, 3], sequence: frame)];
        Eventually.Equal(0x81, () => Reply(3)[182]);
        Daemon.Save(Two.Replace("address: 1/", "address: 5/"));
        Assert.Equal(5, Reply(4)[190]);
    }
}
