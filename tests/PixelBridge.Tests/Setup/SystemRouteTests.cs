using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.Setup.Networking;
using PixelBridge.Setup.Root;
using PixelBridge.Web;

namespace PixelBridge.Tests.Setup;

/// <summary>The routes with no daemon around them, and root's part behind a real socket.</summary>
public sealed class SystemRouteTests : IAsyncDisposable
{
    private const string Network = "/api/v1/network";
    private const string Everywhere = "web: { listen: 0.0.0.0:8080 }\n";

    private readonly MadeUpPi _pi = new("pi4");
    private readonly FakePrograms _programs = new("lo") { Leased = "127.0.0.1" };
    private readonly Socket _listener = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly CancellationTokenSource _stopping = new();
    private readonly NodeOptions _options;
    private readonly SystemRoutes _routes;
    private Task _serving = Task.CompletedTask;
    private int _seconds;

    public SystemRouteTests()
    {
        _pi.Files.Write("proc/sys/kernel/hostname", "stage\n");
        var state = new StateFolder(_pi.Files.PathOf("state"));
        _options = new NodeOptions(_pi.Patch("gpio: 10"), state) { System = _pi.System, Host = "stage" };
        _routes = new SystemRoutes(_options);
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _serving;
        _listener.Dispose();
        _stopping.Dispose();
        _pi.Dispose();
    }

    [Theory]
    [InlineData("POST", "/api/v1/setup")]
    [InlineData("POST", "/api/v1/reboot")]
    [InlineData("PUT", Network)]
    public async Task WithRootsPartOffAChangeIsRefusedWithTheRemedy(string method, string path)
    {
        var (status, reply) = await Send(method, path, "{'host_name': 'truss'}");
        Assert.Equal(503, status);
        Assert.Contains("sudo pixelbridge setup", (string?)reply["error"]);
    }

    [Fact]
    public async Task WithRootsPartOffTheNetworkIsStillDescribed()
    {
        JsonNode network = (await Send("GET", Network)).Body;
        Assert.Equal((false, "stage"), ((bool)network["may_change"]!, (string?)network["host_name"]));
        Assert.Contains("sudo pixelbridge setup", (string?)network["why_not"]);
        Assert.Equal(Link.All().Count(link => !link.IsLoopback), network["interfaces"]!.AsArray().Count);
    }

    [Fact]
    public async Task BootLinesFollowAPatchThatIsChangedBackBeforeTheReboot()
    {
        string Config() => File.ReadAllText(_pi.Files.PathOf(MadeUpPi.Config));
        SwitchRootOn();
        string stock = Config();
        await _routes.Setup.MendAgain();
        Assert.Equal(stock, Config());

        _pi.Patch("gpio: 4");
        await Send("POST", "/api/v1/setup");
        Assert.Contains("dpi", Config());
        _pi.Patch("gpio: 10");
        Assert.Null(await _routes.Setup.MendAgain());
        Assert.DoesNotContain("dpi", Config());
        Assert.Contains("\ndtparam=spi=on", Config());
    }

    [Fact]
    public async Task ThePageMendsWhatDoctorFindsInTheStoredPatch()
    {
        SwitchRootOn();
        JsonNode before = (await Send("GET", "/api/v1/doctor")).Body;
        Assert.Equal((true, false, true), Flags(before));
        Assert.Contains("dtparam=spi=on", before["remedies"]![0]!["lines"]!.AsArray().GetValues<string>());

        Assert.Equal(200, (await Send("POST", "/api/v1/setup")).Status);
        Assert.Equal((false, true, true), Flags((await Send("GET", "/api/v1/doctor")).Body));
        Assert.Equal(202, (await Send("POST", "/api/v1/reboot")).Status);
    }

    [Fact]
    public async Task ABrokenPatchTakesNoBootLinesAway()
    {
        SwitchRootOn();
        await Send("POST", "/api/v1/setup");
        string before = _pi.BootFiles();
        _pi.Patch("gpio: 99");

        var (status, reply) = await Send("POST", "/api/v1/setup");
        Assert.Equal((422, 2, before), (status, (int)reply["problems"]![0]!["line"]!, _pi.BootFiles()));
    }

    [Fact]
    public async Task AfterAFailedWriteRootsPartEndsSoThatItSeesARemount()
    {
        SwitchRootOn();
        Directory.CreateDirectory(_pi.Files.PathOf("boot/firmware/.config.txt.new"));

        Assert.Equal(409, (await Send("POST", "/api/v1/setup")).Status);
        await _serving.WaitAsync(TimeSpan.FromSeconds(10), TestContext.Current.CancellationToken);
    }

