using PixelBridge.Commands;
using PixelBridge.Reports;

namespace PixelBridge.Tests.Engine;

public class TestPatternTests
{
    [Theory]
    [InlineData("colour", 1, 0, new byte[] { 0, 0, 0, 2, 1, 3, 2, 1, 3 })]
    [InlineData("dies", 1, 0, new byte[] { 0, 0, 0, 0, 160, 0, 0, 160, 0 })]
    [InlineData("dies", 1, 1100, new byte[] { 0, 0, 0, 160, 0, 0, 160, 0, 0 })]
    [InlineData("chase", 1, 0, new byte[] { 0, 0, 0, 2, 1, 3, 0, 0, 0 })]
    [InlineData("chase", 1, 140, new byte[] { 0, 0, 0, 0, 0, 0, 2, 1, 3 })]
    [InlineData("pixel", 2, 0, new byte[] { 0, 0, 0, 0, 0, 0, 2, 1, 3 })]
    [InlineData("byte", 3, 0, new byte[] { 0, 0, 0, 0, 0, 160, 0, 0, 160 })]
    [InlineData("analyser", 1, 0, new byte[] { 0, 0, 0, 0xFF, 0x00, 0xAA, 0x0F, 0xFF, 0x00 })]
    public void EachPatternLeavesSkippedPixelsDarkAndPassesByGammaAndTheMap(
        string pattern, int number, double after, byte[] expected)
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 2, skip: 1, gamma: 2.2, reverse: yes", chip: "sk6812"));
        Start(show, new TestRequest(pattern, "#010203", number));
        show.Wait(after);
        Assert.Equal(expected, show.Wire);
    }

    [Theory]
    [InlineData("colour", new byte[] { 0, 77, 1 })]
    [InlineData("byte", new byte[] { 48, 0, 0 })]
    [InlineData("analyser", new byte[] { 0xFF, 0x00, 0xAA })]
    public void PatternsKeepToBrightnessExceptForTheAnalysersKnownBytes(string pattern, byte[] expected)
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, brightness: 30%", chip: "sk6812"));
        Start(show, new TestRequest(pattern, "#ff0001"));
        Assert.Equal(expected, show.Wire);
    }

    [Fact]
    public void CountingMarksEveryTenthFiftiethAndHundredthPixel()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 100"));
        Start(show, new TestRequest("count"));
        byte[][] pixels = [.. show.Wire.Chunk(3)];
        byte[][] sampled = [pixels[8], pixels[9], pixels[49], pixels[99]];
        Assert.Equal([[0, 0, 12], [160, 0, 0], [0, 160, 0], [160, 160, 160]], sampled);
    }

    [Fact]
    public void APatternTakesOnlyItsOutputAndEndsByItselfOnTheConsolesNewestLook()
    {
        var show = new FakeShow("""
            outputs:
              - { name: a, gpio: 4, chip: sk6812, address: 1/1, pixels: 1 }
              - { name: b, gpio: 5, chip: sk6812, address: 1/1, pixels: 1 }
            """);
        double start = show.Now;
        Start(show, new TestRequest("colour", "white", Output: "B", Seconds: 2));
        show.NewDesk().Level(7);
        show.WaitUntil(start + 1999.999);
        Assert.Equal((7, 255), (show.WireOf("a")[0], show.WireOf("b")[0]));
        show.Wait(1);
        Assert.Equal(7, show.WireOf("b")[0]);
        Assert.Null(show.Engine.Pattern);
    }

    [Theory]
    [InlineData("strobe", null, 1, null, 1, "not a pattern")]
    [InlineData("colour", "mauve", 1, null, 1, "not a colour")]
    [InlineData("pixel", null, 2, null, 1, "from 1 to 1")]
    [InlineData("byte", null, 4, null, 1, "from 1 to 3")]
    [InlineData("chase", null, 1, "truss", 1, "use gpio10")]
    [InlineData("chase", null, 1, null, 3601, "up to 3600")]
    public void AWrongRequestSaysWhatToUse(
        string pattern, string? colour, int number, string? output, double seconds, string expected)
    {
        Assert.Null(new TestRequest(pattern, colour, number, output, seconds)
            .ToPattern(FakeShow.Compile(FakeShow.Patch()).Outputs, default, out string mistake));
        Assert.Contains(expected, mistake);
    }

    [Theory]
    [InlineData("grb", "Blue\npurple\nb\nr\ng\n", "brg")]
    [InlineData("caw", "amber\nwarm\nc\n", "awc")]
    [InlineData("grbw", "w\ng\n", null)]
    public async Task TheOrderDialogueLightsEachByteAndSpellsTheAnswers(string dies, string answers, string? expected)
    {
        List<int> lit = [];
        Task Light(int number) => Task.Run(() => lit.Add(number));
        Assert.Equal(expected, await OrderDialogue.Ask(dies, Light, new StringReader(answers), TextWriter.Null));
        Assert.Equal([1, 2, 3], lit.Distinct());
    }

    private static void Start(FakeShow show, TestRequest request)
    {
        show.Engine.ShowPattern(request.ToPattern(show.Engine.Running!.NodePlan.Outputs, show.Time, out _), show.Time);
        show.Wait(10);
    }
}
