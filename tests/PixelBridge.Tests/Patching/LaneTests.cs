using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class LaneTests
{
    private static string Patch(string outputs)
    {
        static string Complete(string keys, int index) => $"{keys}, chip: sk6812, address: {index + 1}/1, pixels: 4";
        return Outputs(outputs.Split(" | ").Select(Complete));
    }

    private static PatchResult On(string board, string outputs) =>
        Yaml(Patch(outputs), Board.Models.FirstOrDefault(model => model.Id == board));

    [Theory]
    [InlineData("pi3", "gpio: 10", "Spi /dev/spidev0.0 10")]
    [InlineData("zero2", "gpio: 18", "Dpi dpi 18")]
    [InlineData("pi4", "gpio: 10 | gpio: 20", "Dpi dpi 10,20")]
    [InlineData("pi4", "gpio: 20, driver: spi", "Spi /dev/spidev6.0 20")]
    [InlineData("pi5", "gpio: 20, driver: spi", "Spi /dev/spidev1.0 20")]
    [InlineData("pi5", "gpio: 10 | gpio: 2", "Pio /dev/pio0 10,2")]
    [InlineData("pi5", "gpio: 10, driver: spi | gpio: 4", "Spi /dev/spidev0.0 10; Pio /dev/pio0 4")]
    [InlineData("pi3", "gpio: 10 | gpio: 0, driver: virtual", "Spi /dev/spidev0.0 10; Virtual virtual gpio0 0")]
    [InlineData("any", "gpio: 4, driver: dpi | gpio: 5", "Dpi dpi 4,5")]
    public void EachOutputGetsItsDevice(string board, string outputs, string lanes) => Assert.Equal(
        lanes,
        string.Join("; ", On(board, outputs).Loaded().Nodes[0].Lanes.Select(lane =>
            $"{lane.Device.Driver} {lane.Device.Key} {string.Join(',', lane.Outputs.Select(output => output.Gpio))}")));

    [Theory]
    [InlineData("any", "gpio: 10 | gpio: 10", "3:10: error", "already drives output 'gpio10', on line 2")]
    [InlineData("any", "name: a, gpio: 4 | name: A, gpio: 5", "3:10: error", "two outputs are named")]
    [InlineData("pi3", "gpio: 20, driver: spi", "2:10: error", "use GPIO 10, or 'driver: dpi'")]
    [InlineData("pi5", "gpio: 18, driver: spi", "2:10: error", "or 'driver: pio'")]
    [InlineData("pi4", "driver: pio, gpio: 18", "2:12: error", "only a Pi 5")]
    [InlineData("pi4", "gpio: 3", "2:10: error", "use GPIO 4 to 27")]
    [InlineData("pi4", "driver: spi, gpio: 10 | gpio: 4", "2:12: error", "no other driver")]
    [InlineData("pi5", "driver: spi, gpio: 10 | device: /dev/spidev0.0, driver: spi, gpio: 20",
        "3:12: error", "a device of its own")]
    [InlineData("pi5", "device: /dev/a, gpio: 4 | device: /dev/b, gpio: 5", "3:12: error", "name the same one")]
    [InlineData("pi4", "gpio: 6, driver: spi", "2:10: warning", "no DMA")]
    [InlineData("pi5", "spi_symbol: 8, gpio: 4", "2:16: warning", "needs the spi driver")]
    [InlineData("pi5", "max_fps: 30, gpio: 4 | gpio: 5", "2:13: note", "holds for all 2")]
    public void WhatABoardCannotDoIsNamed(string board, string outputs, string start, string remedy) =>
        On(board, outputs).Says(start, remedy);

    [Theory]
    [InlineData(10, "without a break")]
    [InlineData(18, "dpi can send")]
    public void AStripTooLongForItsDriverIsRefused(int gpio, string found) =>
        Yaml(Outputs($"gpio: {gpio}, chip: sk6812, address: 1/1, pixels: 8000"), Board.Pi4)
            .Says("2:3: error", found, "split the strip");

    [Fact]
    public void AHostDrivesItsOwnOutputsAndThoseOfEveryHost()
    {
        Plan plan = On("any", "node: left, gpio: 10 | gpio: 4 | node: right, gpio: 10 | node: LEFT, gpio: 5").Clean();
        Assert.Equal([1, 2, 4], plan.NodeOf("Left")!.Universes);
        Assert.Equal([4, 10], plan.NodeOf("right")!.Outputs.Select(output => output.Gpio));
        Assert.Equal([2], plan.NodeOf("spare")!.Universes);
        Assert.Null(On("any", "node: left, gpio: 10").Clean().NodeOf("spare"));
    }

    [Fact]
    public void OnlyTheTargetNodeIsJudgedByItsBoard()
    {
        PatchFile file = File("patch.yaml", Patch("node: old, gpio: 10 | driver: pio, node: new, gpio: 4"));
        Load(file, new Target(Board.Pi3, "old")).Clean();
        Load(file, new Target(Board.Pi3, "new")).Says("3:12: error", "only a Pi 5");
    }

    [Fact]
    public void ASupplyStaysOnOneNode() =>
        Yaml($"{Patch("supply: s, node: a, gpio: 4 | supply: s, node: b, gpio: 4")}supplies: [{{name: s, amps: 5}}]")
            .Says("3:12: error", "different nodes");

    [Fact]
    public void ASupplyMustCarryItsStripsWhileDark()
    {
        string outputs = Patch("supply: s, gpio: 4 | supply: s, gpio: 5 | supply: s, gpio: 6");
        Yaml($"{outputs}supplies: [{{name: s, amps: 0.01}}]").Says("2:12: error", "0.014 A while dark");
    }
}
