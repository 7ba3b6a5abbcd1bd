using System.Text.Json.Nodes;

namespace PixelBridge.EndToEnd;

public sealed class CommandTests : IDisposable
{
    private const string Patch = """
        outputs:
          - {name: truss, gpio: 10, chip: sk6812mini-012, address: 1/1, pixels: 172}

        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task CheckGivesAddressesFrameRateAndCurrent()
    {
        string path = _folder.Write("patch.yaml", Patch);
        var (code, text, _) = await Cli.Run("check", path, "--board", "pi5");
        Assert.Equal(0, code);
        Assert.Matches(@"1-172 +172 x rgb +1/1 +2/6\n", text);

        // 36 + 172 x 12 + 4 SPI bytes of 8 x 310 ns, and 172 x (3 x 12 + 0.65) mA.
        string json = (await Cli.Run("check", path, "--board", "pi5", "--json")).Output;
        JsonNode output = JsonNode.Parse(json)!["outputs"]![0]!;
        Assert.Equal("spi", (string)output["driver"]!);
        Assert.Equal(191.6, (double)output["max_fps"]!);
        Assert.Equal(6.304, (double)output["worst_case_amps"]!);
        Assert.Equal("2/6", (string)output["segments"]![0]!["last"]!);
    }

    [Fact]
    public async Task CheckReportsEveryProblemAndExitsWithOne()
    {
        string path = _folder.Write("patch.yaml", """
            outputs:
              - gpio: 10
                chip: sk6821
                address: 1/600
                pixels: 1

            """);
        var (code, text, _) = await Cli.Run("check", path, "--json");
        Assert.Equal(1, code);
        Assert.Equal([3, 4], JsonNode.Parse(text)!["problems"]!.AsArray().Select(problem => (int)problem!["line"]!));
        Assert.Contains($"{path}:3:11: error: ", (await Cli.Run("check", path)).Output);
    }

    [Fact]
    public async Task CheckPointsAtAColonWithNoSpaceAfterIt()
    {
        string path = _folder.Write("patch.yaml", "outputs:\n  - gpio:10\n    chip: sk6812\n");
        string text = (await Cli.Run("check", path)).Output;
        Assert.StartsWith($"{path}:2:9: error: there is no space after this colon", text);
    }

    [Fact]
    public void TheDemoDecodesFramesOnEveryKindOfStripWithNoFault()
    {
        string said = Tool.Run(RunningProgram.PixelBridge, "demo", "--seconds", "1", "--web", "127.0.0.1:0");
        Assert.Matches(@"The web page is at http://127\.0\.0\.1:\d+/\S* and its key is \S+", said);
        string[] chips = ["sk6812mini-012", "sk6812mini-rgbw", "sk6812-wwa"];
        Assert.All(chips, chip => Assert.Matches($@"{chip} +60 +[1-9]\d* +0\r?\n", said));
        Assert.Matches(@"comet +\S+ +60 +[1-9]\d+ +0\r?\n", said);
    }

    [Fact]
    public async Task StatusTestAndKeyTalkToARunningDaemon()
    {
        await using TestDaemon daemon = await TestDaemon.Start(_folder, Patch.Replace("172", "1"));
        daemon.Console = frame => [Packets.Sacn(1, [1, 2, 3], sequence: frame, name: "Eos\e[2J")];
        daemon.WaitUntilShowing("020103");
        string[] web = ["--web", daemon.Address!.Authority];
        string[] state = ["--state", _folder.PathOf("state")];

        string text = (await Cli.Run(["status", .. web])).Output;
        Assert.Matches(@"universe 1 +live +sacn Eos \[2J +127\.0\.0\.1 +100 +not used +in control", text);
        string json = (await Cli.Run(["status", "--json", .. web])).Output;
        Assert.Equal("truss", (string)JsonNode.Parse(json)!["outputs"]![0]!["name"]!);
        Assert.Equal((0, daemon.Key + "\n", ""), await Cli.Run(["key", .. state]));

        Assert.Equal(0, (await Cli.Run(["test", "red", "--output", "truss", .. web, .. state])).Code);
        daemon.WaitUntilShowing("00FF00");
        Assert.Equal(2, (await Cli.Run(["test", "pixel", "9", .. web, .. state])).Code);
        Assert.Equal(0, (await Cli.Run(["test", "off", .. web, .. state])).Code);
        daemon.WaitUntilShowing("020103");

        using (var dialogue = new RunningProgram([RunningProgram.PixelBridge, "test", "order", .. web, .. state]))
        {
            await dialogue.Input.WriteAsync("b\nr\ng\n");
            Assert.Equal(0, dialogue.WaitForExit());
            Assert.StartsWith("Colour 1 of 3: is the strip blue, green, red?", dialogue.Said);
            Assert.EndsWith("order: brg", dialogue.Said);
        }
        using (var watch = new RunningProgram([RunningProgram.PixelBridge, "status", "--watch", "--json", .. web]))
        {
            Eventually.True(() => watch.Said.Contains('\n'));
            string second = watch.Said.Split('\n')[1];
            Assert.NotNull(JsonNode.Parse(second)!["hints"]);
        }

        await daemon.Stop();
        Assert.Equal(1, (await Cli.Run(["status", .. web])).Code);
    }

    [Fact]
    public async Task TestDrivesTheStripsItselfWhenNoDaemonRuns()
    {
        using var unused = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        unused.Start();
        string path = _folder.Write("patch.yaml", $"web: {{listen: '{unused.LocalEndpoint}'}}\n{Patch}");
        unused.Stop();
        const string Said = """
            PixelBridge is not running, so this test drives simulated strips itself.
            Showing chase for 0.2 s; Ctrl+C ends it sooner.

            """;
        Assert.Equal((0, Said, ""), await Cli.Run("test", "chase", "--patch", path, "--virtual", "--seconds", "0.2"));
    }
}
