using System.Net;
using System.Text;
using PixelBridge.Network;
using PixelBridge.Web;

namespace PixelBridge.Tests.Web;

public sealed class KeyTests : NodeTest
{
    private const string Chosen = "Bühne 100% links";

    [Fact]
    public async Task TheFirstVisitorChoosesTheKeyOnceAndDeletingItOpensNothing()
    {
        await StartNew(uptime: "899.5");
        Assert.Equal("""{"state":"open","seconds_left":1}""", (await Api.Get("claim")).ToJsonString());
        Assert.Equal(401, (await Api.Send("POST", "/api/v1/key")).Status);
        Assert.Equal(400, (await Claim("short")).Status);
        Assert.Equal(200, (await Claim(Chosen)).Status);
        Assert.Equal(409, (await Claim("someone else")).Status);
        Assert.Equal(Chosen + "\n", Stored("state/web.key"));
        Assert.Equal(200, (await TryKey(Uri.EscapeDataString(Chosen.ToUpperInvariant()))).Status);

        File.Delete(Folder.PathOf("state/web.key"));
        await Start(null);
        Assert.Equal(409, (await Claim(Chosen)).Status);
        Assert.Equal(200, (await TryKey(Daemon.Key!.ToUpperInvariant())).Status);
    }

    [Fact]
    public async Task FifteenMinutesAfterPowerOnItIsTooLate()
    {
        await StartNew(uptime: "900.1");
        Assert.Equal("late", (string?)(await Api.Get("claim"))["state"]);
        Assert.Contains("off and on", (await Claim(Chosen)).Error);
        Assert.Null(Daemon.Key);
    }

    [Theory]
    [InlineData("Origin", "http://example.com", "application/json")]
    [InlineData("Origin", "null", "application/json")]
    [InlineData("Host", "rebound.example.com", "application/json")]
    [InlineData("Accept", "*/*", "text/plain")]
    public async Task AnotherSitesPageCannotClaim(string header, string value, string type)
    {
        await StartNew(uptime: "20");
        Api.Http.DefaultRequestHeaders.Add(header, value);
        Assert.Equal(403, (await Claim(Chosen, type)).Status);
        Assert.Null(Daemon.Key);
    }

    [Theory]
    [InlineData("10.0.0.200", true)]
    [InlineData("::ffff:10.0.0.200", true)]
    [InlineData("169.254.9.9", true)]
    [InlineData("fe80::1%2", true)]
    [InlineData("10.0.1.200", false)]
    [InlineData("2001:db8::1", false)]
    public void OnlyTheNodesOwnSubnetsMayClaim(string visitor, bool may)
    {
        (IPAddress, int)[] addresses = [(IPAddress.Parse("10.0.0.5"), 24), (IPAddress.Parse("169.254.3.4"), 16)];
        var link = new Link("eth0", 2, IsUp: true, IsLoopback: false, HasMulticast: true, Mac: [], addresses);
        Assert.Equal(may, ClaimRules.IsOnOwnSubnet(IPAddress.Parse(visitor), [link]));
    }

    [Fact]
    public void GuessingIsStoppedForAMinuteAndOnlyForTheGuesser()
    {
        var wrongKeys = new WrongKeys();
        IPAddress guesser = IPAddress.Parse("10.0.0.9");
        for (int guess = 0; guess < 30; guess++) Assert.False(wrongKeys.Try(guesser, () => false, TimeSpan.Zero));
        Assert.Null(wrongKeys.Try(guesser, () => true, TimeSpan.FromSeconds(59)));
        Assert.True(wrongKeys.Try(IPAddress.Parse("10.0.0.8"), () => true, TimeSpan.FromSeconds(59)));
        Assert.True(wrongKeys.Try(guesser, () => true, TimeSpan.FromSeconds(60)));
    }

    private Task StartNew(string uptime)
    {
        Folder.Write("state/unclaimed", "");
        Folder.Write("state/proc/uptime", $"{uptime} 1234.56\n");
        return Start(Patch("pixels: 1"));
    }

    private Task<Answer> Claim(string key, string type = "application/json") =>
        Api.SendContent("POST", "/api/v1/claim", new StringContent($$"""{"key": "{{key}}"}""", Encoding.UTF8, type));

    private Task<Answer> TryKey(string key) => Api.Send("POST", "/api/v1/key", authorization: $"Bearer {key}");
}
