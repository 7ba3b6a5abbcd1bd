using System.Text;
using PixelBridge.Patching;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Tests.Hardware;

public class DriverPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/wiring.md"));

    [Theory]
    [InlineData("spi")]
    [InlineData("pio")]
    [InlineData("dpi")]
    public void EachLengthIsTheLongestThatKeepsItsFrameRate(string driver)
    {
        string[] lines = Page.Split('\n');
        int table = Array.FindIndex(lines, line => line.StartsWith("| Frames a second", StringComparison.Ordinal));
        string[] rates = CellsOf(lines[table]);
        string[] cells = CellsOf(lines[table..].First(line => line.Contains($"`{driver}`")));
        Assert.Equal(6, cells.Length);
        foreach (var (rate, cell) in rates.Select(int.Parse).Zip(cells))
        {
            IEnumerable<int> lengths = cell.Replace(",", "").Split('/').Select(int.Parse);
            foreach (var (pixels, chip) in lengths.Zip(["sk6812", "sk6812-rgbw"]))
                Assert.InRange(rate, FpsOf(driver, chip, pixels + 1), FpsOf(driver, chip, pixels));
        }
    }

    [Fact]
    public void TheLimitAndTheKernelArgumentOfDpiAreStated()
    {
        Assert.Contains(DpiWaveform.KernelArgument, Page);
        Assert.Contains($"{DpiWaveform.MostBytes / 3:N0} / {DpiWaveform.MostBytes / 4:N0}", Page);
    }

    [Fact]
    public void EverySpiBusIsListedWithItsBootLine()
    {
        IEnumerable<SpiBus> buses = Board.Models.SelectMany(board => board.SpiBuses);
        Assert.All(buses, bus => Assert.Matches($@"\n\| {bus.MosiGpio} \|.*`{bus.BootLine}`", Page));
    }

    private static string[] CellsOf(string row) => row.Split('|')[2..^1];

    private static double FpsOf(string driver, string chip, int pixels)
    {
        string patch = $"outputs: [{{gpio: 10, chip: {chip}, address: 1/1, pixels: {pixels}, driver: {driver}}}]";
        var file = new PatchFile("example.yaml", Encoding.UTF8.GetBytes(patch));
        return PatchLoader.Load(file, new Target(Board.Pi5), PatchFile.Read).Plan!.Nodes[0].Lanes[0].WireFps;
    }
}
