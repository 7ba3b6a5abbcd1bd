using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PixelBridge.Patching;
using PixelBridge.Reloading;

namespace PixelBridge.EndToEnd;

/// <summary>
/// The program in a process of its own, on the protocols' real ports, fed by <c>send</c> over loopback.
/// </summary>
[Collection(Collections.RealPorts)]
public sealed partial class LoopbackTests : IDisposable
{
    private const string Patch = """
        input: {protocols: [sacn, artnet, ddp]}
        outputs: [{name: a, gpio: 10, chip: sk6812, address: 1/508, pixels: 2}]

        """;

    private readonly TempFolder _folder = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        UseProxy = false,
        ResponseDrainTimeout = TimeSpan.Zero,
    });

    private string PatchPath => _folder.PathOf("patch.yaml");

    public void Dispose()
    {
        _http.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData("1/508 1 2 3 --priority 150")]
    [InlineData("1/508 #010203 --sync 9")]
    [InlineData("1/508 1,2,3 --protocol artnet --sync 1")]
    [InlineData("0 1 2 3 --protocol ddp")]
    public void LevelsFromSendReachTheStripByEachProtocol(string call)
    {
        using RunningProgram daemon = Start(out Uri address);
        string[] arguments = [.. call.Split(' '), "--pixels", "2", "--seconds", "60"];
        using var console = new RunningProgram([RunningProgram.PixelBridge, "send", .. arguments]);
        Eventually.Equal("020103020103", () => Wire(address));
        daemon.WaitUntilSaid("at 127.0.0.1 appeared");
    }

    [Theory]
    [InlineData("art-net")]
    [InlineData("ArtNet")]
    public async Task SendTakesLevelsAndProtocolsAsATechWritesThem(string protocol)
    {
        Needs.Linux();
        using var listener = new UdpClient(new IPEndPoint(IPAddress.Parse("127.0.0.77"), 6454));
        listener.Client.ReceiveTimeout = (int)Eventually.Patience.TotalMilliseconds;
        string call = $"send 1/1 50% full FL half 0% 100% 12.5% out 50 --to 127.0.0.77 --protocol {protocol}";
        var (code, _, error) = await Cli.Run([.. call.Split(' '), "--seconds", "0", "--name", "Desk"]);
        Assert.Equal((0, "note: --name does nothing for Art-Net.\n"), (code, error));

        IPEndPoint? from = null;
        Assert.Equal([128, 255, 255, 128, 0, 255, 32, 0, 50], listener.Receive(ref from)[18..27]);
    }

    [Fact]
    public void SendEndsItsStreamWhenItIsInterrupted()
    {
        Needs.Linux();
        using var listener = new UdpClient(new IPEndPoint(IPAddress.Parse("127.0.0.77"), 5568));
        listener.Client.ReceiveTimeout = (int)Eventually.Patience.TotalMilliseconds;
        string[] arguments = ["7/2", "9", "--to", "127.0.0.77", "--seconds", "60", "--fps", "2"];
        using var console = new RunningProgram([RunningProgram.PixelBridge, "send", .. arguments]);
        IPEndPoint? from = null;
        List<byte[]> packets = [listener.Receive(ref from)];
        console.Signal("TERM");
        Assert.Equal(0, console.WaitForExit());
        while (listener.Available > 0) packets.Add(listener.Receive(ref from));

        Assert.Equal([0, 7, 0, 9], new[] { packets[0][113], packets[0][114], packets[0][126], packets[0][127] });
        Assert.Equal([0, 0x40, 0x40, 0x40], packets[^4..].Select(packet => (int)packet[112]));
    }

    [Theory]
    [InlineData("outputs: [", "no last good patch")]
    [InlineData("outputs: [{gpio: 10, chip: sk6812, address: 1/1, pixels: 1, device: /dev/spidev99.0}]", "--virtual")]
    public void ASetUpThatCannotWorkExitsWith78AndNoStackTrace(string patch, string remedy)
    {
        string path = _folder.Write("patch.yaml", patch);
        using var daemon = new RunningProgram(
            RunningProgram.PixelBridge, "run", path, "--interface", "lo", "--web", "off", "--state", _folder.Root);
        Assert.Equal(78, daemon.WaitForExit());
        Assert.Contains(remedy, daemon.Said);
        Assert.DoesNotContain("Exception", daemon.Said);
    }

    [Fact]
    public void HangUpReloadsAndTerminateStopsCleanly()
    {
        Needs.Linux();
        using RunningProgram daemon = Start(out _);
        daemon.Signal("HUP");
        daemon.WaitUntilSaid("Reloaded");
        daemon.Signal("TERM");
        Assert.Equal(0, daemon.WaitForExit());
        Assert.EndsWith("Stopped.", daemon.Said);
    }

    [Fact]
    public async Task AKillInTheMiddleOfSavingLeavesAWholePatchAndAWholeLastGoodOne()
    {
        var random = new Random(1);
        string[] versions = [.. Enumerable.Range(0, 2).Select(_ => $"{Patch}# {random.GetHexString(400_000)}\n")];
        for (int kill = 0; kill < 6; kill++)
        {
            Task saving;
            int saves = 0;
            using (RunningProgram daemon = Start(out Uri address))
            {
                string key = new StateFolder(_folder.Root).ReadKey()!;
                saving = Task.Run(async () =>
                {
                    for (; saves < 1000; saves++)
                    {
                        using var put = new HttpRequestMessage(HttpMethod.Put, new Uri(address, "api/v1/patch"));
                        put.Headers.Authorization = new("Bearer", key);
                        put.Content = new StringContent(versions[saves % 2], Encoding.UTF8);
                        put.Headers.Add("If-Match", "*");
                        (await _http.SendAsync(put)).EnsureSuccessStatusCode();
                    }
                }, TestContext.Current.CancellationToken);
                Eventually.True(() => saves > 1);
                await Task.Delay(random.Next(100), TestContext.Current.CancellationToken);
            }
            Assert.Null((await Assert.ThrowsAsync<HttpRequestException>(() => saving)).StatusCode);
            Assert.Contains(await File.ReadAllTextAsync(PatchPath, TestContext.Current.CancellationToken), versions);
            PatchFiles kept = new StateFolder(_folder.Root).LoadLastGood(PatchPath)!.Value;
            Assert.Contains(PatchText.Of(kept.Patch!), versions);
        }
    }

    private RunningProgram Start(out Uri address)
    {
        _folder.Write("patch.yaml", Patch);
        var daemon = new RunningProgram(
            RunningProgram.PixelBridge, "run", PatchPath, "--virtual", "--interface", "lo",
            "--web", "127.0.0.1:0", "--state", _folder.Root);
        daemon.WaitUntilSaid("The web page is at");
        address = new Uri(Address().Match(daemon.Said).Value);
        return daemon;
    }

    private string Wire(Uri address)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(address, "api/v1/pixels"));
        using HttpResponseMessage response = _http.Send(request, HttpCompletionOption.ResponseHeadersRead);
        using var events = new StreamReader(response.EnsureSuccessStatusCode().Content.ReadAsStream());
        JsonNode pixels = JsonNode.Parse(events.ReadLine()!["data: ".Length..])!;
        return Convert.ToHexString(Convert.FromBase64String((string)pixels["outputs"]!["a"]!));
    }

    [GeneratedRegex(@"http://\S+")]
    private static partial Regex Address();
}
