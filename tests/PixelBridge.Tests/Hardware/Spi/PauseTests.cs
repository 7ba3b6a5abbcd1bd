using System.Text;
using PixelBridge.Patching;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Tests.Hardware.Spi;

/// <summary>Without DMA, as on a Pi 4's buses 3 to 6, a byte takes nine clocks.</summary>
public class PauseTests
{
    [Fact]
    public void AFrameWithoutDmaTakesAnEighthLonger()
    {
        static double Milliseconds(int gpio) =>
            Check(gpio, "sk6812").Plan!.Nodes[0].Lanes[0].Device.Waveform.FrameTime.TotalMilliseconds;

        Assert.Equal(9.0 / 8, Milliseconds(gpio: 6) / Milliseconds(gpio: 10), tolerance: 0.001);
    }

    // A clock is 336 to 339 ns on a Pi 4, and a zero that ends a byte is low for three of them and the pause.
    [Fact]
    public void OnlyAChipWhoseLowsHaveALimitIsWarnedOfThePause()
    {
        string limited = Assert.Single(Check(6, "sk6812").Problems).Message;
        Assert.Matches("lows of 13[45][0-9] ns where sk6812 allows 1050", limited);
        Assert.DoesNotContain("lows", Assert.Single(Check(6, "sk6812mini-012").Problems).Message);
        Assert.Empty(Check(10, "sk6812").Problems);
    }

    private static PatchResult Check(int gpio, string chip)
    {
        string patch = $"outputs: [{{ gpio: {gpio}, driver: spi, chip: {chip}, address: 1/1, pixels: 100 }}]";
        var file = new PatchFile("patch.yaml", Encoding.UTF8.GetBytes(patch));
        return PatchLoader.Load(file, new Target(Board.Pi4), PatchFile.Read);
    }
}
