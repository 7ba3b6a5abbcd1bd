using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Pixels.Waveforms;

public class WaveformTests
{
    [Theory]
    [InlineData(4, 1, 2, "888C C8CC")]
    [InlineData(4, 1, 3, "888E E8EE")]
    [InlineData(8, 2, 5, "C0C0C0F8 F8C0F8F8")]
    public void SpiSymbolsFollowTheResetMostSignificantBitFirst(
        int symbolBits, int zeroHigh, int oneHigh, string symbols)
    {
        byte[] strip = [.. Enumerable.Repeat<byte>(0b0001_1011, 30)];
        var waveform = new SpiWaveform(3_000_000, symbolBits, zeroHigh, oneHigh, Tick: 340, LeadBytes: 2, strip.Length);
        var encoder = new SpiEncoder(waveform);
        string expected = "0000" + string.Concat(Enumerable.Repeat(symbols.Replace(" ", ""), 30)) + "00000000";
        Assert.Equal(expected, Convert.ToHexString(encoder.Encode(strip)));
    }

    [Fact]
    public void AStripOfAnotherLengthIsNeverWrittenPastTheTransfer()
    {
        var encoder = new SpiEncoder(SpiWaveform.Choose(Strip(10, 10), Board.Pi4, 4)!);
        Assert.Throws<ArgumentOutOfRangeException>(() => encoder.Encode(new byte[3000]));
    }

    [Fact]
    public void APioTransferIsTheResetTheCountAndASliceForEachBit()
    {
        StripWiring[] strips = [Strip(14, 1), Strip(5, 1)];
        var encoder = new PioEncoder(PioWaveform.Choose(strips)!, strips);
        Assert.Equal(
            "12010000" + "17000000" + "0102000201000000" + new string('0', 16 + 32) + new string('0', 28) + "0002",
            Convert.ToHexString(encoder.Encode([[0xC0, 0, 1], [0xA0, 0, 0]])));
    }

    [Fact]
    public void ChipsWithNoPulseOrResetInCommonHaveNoWaveform()
    {
        Chip slow = ChipNamed("sk6112") with { T1H = new Window(800, 1000) };
        Chip sleepy = ChipNamed("sk6112") with { ResetMicroseconds = 400 };
        StripWiring[] strips = [Strip(4, 1, "sk6812mini"), new(5, slow, 3)];
        Assert.Null(PioWaveform.Choose(strips));
        Assert.Null(DpiWaveform.Choose(strips));
        Assert.Null(DpiWaveform.Choose([new(5, sleepy, 3)]));
        Assert.Null(SpiWaveform.Choose(new(10, slow with { T0H = new Window(200, 230) }, 3), Board.Pi4, 4));
    }

    [Fact]
    public void TheSameStripsGiveAnEqualPlan()
    {
        Assert.True(Pio(EveryChip).IsSameAs(Pio(EveryChip)));
        Assert.True(Dpi(EveryChip).IsSameAs(Dpi(EveryChip)));
        Assert.False(Dpi(Strip(4, 1)).IsSameAs(Dpi(Strip(5, 1))));
    }

    [Fact]
    public void AShortStripDoesNotRunTheDisplayAbove400Hertz() =>
        Assert.InRange(Dpi(Strip(4, 1)).Waveform.FrameTime.TotalMilliseconds, 2.5, 2.55);
}
