using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using PixelBridge.Commands;

namespace PixelBridge.EndToEnd.Calls;

/// <summary>The ways in which people call <c>test</c>, <c>status</c> and <c>key</c>.</summary>
public sealed class RunningNodeTests : IDisposable
{
    private const string Patch = "outputs: [{gpio: 10, chip: sk6812, order: rgb, address: 1/1, pixels: 1}]\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("127.0.0.1", "127.0.0.1:8080")]
    [InlineData("127.0.0.1:9000", "127.0.0.1:9000")]
    [InlineData("9000", "127.0.0.1:9000")]
    [InlineData(":9000", "127.0.0.1:9000")]
    [InlineData("0.0.0.0:9000", "127.0.0.1:9000")]
    [InlineData("[::]:9000", "127.0.0.1:9000")]
    [InlineData("::1", "[::1]:8080")]
    [InlineData("[::1]:9000", "[::1]:9000")]
    [InlineData("localhost/", "localhost:8080")]
    [InlineData("HTTP://localhost:9000/#strips", "localhost:9000")]
    [InlineData("http://localhost/", "localhost:80")]
    public void APagesAddressMayBeGivenAsInABrowser(string typed, string meant)
    {
        using var client = new DaemonClient(typed, _folder.PathOf("patch.yaml"));
        Assert.Contains($" at {meant};", client.Unreachable);
    }

    [Theory]
    [InlineData("0.0.0.0", "0.0.0.0:8080")]
    [InlineData("http://localhost:9000/", "127.0.0.1:9000")]
    public void SoMayTheAddressToServeItOn(string typed, string meant) =>
        Assert.Equal(IPEndPoint.Parse(meant), Options.WebAddress(typed));

    [Fact]
    public async Task TestTakesATechsWordsAndTheLinkThatTheDemoPrints()
    {
        await using TestDaemon daemon = await TestDaemon.Start(_folder, Patch);
        daemon.Console = frame => [Packets.Sacn(1, [1, 2, 3], sequence: frame)];
        string[] where = ["--web", $"{daemon.Address}#key={daemon.Key}", "--state", _folder.PathOf("elsewhere")];
        (string Call, string Showing, string Note)[] steps =
        [
            ("red 50%", "800000", ""),
            ("#ff8000 25%", "402000", ""),
            ("Green full", "00FF00", ""),
            ("pixel 1 --color blue", "0000FF", ""),
            ("length 1", "200000", ""),
            ("color red", "FF0000", ""),
            ("white --colour red", "FFFFFF", "note: --colour does nothing here.\n"),
            ("stop", "010203", ""),
        ];
        foreach (var (call, showing, note) in steps)
        {
            var (code, _, error) = await Cli.Run(["test", .. call.Split(' '), .. where]);
            Assert.Equal((0, note), (code, error));
            daemon.WaitUntilShowing(showing);
        }
    }

    [Fact]
    public async Task KeySaysHowANodeGetsOne()
    {
        var (code, output, error) = await Cli.Run("key", "--state", _folder.Root);
        Assert.Equal((1, ""), (code, output));
        Assert.Contains("makes one there when it starts, unless the folder is read-only", error);

        _folder.Write("unclaimed", "");
        (code, output, error) = await Cli.Run("key", "--state", _folder.Root);
        Assert.Equal((1, ""), (code, output));
        Assert.Contains("first visitor to its web page sets one, within 15 minutes of power-on", error);

        _folder.Write("web.key", "chosen\n");
        Assert.Equal((0, "chosen\n", ""), await Cli.Run("key", "--state", _folder.Root));
    }

    [Fact]
    public async Task StatusAndTestSayWhyANodeThatRunsHasNoOutputs()
    {
        await using TestDaemon daemon = await TestDaemon.Start(_folder, Patch);
        JsonNode status = JsonNode.Parse((await Cli.Run("status", "--json", "--web", $"{daemon.Address}")).Output)!;
        status["outputs"] = new JsonArray();
        status["hints"] = new JsonArray("SPI is off.");

        var (code, output, _) = await RunAgainst(status, "status");
        Assert.Equal(0, code);
        Assert.EndsWith("\nPixelBridge is running, but cannot drive its strips yet.\n* SPI is off.\n", output);
        Assert.Equal(
            (1, "", "error: PixelBridge is running, but cannot drive its strips yet. SPI is off.\n"),
            await RunAgainst(status, "test", "red"));
    }

    private static async Task<(int Code, string Output, string Error)> RunAgainst(JsonNode status, params string[] call)
    {
        CancellationToken stopping = TestContext.Current.CancellationToken;
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var running = Cli.Run([.. call, "--web", $"{server.LocalEndpoint}"]);
        using Socket client = await server.AcceptSocketAsync(stopping);
        await client.SendAsync(Encoding.UTF8.GetBytes($"HTTP/1.0 200 OK\r\n\r\n{status}"), stopping);
        client.Shutdown(SocketShutdown.Send);
        return await running;
    }
}
