using PixelBridge.Patching;
using PixelBridge.Pixels.Boards;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class ProblemTests
{
    [Theory]
    [InlineData("revrese: true", 4, "did you mean 'reverse'?")]
    [InlineData("merge: htp", 4, "under 'input:'")]
    [InlineData("skip:2", 4, "space after the colon")]
    [InlineData("gamma: 2,2", 13, "decimal point")]
    [InlineData("skip: 1, Skip: 2", 13, "given twice, first on line 2")]
    [InlineData("skip: -1", 10, "from 0 to 8192")]
    [InlineData("skip: 1.5", 10, "whole number")]
    [InlineData("skip: 1.000", 10, "no point or comma")]
    [InlineData("skip: [1]", 10, "one value, not a list")]
    [InlineData("group: 0", 11, "from 1 to 8192")]
    [InlineData("reverse: -1", 13, "yes or no")]
    [InlineData("depth: 12", 11, "8 or 16")]
    [InlineData("spi_symbol: 3", 16, "4 or 8")]
    [InlineData("driver: spy", 12, "did you mean 'spi'?")]
    [InlineData("order: rgbw", 11, "name each once")]
    [InlineData("channels: it", 14, "rgb in any order, or i")]
    [InlineData("packing: tight", 13, "whole or continuous")]
    [InlineData("universe_size: 513", 19, "from 1 to 512")]
    [InlineData("universe_size: 2", 19, "takes 3 slots")]
    [InlineData("max_fps: '1,000'", 13, "between thousands")]
    [InlineData("gamma: NaN", 11, "from 0.2 to 5")]
    [InlineData("brightness: 80", 16, "with its % sign")]
    [InlineData("brightness: 101%", 16, "0% to 100%")]
    [InlineData("balance: 50%", 13, "100% 100% 100%")]
    [InlineData("balance: {w: 50%}", 14, "no colour 'w'")]
    [InlineData("balance: {r: 5%, red: 6%}", 21, "given twice")]
    [InlineData("on_loss: fade -3s", 13, "'fade 3s'")]
    [InlineData("on_loss: '#ffb06080'", 13, "six digits")]
    [InlineData("loss_delay: '1,500ms'", 16, "5s or 500ms")]
    [InlineData("on_stop: fade", 13, "blackout or hold")]
    [InlineData("dither: maybe", 12, "auto, on or off")]
    [InlineData("supply: upstage", 12, "under 'supplies:'")]
    [InlineData("node: ~", 10, "is empty")]
    [InlineData("name: \"a\\e[2J\"", 10, "'a?[2J'; use one line")]
    public void AWrongKeyHasItsPlaceAndRemedy(string keys, int column, string remedy) =>
        Yaml(Outputs($"{keys}, {Strip}")).Says($"2:{column}: error", remedy);

    [Theory]
    [InlineData("chip: sk6812, address: 1/1, pixels: 1", "2:3: error", "no 'gpio'")]
    [InlineData("gpio: 10, chip: sk6812, pixels: 1", "2:3: error", "no 'address'")]
    [InlineData("pixles: 1, gpio: 10, chip: sk6812, address: 1/1", "2:4: error", "did you mean 'pixels'?")]
    [InlineData("gpio: 40, chip: sk6812, address: 1/1, pixels: 1", "2:10: error", "header pin 19 is GPIO 10")]
    [InlineData("chip: sk6821, gpio: 10, address: 1/1, pixels: 1", "2:10: error", "did you mean 'sk6812'?")]
    [InlineData("pixels: 1, gpio: 10, chip: sk6812, segments: [{address: 1/1, pixels: 1}]",
        "2:12: error", "move it into the segment")]
    [InlineData("segments: [], gpio: 10, chip: sk6812", "2:14: error", "lists nothing")]
    [InlineData("address: 1/511, universe_size: 510, gpio: 10, chip: sk6812, pixels: 1", "2:13: error", "lower slot")]
    [InlineData("address: 63999/1, gpio: 10, chip: sk6812, pixels: 171", "2:13: error", "past universe 63999")]
    [InlineData("max_amps: 0.1, gpio: 10, chip: sk6812, address: 1/1, pixels: 100", "2:14: error", "0.12 A while dark")]
    [InlineData("address: 1/511, gpio: 10, chip: sk6812, pixels: 1", "2:13: warning", "starts at 2/1")]
    [InlineData("zigzag: 3, " + Strip, "2:12: warning", "do not fill rows")]
    [InlineData("white: add, " + Strip, "2:11: warning", "RGBW chip")]
    [InlineData("address: 0/1, gpio: 10, chip: sk6812, pixels: 1", "2:13: note", "artnet_offset: -1")]
    [InlineData("gpio: 10, chip: sk6812, segments: [{address: 1/1, pixels: 2}, {address: 1/6, pixels: 1}]",
        "2:76: note", "(1/1 to 1/6)")]
    public void AnOutputThatDoesNotAddUpIsNamed(string keys, string start, string remedy) =>
        Yaml(Outputs(keys)).Says(start, remedy);

    [Theory]
    [InlineData("version: 2", "1:10: error", "reads version 1")]
    [InlineData("gamma: 2", "1:1: error", "on an output")]
    [InlineData("input: sacn", "1:8: error", "needs keys")]
    [InlineData("input: {protocols: [sacn, artnt]}", "1:27: error", "did you mean 'artnet'?")]
    [InlineData("input: {protocols: []}", "1:20: error", "names none")]
    [InlineData("input: {artnet_priority: 201}", "1:26: error", "from 0 to 200")]
    [InlineData("input: {protocols: artnet, artnet_offset: -2}",
        "3:37: error", "no protocol in use can send universe 1")]
    [InlineData("web: 8080", "1:6: error", "0.0.0.0:8080")]
    [InlineData("supplies: [{name: a}]", "1:12: error", "no 'amps'")]
    [InlineData("supplies: [{name: a, amps: 1}, {name: A, amps: 1}]", "1:39: error", "rename one")]
    public void AWrongSectionHasItsPlaceAndRemedy(string line, string start, string remedy) =>
        Yaml($"{line}\n{Outputs(Strip)}").Says(start, remedy);

    [Fact]
    public void EveryProblemIsReportedAtOnceInOrder() => Assert.Equal(
        [(2, 20), (2, 35), (2, 53), (3, 10)],
        Yaml(Outputs("gpio: 10, chip: sk68, address: 1/600, pixels: 1, revers: on", Strip))
            .Problems.Select(problem => (problem.Place.Line, problem.Place.Column)));

    [Fact]
    public void AFileThatCannotBeReadIsAProblem()
    {
        using var folder = new TempFolder();
        PatchLoader.Load(folder.PathOf("none.yaml"), new Target(Board.Any)).Says("1:1: error", "no such file");
        PatchLoader.Load(folder.Root, new Target(Board.Any)).Says("1:1: error", "it is a folder");
    }
}
