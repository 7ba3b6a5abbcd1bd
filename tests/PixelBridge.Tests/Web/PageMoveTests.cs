using System.Net;
using System.Net.Sockets;
using PixelBridge.Reports;
using PixelBridge.Web;

namespace PixelBridge.Tests.Web;

public sealed class PageMoveTests : NodeTest
{
    [Theory]
    [InlineData(null, "closes the page;", null)]
    [InlineData("127.0.0.1:8080", "every computer but the node", null)]
    [InlineData("192.0.2.77:8080", "has no address 192.0.2.77", null)]
    [InlineData("0.0.0.0:0", "moves the page", "http://truss.local:0/")]
    [InlineData("0.0.0.0:8080", null, null)]
    public void AVisitorIsToldWhatBecomesOfTheirPage(string? listen, string? said, string? url)
    {
        IPEndPoint? wanted = listen is null ? null : IPEndPoint.Parse(listen);
        PageReport? move = PageMove.Of(wanted, IPEndPoint.Parse("198.51.100.5:8080"), "truss.local");
        if (said is null) Assert.Null(move);
        else Assert.Contains(said, move?.Warning);
        Assert.Equal(url, move?.Url);
    }

    [Fact]
    public async Task ThePageStaysWhileItsNewPortIsTakenAndMovesOnceItIsFree()
    {
        await Start(Listening("127.0.0.1:0"), options => options with { OverridesWeb = false });
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        string moved = Listening($"{squatter.LocalEndpoint}");
        Assert.Contains("another program has port", (await Put("patch?check", moved)).Body);
        Assert.Equal(200, (await Put("patch", moved)).Status);
        Daemon.WaitUntilLogged("cannot be served");
        Assert.Equal(200, (await Api.Send("GET", "/healthz")).Status);

        string url = $"http://{squatter.LocalEndpoint}/";
        squatter.Stop();
        Daemon.Save(moved);
        Daemon.WaitUntilLogged($"The web page is at {url}");
    }

    [Fact]
    public async Task APastedPatchWithNoWebKeyCanKeepThePageWhereItIs()
    {
        await Start(Listening("127.0.0.2:0"), options => options with { OverridesWeb = false });
        string pasted = "# from the manual\n" + Patch("pixels: 2");
        Assert.Equal("/web/listen", (string?)(await Put("patch?check", pasted)).Json["problems"]![0]!["path"]);
        Answer saved = await Put("patch?page=stay", pasted);
        Assert.Equal((200, null), (saved.Status, saved.Json["page"]));
        Assert.Contains("listen: 127.0.0.2:0", Stored());
        Assert.StartsWith("# from the manual\n", Stored());
    }

    private static string Listening(string address) => $"web: {{listen: {address}}}\n{Patch("pixels: 1")}";
}
