using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using PixelBridge.Hardware;
using PixelBridge.Web;

namespace PixelBridge.Tests.Web;

public sealed class ApiTests : IAsyncLifetime
{
    private const string Patch = "outputs:\n  - {gpio: 10, chip: sk6812, address: 1/1, pixels: 1}\n";
    private const string Edited = "# mine\r\n" + Patch + "\n\n";

    private readonly TempFolder _folder = new();
    private TestDaemon _daemon = null!;
    private ApiClient _api = null!;

    private HttpClient Client => _api.Http;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        _daemon = await TestDaemon.Start(_folder, Patch);
        _daemon.Console = frame =>
        [
            Packets.Sacn(1, [1, 2, 3, 4, 5, 6], sequence: frame),
            Packets.Sacn(9, [1], sequence: frame),
        ];
        _api = new ApiClient(_daemon);
    }

    public async ValueTask DisposeAsync()
    {
        _api.Dispose();
        await _daemon.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public void TheOpenApiFileListsExactlyTheRoutes()
    {
        var served =
            from route in _daemon.Part<Api>().Routes
            where route.Path.Split('/')[1] is not ("page" or "manual")
            select $"{route.Method} {route.Path}";
        Assert.Equal(ApiClient.Operations.Order(), served.Order());
    }

    [Theory]
    [InlineData("GET", "/api/v2/status", 404, "")]
    [InlineData("POST", "/nowhere", 404, "")]
    [InlineData("POST", "/api/v1/patch", 405, "GET PUT PATCH")]
    public async Task ARouteThatIsNotThereSaysWhereTheyAreListed(string method, string path, int status, string allowed)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path);
        using HttpResponseMessage response = await Client.SendAsync(request, Cancel);
        Assert.Equal((status, allowed), ((int)response.StatusCode, string.Join(' ', response.Content.Headers.Allow)));
        Assert.Contains("openapi.json lists them", await response.Content.ReadAsStringAsync(Cancel));
    }

    [Fact]
    public async Task StatusAndPixelsHaveJustTheFieldsThatTheOpenApiFileGives()
    {
        _daemon.WaitUntilShowing("020103");
        await Send("POST", "/api/v1/test", """{"pattern": "count"}""");
        JsonNode status = JsonNode.Parse((await Send("GET", "/api/v1/status")).Body)!;
        ApiClient.AssertMatches("Status", status);
        Assert.Equal(("Desk", 9, "count"), ((string)status["universes"]![0]!["sources"]![0]!["name"]!,
            (int)status["unpatched"]![0]!["number"]!, (string)status["test"]!["pattern"]!));

        await Send("DELETE", "/api/v1/test");
        _daemon.WaitUntilShowing("020103");
        using var events = new StreamReader(await Client.GetStreamAsync("/api/v1/pixels?universes=1,77", Cancel));
        JsonNode pixels = JsonNode.Parse((await events.ReadLineAsync(Cancel))!["data: ".Length..])!;
        ApiClient.AssertMatches("Pixels", pixels);
        Assert.Equal([2, 1, 3], Convert.FromBase64String((string)pixels["outputs"]!["gpio10"]!));
        Assert.Equal([1, 2, 3, 4, 5, 6, 0], Convert.FromBase64String((string)pixels["universes"]!["1"]!)[..7]);
    }

    [Theory]
    [InlineData("PUT", "/api/v1/patch")]
    [InlineData("PUT", "/api/v1/patch?check")]
    [InlineData("PATCH", "/api/v1/patch")]
    [InlineData("PUT", "/api/v1/sheet")]
    [InlineData("POST", "/api/v1/history/1")]
    [InlineData("PUT", "/api/v1/backup")]
    [InlineData("POST", "/api/v1/key")]
    [InlineData("POST", "/api/v1/test")]
    [InlineData("DELETE", "/api/v1/test")]
    public async Task EveryChangeNeedsTheKey(string method, string path)
    {
        foreach (string wrong in new[] { "", "Bearer", "Bearer no", $"Basic {_daemon.Key}", $"Bearer {_daemon.Key}x" })
            Assert.Equal(401, (await Send(method, path, Edited, "*", wrong)).Status);
        Assert.Equal(Patch, await File.ReadAllTextAsync(_folder.PathOf("patch.yaml"), Cancel));
    }

    [Fact]
    public async Task APatchIsCheckedThenAppliedAndSavedAsTyped()
    {
        var (_, text, version) = await Send("GET", "/api/v1/patch");
        Assert.Equal(Patch, text);
        Assert.Equal(428, (await Send("PUT", "/api/v1/patch", Edited)).Status);
        Assert.Equal(412, (await Send("PUT", "/api/v1/patch", Edited, "\"stale\"")).Status);
        Assert.Equal(413, (await Send("PUT", "/api/v1/patch", Edited + new string('#', 1 << 20), version)).Status);
        string onMissingDevice = Edited.Replace("}", $", device: {TestDaemon.MissingDevice}}}");
        Assert.Equal(422, (await Send("PUT", "/api/v1/patch", onMissingDevice, version)).Status);
        Assert.Equal(200, (await Send("PUT", "/api/v1/patch?check", Edited)).Status);
        var refusal = await Send("PUT", "/api/v1/patch", Edited.Replace("sk6812", "sk6821"), version);
        Assert.Equal((422, 3), (refusal.Status, (int)JsonNode.Parse(refusal.Body)!["problems"]![0]!["line"]!));
        Assert.Equal([_folder.PathOf("patch.yaml")], Directory.GetFiles(_folder.Root));
        Assert.Equal(Patch, await File.ReadAllTextAsync(_folder.PathOf("patch.yaml"), Cancel));

        string moved = Edited.Replace("1/1", "1/4");
        var saved = await Send("PUT", "/api/v1/patch", moved, version);
        Assert.Equal(new Answer(200, moved, saved.Version), await Send("GET", "/api/v1/patch"));
        Assert.Equal(moved, await File.ReadAllTextAsync(_folder.PathOf("patch.yaml"), Cancel));
        _daemon.WaitUntilShowing("050406");
        Assert.Equal(412, (await Send("PUT", "/api/v1/patch", Edited, version)).Status);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("""{"pattern": "chase", "color": "red"}""")]
    [InlineData("""{"pattern": "chase", "seconds": -1}""")]
    public async Task AWrongTestRequestIsRefused(string body)
    {
        var answer = await Send("POST", "/api/v1/test", body);
        Assert.Equal(400, answer.Status);
    }

    [Fact]
    public async Task HealthFollowsTheDevices()
    {
        Assert.Equal(new Answer(200, "ok\n", null), await Send("GET", "/healthz"));
        _daemon.OnSend = _ => throw new DeviceException("It failed.");
        _daemon.WaitUntilLogged("It failed.");
        Eventually.Equal(503, () => Send("GET", "/healthz").Result.Status);
    }

    [Fact]
    public async Task ThePageForbidsEverythingFromOutside()
    {
        using HttpResponseMessage page = await Client.GetAsync("/", Cancel);
        string policy = Assert.Single(page.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith("default-src 'none';", policy);
        Assert.DoesNotMatch("unsafe|http|\\*", policy);
        Assert.Equal(HttpStatusCode.NotFound, (await Client.GetAsync("/page/..%2fopenapi.json", Cancel)).StatusCode);
    }

    [Fact]
    public async Task LiveStreamsAreLimitedAndOnesThatAreNeverReadDoNotTouchTheShow()
    {
        List<Stream> idle = [];
        for (int client = 0; client < 8; client++) idle.Add(await Client.GetStreamAsync("/api/v1/pixels", Cancel));
        Assert.Equal(503, (await Send("GET", "/api/v1/pixels")).Status);
        _daemon.Console = frame => [Packets.Sacn(1, [9, 9, 9], sequence: frame)];
        _daemon.WaitUntilShowing("090909");

        idle.ForEach(stream => stream.Dispose());
        Eventually.True(() =>
        {
            var asking = Client.GetAsync("/api/v1/pixels", HttpCompletionOption.ResponseHeadersRead, Cancel);
            using HttpResponseMessage again = asking.Result;
            return again.IsSuccessStatusCode;
        });
    }

    [Fact]
    public async Task ABusyPortDoesNotStopTheShowAndIsTakenWhenItIsFree()
    {
        using var folder = new TempFolder();
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        await using TestDaemon daemon = await TestDaemon.Start(folder, Patch, (IPEndPoint)squatter.LocalEndpoint);
        daemon.WaitUntilLogged("The web page cannot be served");
        daemon.WaitUntilShowing("000000");
        squatter.Stop();
        daemon.WaitUntilLogged("The web page is at");
    }

    private Task<Answer> Send(
        string method, string path, string? body = null, string? ifMatch = null, string? authorization = null) =>
        _api.Send(method, path, body, ifMatch, authorization);
}
