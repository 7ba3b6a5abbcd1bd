using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;
using PixelBridge.Tests.Engine;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class ChipKeyTests
{
    [Theory]
    [InlineData("APA102C", "needs a clock wire")]
    [InlineData("Dot Star", "needs a clock wire")]
    [InlineData("ws2801", "needs a clock wire")]
    [InlineData("SK9822-EC20", "needs a clock wire")]
    [InlineData("WS2816B", "takes 16 bits")]
    [InlineData("ucs_8904", "takes 16 bits")]
    [InlineData("WS 2805", "has five LEDs")]
    [InlineData("tm1814", "needs an inverted signal")]
    [InlineData("WS2811 (400 kHz)", "takes its data at half")]
    public void AChipThatIsNotDrivenIsRefusedWithTheReason(string chip, string reason) =>
        Yaml(Outputs(Output(chip))).Says("2:", "error", $"cannot drive '{chip}', which {reason}");

    [Fact]
    public void NoDrivenChipIsAmongThem() => Assert.All(Chip.All, chip => Yaml(Outputs(Output(chip.Name))).Clean());

    [Fact]
    public void TheWs2812IsPointedToItsSuccessor() =>
        Yaml(Outputs(Output("WS2812"))).Says("2:", "did you mean 'ws2812b'?");

    [Fact]
    public void ChipsOfDifferentVoltagesOnOneSupplyGetAWarning() =>
        Yaml(OnOneSupply("ws2811", "sk6812", "ws2815")).Says("4:", "warning", "(sk6812, 5 V)", "(ws2815, 12 V)");

    [Theory]
    [InlineData("ws2815", "ws2811", "ws2814")]
    [InlineData("sk6812", "ws2811", "ws2812b")]
    public void ChipsThatCanTakeOneVoltageShareASupply(params string[] chips) => Yaml(OnOneSupply(chips)).Clean();

    [Fact]
    public void PausesOnAnSpiBusWithoutDmaAreHeldAgainstTheChip() =>
        Yaml(Outputs($"{Output("ws2812b", gpio: 6)}, driver: spi"), Board.Pi4)
            .Says("2:", "where ws2812b allows 1000", "'driver: dpi'");

    // 12 mA a pixel whatever its colour, and 2 mA idle.
    [Theory]
    [InlineData(255, 0, 0, 1200)]
    [InlineData(255, 255, 255, 1200)]
    [InlineData(17, 34, 85, 400)]
    public void AWs2815DrawsWhatItsBrightestDieDoes(byte red, byte green, byte blue, double milliamps)
    {
        var current = Yaml(Outputs(Output("ws2815"))).Clean().Outputs[0].Current;
        Assert.Equal((200, 1200), (current.Idle, current.FullLoad));
        Assert.Equal(milliamps, current.LoadOf(Repeat(red, green, blue)), tolerance: 0.01);
    }

    // 600 of 1,200 mA are there.
    [Theory]
    [InlineData(255, 0, 0, 127, 0, 0)]
    [InlineData(255, 255, 255, 127, 127, 127)]
    [InlineData(0, 100, 255, 0, 49, 127)]
    [InlineData(120, 120, 120, 120, 120, 120)]
    public void TheBudgetDimsAWs2815ByItsBrightestDie(byte red, byte green, byte blue, byte r, byte g, byte b)
    {
        const string Keys = "pixels: 100, group: 2, max_amps: 0.8, dither: off";
        var show = new FakeShow(FakeShow.Patch(Keys, chip: "ws2815, order: rgb"));
        show.NewDesk().Sacn(Repeat(red, green, blue));
        Assert.Equal(Repeat(r, g, b), show.Wire);
    }

    private static byte[] Repeat(params byte[] pixel) => [.. Enumerable.Repeat(pixel, 100).SelectMany(each => each)];

    private static string Output(string chip, int gpio = 10) =>
        $"gpio: {gpio}, chip: {chip}, address: {gpio}/1, pixels: 100";

    private static string OnOneSupply(params string[] chips) =>
        Outputs(chips.Select((chip, index) => $"{Output(chip, 4 + index)}, supply: psu")) +
        "supplies: [{name: psu, amps: 20}]";
}
