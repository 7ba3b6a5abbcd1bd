using PixelBridge.Pixels.Chips;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Pixels.Chips;

public class ChipTests
{
    // Order, T0H, T0L, T1H, T1L and period in ns, reset in us, then mA for a die and for an idle pixel.
    [Theory]
    [InlineData("sk6812mini-rgbw", "grbw 200-400 800- 650-1000 200- 1200- 200 8 0.29")]
    [InlineData("sk6812mini-012", "grb 200-400 800- 600-1000 200- 1200- 80 12 0.65")]
    [InlineData("skc6812-wwa", "caw 200-400 800- 650-1000 200- 1200- 200 12 0.65")]
    [InlineData("sk6812-wwa", "caw 200-400 800- 650-1000 200- 1200- 200 12 0.65")]
    [InlineData("sk6112", "grb 200-400 800- 650-1000 200- 1200- 250 12 1.2")]
    [InlineData("sk6812mini", "grb 150-450 750-1050 450-750 450-750 650-1850 80 13 1")]
    [InlineData("sk6812", "grb 200-400 800-1050 650-750 450-750 1200- 250 13 1.2")]
    [InlineData("sk6812-rgbw", "grbw 200-400 800-1050 650-750 450-750 1200- 250 13 1.2")]
    [InlineData("ws2812b", "grb 220-380 580-1000 580-1000 580-1000 1250- 280 12 0.6")]
    [InlineData("ws2811", "rgb 220-380 580-1000 580-1000 580-1000 1250- 350 16.5 0.3")]
    [InlineData("ws2813", "grb 220-380 580-1000 580-1000 580-1000 1250- 280 16 0.6")]
    [InlineData("ws2814", "rgbw 220-380 580-1000 580-1000 580-1000 1250- 350 16.5 0.6")]
    [InlineData("ws2815", "grb 220-380 900-5000 580-840 600-5000 1250- 280 12 2")]
    [InlineData("sk6805", "grb 250-400 800- 630-1000 200- 1200- 200 5 0.65")]
    [InlineData("sk6813", "grb 200-400 600- 580-1000 200- 1200- 80 12 0.3")]
    public void TheTableHoldsTheDatasheetsFigures(string name, string datasheet)
    {
        Chip chip = ChipNamed(name);
        string windows = string.Join(' ', Windows(chip).Select(Describe));
        string currents = $"{chip.DieMilliamps} {chip.IdleMilliamps}";
        Assert.Equal(datasheet, $"{chip.Order} {windows} {chip.ResetMicroseconds} {currents}");
    }

    [Theory]
    [InlineData("sk6812")]
    [InlineData("sk6812-rgbw")]
    public void PulsesForAnUnknownPartSuitEverySk6812(string name)
    {
        // The period's upper limit follows from those of its two halves.
        foreach (var (unknown, known) in Sk6812s.SelectMany(chip => Windows(ChipNamed(name))[..4].Zip(Windows(chip))))
            Assert.True(unknown.Least >= known.Least && unknown.Most <= known.Most, $"{unknown} is not inside {known}");
    }

    private static string Describe(Window window) =>
        window.Most == 20_000 ? $"{window.Least}-" : $"{window.Least}-{window.Most}";

    private static Window[] Windows(Chip chip) => [chip.T0H, chip.T0L, chip.T1H, chip.T1L, chip.Period];
}
