using PixelBridge.Commands;
using PixelBridge.Pixels.Boards;
using PixelBridge.Tests.Hardware.Probe;

namespace PixelBridge.Tests.Setup;

public sealed class ProbeTests
{
    private const string Truss = """
        outputs:
          - name: truss
            gpio: 10
            chip: sk6112
            segments:
              - { name: left, address: 1/1, pixels: 60 }
              - { name: right, pixels: 60, skip: 2 }
        """;

    private const string TwoOnPio = """
        outputs:
          - { name: a, gpio: 17, chip: sk6112, address: 1/1, pixels: 3, die_ma: 5 }
          - { name: b, gpio: 18, chip: sk6112, address: 2/1, pixels: 4 }
        """;

    [Theory]
    [InlineData(122, 12, 0, "122 chips answered, and the patch has 122.")]
    [InlineData(122, 12, 0, "rated 12 mA a colour, and the patch reckons with 12.")]
    [InlineData(122, 5, 0, "rated 5 mA a colour, and the patch reckons with 12; with 'die_ma: 5'")]
    [InlineData(
        70, 12, 1,
        "The last good pixel is 70 (pixel 8 of segment right); look at the joint after it and at pixel 71.")]
    [InlineData(60, 12, 1, "The last good pixel is 60 (pixel 60 of segment left)")]
    [InlineData(61, 12, 1, "The last good pixel is 61;")]
    [InlineData(130, 12, 1, "130 chips answered, and the patch has 122, so the last 8 pixels cannot be lit.")]
    [InlineData(2000, 12, 1, "To count them all, add spidev.bufsiz=65536")]
    [InlineData(0, 12, 1, "no chip answered, and the patch has 122.")]
    public void TheReplyStandsBesideThePatch(int chips, int milliamps, int code, string said)
    {
        using var chain = new FakeChain(Enumerable.Repeat(milliamps, chips));
        var result = Probe(chain, Truss);
        Assert.Contains(said, result.Said);
        Assert.Equal(code, result.Code);
    }

    [Fact]
    public void TheManualShowsWhatItsExamplePrints()
    {
        string[] blocks = File.ReadAllText(Repository.PathOf("docs/verify.md")).Split("```");
        using var chain = new FakeChain(Enumerable.Repeat(12, 70));
        string yaml = blocks.Single(block => block.StartsWith("yaml", StringComparison.Ordinal));
        string said = Probe(chain, yaml[4..]).Said;
        Assert.Contains(blocks, block => block.EndsWith(said.ReplaceLineEndings("\n"), StringComparison.Ordinal));
    }

    [Fact]
    public void AMissingCircuitNamesItsPins()
    {
        using var chain = new FakeChain(12) { StuckAt = false };
        Assert.Contains("GPIO 9 did not see the request that GPIO 10 sent", Probe(chain, Truss).Said);
    }

    [Fact]
    public void ChipsThatDrawMoreThanThePatchSaysAreAProblem()
    {
        using var chain = new FakeChain(5, 12, 5);
        var (code, said) = Probe(chain, TwoOnPio, "A", 10);
        const string Rating = "5 mA a colour (2 chips) and 12 mA a colour (1 chip)";
        Assert.Contains($"{Rating}, and the patch reckons with 5; set 'die_ma: 12'", said);
        Assert.Equal((1, "/dev/spidev0.0"), (code, chain.OpenedPath));
    }

    [Fact]
    public void AStripOnAPinWithoutSpiIsToldWhereToGo()
    {
        using var chain = new FakeChain(12);
        Assert.Contains("--output \"b\" --gpio 10", Probe(chain, TwoOnPio).Said);
        Assert.Empty(chain.Sent);
    }

    [Theory]
    [InlineData("/usr/bin/pixelbridge run /etc/pixelbridge/patch.yaml", true)]
    [InlineData("pixelbridge test chase", true)]
    [InlineData("/usr/bin/dotnet bin/pixelbridge.dll run", true)]
    [InlineData("pixelbridge run --virtual", false)]
    [InlineData("pixelbridge probe", false)]
    [InlineData("man pixelbridge run", false)]
    [InlineData("", false)]
    public void NothingIsSentWhileTheDaemonRuns(string process, bool refuses)
    {
        using var chain = new FakeChain(Enumerable.Repeat(12, 122));
        chain.Files.Write("proc/812/cmdline", process.Replace(' ', '\0'));
        var (code, said) = Probe(chain, Truss);
        Assert.Equal(refuses, said.Contains("PixelBridge (process 812) is driving strips, so nothing was sent"));
        Assert.Equal(refuses ? (1, null) : (0, "/dev/spidev0.0"), (code, chain.OpenedPath));
    }

    [Theory]
    [InlineData("41\n", 1)]
    [InlineData("42\n", 0)]
    public void NothingIsSentOnABusThatIsRefreshedOnceASecond(string later, int transfers)
    {
        const string Counter = "sys/class/spi_master/spi0/statistics/messages";
        using var chain = new FakeChain(12);
        chain.Files.Write(Counter, "41\n");
        chain.WhileSleeping = time => chain.Files.Write(Counter, time > TimeSpan.FromSeconds(1) ? later : "41\n");
        Probe(chain, Truss);
        Assert.Equal(transfers, chain.Sent.Count);
    }

    [Theory]
    [InlineData("sk6812", null, null, "No output has 'chip: sk6112'")]
    [InlineData("sk6112", "c", null, "There is no output 'c', only a, b.")]
    [InlineData("sk6112", null, 10, "--gpio is for one strip")]
    public void AnUnclearChoiceOfOutputIsAWrongCall(string chip, string? output, int? gpio, string said)
    {
        using var chain = new FakeChain(12);
        string patch = TwoOnPio.Replace("sk6112", chip);
        Assert.Contains(said, Assert.Throws<UsageException>(() => Probe(chain, patch, output, gpio)).Message);
    }

    private static (int Code, string Said) Probe(FakeChain chain, string patch, string? output = null, int? gpio = null)
    {
        using var writer = new StringWriter();
        var call = new ProbeCall(chain.Files.Write("patch.yaml", patch), "stage", output, gpio);
        return (ProbeCommand.Run(call, Board.Pi5, chain.Probe(), writer), writer.ToString());
    }
}
