using PixelBridge.Hardware.Dpi;
using PixelBridge.Setup.Verifying;
using PixelBridge.Tests.Hardware;
using PixelBridge.Tests.Hardware.Dpi;

namespace PixelBridge.Tests.Setup.Verifying;

public sealed class TimingTests : IDisposable
{
    private readonly FakeBoard _pi = new("bcm2711");

    public void Dispose() => _pi.Dispose();

    [Theory]
    [InlineData("sk6812", 1, 8, true, "Partly measured")]
    [InlineData("sk6812", 2000, 8, true, "Partly measured")]
    [InlineData("sk6812", 60, 9, false, "a pause after each byte")]
    [InlineData("sk6812mini-012", 60, 9, true, "allows a pause after each, but not a slow clock")]
    [InlineData("sk6812mini-012", 60, 20, false, "2.50 times as long as planned, so the core clock has dropped")]
    [InlineData("sk6812", 60, 5, false, "too fast")]
    public void SpiIsTimedAndItsPulsesAreLeftOpen(string chip, int pixels, double clocksPerByte, bool ok, string words)
    {
        _pi.ClocksPerByte = clocksPerByte;
        TimeSpan start = _pi.Sampler.Now;

        Assert.Equal(ok, _pi.Verify($"gpio: 10, chip: {chip}, address: 1/1, pixels: {pixels}").Ok);
        Assert.Contains(words, _pi.Said);
        Assert.Contains("Not measured: Pulse widths", _pi.Said);
        Assert.DoesNotContain("Passed", _pi.Said);
        Assert.InRange((_pi.Sampler.Now - start).TotalSeconds, 1, 5);
        _pi.AssertDarkAndClosed();
    }

    [Theory]
    [InlineData(9, false)]
    [InlineData(20, true)]
    public void FiveLongBusesTakeUnderTenSeconds(double clocksPerByte, bool runsOut)
    {
        _pi.ClocksPerByte = clocksPerByte;
        int[] gpios = [10, 2, 6, 14, 20];
        TimeSpan start = _pi.Sampler.Now;
        Verification found = _pi.Verify(
            [.. gpios.Select(gpio => $"gpio: {gpio}, chip: sk6812mini-012, address: 1/1, pixels: 5000, driver: spi")]);

        Assert.InRange((_pi.Sampler.Now - start).TotalSeconds, 1, 9);
        Assert.NotEmpty(found.Lines[0].Measurements);
        Assert.Equal(runsOut, found.Lines[4].Result == Outcome.NotJudged);
        Assert.Equal(runsOut, _pi.Said.Contains("Not measured: Anything: time ran out"));
        _pi.AssertDarkAndClosed();
    }

    [Theory]
    [InlineData(38.404, true, "Partly measured")]
    [InlineData(37.5, false, "The pixel clock is 37.500 MHz")]
    [InlineData(40, false, "The pixel clock is 40.000 MHz")]
    [InlineData(0, false, "does not count and stamp")]
    public void DpiIsTimedByItsCardsOwnStamps(double megahertz, bool ok, string words)
    {
        using var card = new StampedCard(megahertz);
        _pi.Bench = new Bench(_pi.Bench.System, card, (_, kernel) => new DpiDriver(kernel, card.Drm.System));

        Assert.Equal(ok, _pi.Verify("gpio: 4, chip: sk6812, address: 1/1, pixels: 800").Ok);
        Assert.Contains(words, _pi.Said);
        Assert.DoesNotContain("Passed", _pi.Said);
        Assert.False(card.Drm.IsOpen);
    }

    /// <summary>A card whose flips each take twenty refreshes, and are stamped as drm.h lays out.</summary>
    private sealed class StampedCard(double megahertz) : FakeKernel("/dev/dri/card1")
    {
        private int _descriptor;
        private uint _refreshes;

        public FakeDrm Drm { get; } = new();

        public override int Read(int descriptor, Span<byte> buffer, TimeSpan timeout)
        {
            int result = Drm.Read(_descriptor, buffer, timeout);
            Now += TimeSpan.FromSeconds(0.5);
            if (megahertz == 0) return result;
            _refreshes += 20;
            long microseconds = (long)(_refreshes * 1921.0 * (Drm.Lines + 3) / megahertz);
            Put(buffer, 16, (uint)(microseconds / 1_000_000));
            Put(buffer, 20, (uint)(microseconds % 1_000_000));
            Put(buffer, 24, uint.MaxValue - 50 + _refreshes);
            return result;
        }

        public override int Map(int descriptor, long offset, int length, out nint address) =>
            Drm.Map(_descriptor, offset, length, out address);

        public override void Unmap(nint address, int length) => Drm.Unmap(address, length);

        protected override int Handle(uint request, Span<byte> argument)
        {
            if (!Drm.IsOpen) _descriptor = Drm.Open("/dev/dri/card1");
            return Drm.Ioctl(_descriptor, request, argument);
        }

        protected override void Release()
        {
            Drm.Close(_descriptor);
            Drm.Dispose();
        }
    }
}
