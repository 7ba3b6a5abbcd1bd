using System.Text;
using System.Text.RegularExpressions;
using PixelBridge.Hardware.Boot;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Tests.Hardware;

public partial class DriverPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/drivers.md"));

    [Fact]
    public void ThePioExampleRunsAtTheStatedRate()
    {
        LanePlan lane = LaneOf("pio", Board.Pi5);
        Assert.Contains($": {lane.WireFps:F0} a second for 800", Page);
    }

    [Fact]
    public void TheDpiExampleRunsAtTheStatedRateWithTheStatedBootLines()
    {
        LanePlan lane = LaneOf("dpi", Board.Pi4);
        Assert.Contains($"just under {Math.Ceiling(lane.WireFps)} a second for 800", Page);
        Assert.Contains(string.Join("\n   ", DpiOverlay.Lines(lane.Outputs.Select(output => output.Gpio))), Page);
        Assert.Contains(string.Join('\n', ((DpiWaveform)lane.Device.Waveform).BootLines), Page);
        Assert.Contains(DpiWaveform.KernelArgument, Page);
        Assert.Contains($"{DpiWaveform.MostBytes / 3:N0} RGB or {DpiWaveform.MostBytes / 4:N0} RGBW", Page);
    }

    [Fact]
    public void EverySpiBusIsListedWithItsBootLine()
    {
        IEnumerable<SpiBus> buses = Board.Models.SelectMany(board => board.SpiBuses);
        Assert.All(buses, bus => Assert.Contains($"| {bus.MosiGpio} | `{bus.BootLine}` |", Page));
    }

    private static LanePlan LaneOf(string driver, Board board)
    {
        IEnumerable<string> examples = Example().Matches(Page).Select(match => match.Groups[1].Value);
        string patch = examples.Single(text => text.Contains($"driver: {driver}"));
        var file = new PatchFile("example.yaml", Encoding.UTF8.GetBytes(patch));
        PatchResult result = PatchLoader.Load(file, new Target(board), PatchFile.Read);
        Assert.Empty(result.Problems);
        return Assert.Single(result.Plan!.Nodes[0].Lanes);
    }

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