    [Fact]
    public async Task AskingOftenDoesNotMakeRootWorkOften()
    {
        SwitchRootOn();
        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Send("GET", Network)));
        Assert.Single(_programs.Calls, call => call.EndsWith("device status", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("null")]
    [InlineData("{'hostname': 'truss'}")]
    [InlineData("{'host_name': 'truss 1'}")]
    [InlineData("{'host_name': 'truss', 'address': '2.0.0.1/8'}")]
    [InlineData("{'interface': 'lo', 'method': 'fixed'}")]
    [InlineData("{'interface': 'lo', 'method': 'dhcp', 'address': '2.0.0.1/8'}")]
    [InlineData("{'interface': 'lo', 'method': 'fixed', 'address': '2.0.0.1'}")]
    public async Task AWrongRequestIsRefused(string body) =>
        Assert.Equal(400, (await Send("PUT", Network, body)).Status);

    [Fact]
    public async Task AnyRequestOnTheNewAddressConfirmsIt()
    {
        SwitchRootOn();
        File.AppendAllText(_options.PatchPath, Everywhere);
        var answer = await Send("PUT", Network, "{'interface': 'lo', 'method': 'fixed', 'address': '2.0.0.10/8'}");
        Assert.Equal((202, "127.0.0.1/24"), (answer.Status, _programs.Address));
        Volatile.Write(ref _seconds, 10);
        Eventually.Equal("2.0.0.10/8", () => _programs.Address);

        Assert.Equal("2.0.0.10/8", (string?)(await Send("GET", Network)).Body["pending"]!["address"]);
        Assert.Null((await Send("GET", Network, local: "::ffff:2.0.0.10")).Body["pending"]);
        Assert.True(_programs.Active!.IsStored);
    }

    [Theory]
    [InlineData("", "2.0.0.10/8", "web.listen")]
    [InlineData("web: { listen: 10.0.0.5:8080 }", "2.0.0.10/8", "web.listen")]
    [InlineData("web: { listen: 10.0.0.5:8080 }", null, "web.listen")]
    [InlineData("web: { listen: 10.0.0.5:8080 }", "10.0.0.5/8", null)]
    [InlineData(Everywhere + "input: { interface: 10.0.0.5 }", "2.0.0.10/8", "input.interface")]
    [InlineData(Everywhere + "input: { interface: eth0 }", "2.0.0.10/8", null)]
    [InlineData(Everywhere + "input: { interface: 192.168.0.7 }", null, null)]
    public void AnAddressMustLeaveThePageAndTheConsolesReachable(string keys, string? address, string? remedy)
    {
        File.AppendAllText(_options.PatchPath, keys);
        var plan = PatchLoader.Load(_options.PatchPath, _options.Target).Plan!;
        var link = new Link("eth0", 2, true, false, true, [], [(IPAddress.Parse("10.0.0.5"), 24)]);

        string? objection = NetworkRules.AgainstAddress(new AddressChoice("eth0", address, null), link, plan, _options);
        if (remedy is null) Assert.Null(objection);
        else Assert.Contains(remedy, objection);
    }

    [Fact]
    public async Task ANewNameMustBeOneThatThePatchHasOutputsFor()
    {
        SwitchRootOn();
        _pi.Patch("gpio: 10, node: stage", "gpio: 20, driver: spi, node: truss");
        var (status, reply) = await Send("PUT", Network, "{'host_name': 'foyer'}");
        Assert.Equal((422, 0), (status, _programs.Calls.Count));
        Assert.Contains("node: foyer", (string?)reply["error"]);

        Assert.Equal(200, (await Send("PUT", Network, "{'host_name': 'truss'}")).Status);
        _pi.Files.Write("proc/sys/kernel/hostname", "truss\n");
        Assert.Contains("spi6", (await Send("GET", "/api/v1/doctor")).Body["remedies"]!.ToJsonString());
    }

    private static (bool, bool, bool) Flags(JsonNode doctor) =>
        ((bool)doctor["can_mend"]!, (bool)doctor["needs_reboot"]!, (bool)doctor["may_change"]!);

    private void SwitchRootOn()
    {
        Needs.Linux();
        Directory.CreateDirectory(_pi.Files.PathOf("run"));
        _listener.Bind(new UnixDomainSocketEndPoint(_pi.System.PathOf(RootSocket.Path)));
        _listener.Listen();
        TimeSpan Uptime() => TimeSpan.FromSeconds(Volatile.Read(ref _seconds));
        var helper = new RootHelper(_pi.Machine, _programs, Uptime, TextWriter.Null);
        _serving = Task.Run(() => RootSocket.Serve(_listener, helper, _stopping.Token));
    }

    private async Task<(int Status, JsonNode Body)> Send(
        string method, string path, string body = "", string local = "127.0.0.1")
    {
        var http = new DefaultHttpContext();
        using var answer = new MemoryStream();
        http.Features.Set<IHttpMaxRequestBodySizeFeature>(new BodyLimit());
        http.Connection.LocalIpAddress = IPAddress.Parse(local);
        http.Request.Body = new MemoryStream(Encoding.UTF8.GetBytes(body.Replace('\'', '"')));
        http.Response.Body = answer;
        await _routes.Notice(http);
        await _routes.Routes.Single(route => route.Method == method && route.Path == path).Handle(http);
        return (http.Response.StatusCode, JsonNode.Parse(answer.ToArray())!);
    }

    private sealed class BodyLimit : IHttpMaxRequestBodySizeFeature
    {
        public bool IsReadOnly => false;

        public long? MaxRequestBodySize { get; set; }
    }
}
