using PixelBridge.Pixels.Model;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Pixels.Model;

public class StripModelTests
{
    private static readonly byte[] TwoPixels = [0x80, 0x01, 0xFF, 0x00, 0x5A, 0xC3];

    private readonly StripModel _strip = new(ChipNamed("sk6812"), 6);

    [Fact]
    public void GoodPulsesLatchMostSignificantBitFirstAndOnlyAtTheEnd()
    {
        _strip.Hold(false, 300_000);
        Pulse(TwoPixels);
        Assert.Equal(new byte[6], _strip.Showing);

        _strip.EndTransfer();
        Assert.Equal(TwoPixels, _strip.Showing);
        Assert.Equal((1, 0, null), (_strip.Frames, _strip.Faults, _strip.FirstFault));
    }

    [Theory]
    [InlineData(420, 840, 840, 420, "T1H lasted 840 ns")] // three SPI bits at 2.4 MHz
    [InlineData(420, 840, 700, 560, "T0H lasted 420 ns")]
    [InlineData(199, 1040, 700, 550, "T0H lasted 199 ns")]
    [InlineData(400, 799, 700, 550, "T0L lasted 799 ns")]
    [InlineData(300, 1051, 700, 550, "T0L lasted 1051 ns")]
    [InlineData(300, 950, 649, 600, "T1H lasted 649 ns")]
    [InlineData(300, 950, 750, 449, "T1L lasted 449 ns")]
    [InlineData(300, 950, 700, 751, "T1L lasted 751 ns")]
    [InlineData(300, 899, 700, 550, "the period lasted 1199 ns")]
    [InlineData(400, 800, 750, 450, null)]
    [InlineData(200, 1050, 650, 750, null)]
    public void EachWindowIsHeldToTheNanosecond(int zeroHigh, int zeroLow, int oneHigh, int oneLow, string? fault)
    {
        _strip.Hold(false, 300_000);
        Pulse(TwoPixels, zeroHigh, zeroLow, oneHigh, oneLow);
        _strip.EndTransfer();
        Assert.Equal(fault, _strip.FirstFault?.Split(',')[0]);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(100_000, true)]
    [InlineData(250_000, true)]
    [InlineData(250_001, false)]
    public void AShortResetIsAFault(int nanoseconds, bool faulty)
    {
        _strip.Hold(false, nanoseconds);
        Pulse(TwoPixels);
        Assert.Equal(faulty ? $"the reset lasted {nanoseconds} ns" : null, _strip.FirstFault?.Split(',')[0]);
    }

    [Fact]
    public void APauseInsideAFrameLatchesItEarlyAndStartsAgainAtTheFirstPixel()
    {
        _strip.Hold(false, 300_000);
        Pulse(TwoPixels[..3]);
        _strip.Hold(false, 20_000);
        Pulse(TwoPixels[3..]);
        _strip.EndTransfer();
        Assert.Equal("a frame ended after 24 of 48 bits", _strip.FirstFault);
        Assert.Equal([0x00, 0x5A, 0xC3, 0, 0, 0], _strip.Showing.ToArray());
    }

    [Fact]
    public void ALineLeftHighIsAFault()
    {
        _strip.Hold(false, 300_000);
        Pulse(TwoPixels);
        _strip.Hold(true, 300);
        _strip.EndTransfer();
        Assert.StartsWith("the low at the end", _strip.FirstFault);
    }

    [Fact]
    public void BytesPastTheLastPixelAreIgnored()
    {
        _strip.Hold(false, 300_000);
        Pulse([.. TwoPixels, 0xFF, 0xFF]);
        _strip.EndTransfer();
        AssertShowing([_strip], [TwoPixels]);
    }

    private void Pulse(byte[] bytes, int zeroHigh = 300, int zeroLow = 950, int oneHigh = 700, int oneLow = 550)
    {
        foreach (char bit in string.Concat(bytes.Select(value => $"{value:B8}")))
        {
            _strip.Hold(true, bit == '1' ? oneHigh : zeroHigh);
            _strip.Hold(false, bit == '1' ? oneLow : zeroLow);
        }
    }
}
