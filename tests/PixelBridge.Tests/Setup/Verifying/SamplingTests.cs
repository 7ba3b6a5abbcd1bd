using PixelBridge.Commands;
using PixelBridge.Hardware;
using PixelBridge.Setup.Verifying;
using PixelBridge.Tests.Hardware.Pio;
using PixelBridge.Tests.Patching;

namespace PixelBridge.Tests.Setup.Verifying;

public sealed class SamplingTests : IDisposable
{
    private readonly FakeBoard _pi = new("bcm2712");

    public void Dispose() => _pi.Dispose();

    [Fact]
    public void AGoodSignalPassesAndTheStripsEndDark()
    {
        Verification found = _pi.Verify(Strip(4, 60), Strip(17, 7));

        Assert.Equal(Outcome.Passed, found.Result);
        Assert.Equal([60, 7], found.Lines.Select(line => line.Pixels));
        Assert.Matches(@"high for a 0 +\d+ +300 ns +200-400 ns +ok", _pi.Said);
        Assert.Contains("the level shifter", _pi.Said);
        Assert.EndsWith("Board:   Made-up Pi\nKernel:  6.12.47\nDriver:  pio\nChip:    sk6812\n", _pi.Said);
        Assert.Equal(1, _pi.Sampler.Opens);
        _pi.AssertDarkAndClosed();
    }

    [Fact]
    public void AnSk6812sSignalFailsOnAWs2815sPin()
    {
        Verification found = _pi.Verify(Strip(4, 20), "gpio: 5, chip: ws2815, address: 9/1, pixels: 7");

        Assert.Equal([Outcome.Passed, Outcome.Failed], found.Lines.Select(line => line.Result));
        Assert.Matches("A low after a 1 lasted 5[456]0 ns, and ws2815 needs 600", found.Lines[1].Problems[0]);
    }

    [Theory]
    [InlineData(Fault.LongHigh, "A high for a . lasted [59]00 ns")]
    [InlineData(Fault.ShortLow, "A low after a . lasted 200 ns")]
    [InlineData(Fault.ShortGap, "A low after a . lasted 5000 ns")]
    [InlineData(Fault.LongGap, "A frame ended after 30 of 480 bits")]
    [InlineData(Fault.GapBetweenPixels, "A frame ended after 24 of 480 bits")]
    [InlineData(Fault.ShortReset, @"A reset lasted 100\.\d+ µs, and sk6812 needs 250 µs or more")]
    [InlineData(Fault.WrongBit, "a wrong bit, first in pixel 2")]
    public void APlantedFaultFails(Fault fault, string words)
    {
        _pi.Fault = fault;
        Verification found = _pi.Verify(Strip(4, 20));

        Assert.Equal((Outcome.Failed, false), (found.Result, found.Ok));
        Assert.Matches(words, found.Lines[0].Problems[0]);
        _pi.AssertDarkAndClosed();
    }

    [Theory]
    [InlineData("spi")]
    [InlineData("dpi")]
    public void AnyDriversPinIsSampled(string driver)
    {
        Assert.Equal(Outcome.Passed, _pi.Verify($"{Strip(10, 20)}, driver: {driver}").Result);
        Assert.Contains($"Driver:  {driver}", _pi.Said);
    }

    [Fact]
    public void APinThatSticksHighFails()
    {
        _pi.Sampler.SticksHigh = true;
        Assert.Equal(Outcome.Failed, _pi.Verify(Strip(4, 20)).Result);
        Assert.Contains("A high that the recording cuts lasted at least", _pi.Said);
    }

    [Fact]
    public void ASilentPinFailsAlone()
    {
        _pi.DeadGpio = 5;
        Verification found = _pi.Verify(Strip(4, 9), Strip(5, 9));
        Assert.Equal([Outcome.Passed, Outcome.Failed], found.Lines.Select(line => line.Result));
        Assert.Contains("had no pulse", _pi.Said);
    }

    [Theory]
    [InlineData(800, "Passed")]
    [InlineData(8192, "PartlyMeasured")]
    public void TwentyEightPinsTakeAFewSeconds(int pixels, string result)
    {
        TimeSpan start = _pi.Sampler.Now;
        Verification found = _pi.Verify([.. Enumerable.Range(0, 28).Select(gpio => Strip(gpio, pixels))]);

        Assert.Equal((28, result), (found.Lines.Count, $"{found.Result}"));
        Assert.InRange((_pi.Sampler.Now - start).TotalSeconds, 1, 7);
    }

    [Theory]
    [InlineData(Fault.None, true)]
    [InlineData(Fault.WrongBit, false)]
    public void AFrameLongerThanAnOldKernelsBufferIsJudgedInPieces(Fault fault, bool ok)
    {
        _pi.Sampler.Refuses = (FakeSampler.SetBuffer32, 95);
        _pi.Fault = fault;
        Verification found = _pi.Verify(Strip(4, 800));

        Assert.Equal((ok, 0), (found.Ok, found.Lines[0].Frames));
        Assert.Contains("Not measured: The length of a frame", _pi.Said);
        Assert.DoesNotContain("Passed", _pi.Said);
    }

    [Theory]
    [InlineData(2001, 2)]
    [InlineData(5001, 3)]
    [InlineData(7001, 4)]
    [InlineData(8190, 5, "sk6812-rgbw")]
    public void ALongRecordingSplitsIntoAlignedBlocks(int pixels, int blocks, string chip = "sk6812")
    {
        _pi.Verify(Strip(4, pixels).Replace("sk6812", chip));
        Assert.Equal((blocks, 1), (_pi.Sampler.MostBlocks, _pi.Sampler.Opens));
    }

    [Fact]
    public void AShorterBufferIsSetOnANewDescriptor()
    {
        _pi.Sampler.StallsOnLongTransfers = true;
        Assert.Equal((Outcome.Passed, 2), (_pi.Verify(Strip(4, 60)).Result, _pi.Sampler.Opens));
        _pi.AssertDarkAndClosed();
    }

    [Fact]
    public void TheFakeRefusesASecondBuffer()
    {
        int descriptor = _pi.Sampler.Open("/dev/pio0");
        byte machine = (byte)_pi.Sampler.Ioctl(descriptor, FakeSampler.Claim, new byte[8]);
        byte[] buffer = [machine, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0];
        Assert.Equal(0, _pi.Sampler.Ioctl(descriptor, FakeSampler.SetBuffer32, buffer));
        Assert.Equal(-35, _pi.Sampler.Ioctl(descriptor, FakeSampler.SetBuffer32, buffer));
    }

    [Theory]
    [InlineData(3, 1, "Passed: ")]
    [InlineData(int.MaxValue, 1, "NOT JUDGED")]
    [InlineData(0, 0.97, "NOT JUDGED")]
    [InlineData(0, 1.2, "at most 20% slow")]
    public void SamplesThatWereLostOrMistimedAreNotTrusted(int losses, double pace, string words)
    {
        _pi.Sampler.Losses = losses;
        _pi.Sampler.Pace = pace;
        _pi.Verify(Strip(4, 1));
        Assert.Contains(words, _pi.Said);
    }

    [Fact]
    public void WithNoFreeMachineNothingPasses()
    {
        _pi.Sampler.Refuses = (FakeSampler.Claim, 16);
        Assert.False(_pi.Verify(Strip(4, 9)).Ok);
        Assert.Contains("could not sample its pins: /dev/pio0 failed to find a free state machine", _pi.Said);
        _pi.AssertDarkAndClosed();
    }

    [Theory]
    [InlineData("spi", "PartlyMeasured")]
    [InlineData("pio", "NotJudged")]
    public void WithNoFreeDmaChannelNothingIsSampled(string driver, string result)
    {
        FakeDma.Write(_pi.Sampler.Files, last: "1");
        _pi.ClocksPerByte = 8;
        Assert.Equal(result, $"{_pi.Verify($"{Strip(10, 9)}, driver: {driver}").Result}");
        Assert.Contains("could not sample its pins: /dev/pio0 has no free DMA channel", _pi.Said);
        _pi.AssertDarkAndClosed();
    }

    [Fact]
    public void AVirtualOutputIsNotJudged() =>
        Assert.Equal(Outcome.NotJudged, _pi.Verify($"{Strip(4, 9)}, driver: virtual").Result);

    [Fact]
    public void EveryBudgetHolds()
    {
        string[] outputs =
        [
            $"{Strip(4, 100)}, max_amps: 0.121",
            $"{Strip(5, 100)}, supply: a",
            $"{Strip(6, 200)}, supply: a",
        ];
        string patch = "supplies: [{name: a, amps: 0.5}]\n" + Patches.Outputs(outputs);

        // An SK6812 draws 1.2 mA while dark, and 13 mA a die at full.
        double Milliamps(int gpio) => _pi.Shown[gpio].Sum(level => 0.4 + level * 13.0 / 255);
        Assert.Equal(Outcome.Passed, _pi.VerifyPatch(patch, CancellationToken.None).Result);
        Assert.InRange(Milliamps(4), 120, 121);
        Assert.InRange(Milliamps(5) + Milliamps(6), 360, 500);
    }

    [Fact]
    public void StoppingLeavesTheStripsDark()
    {
        using var stopping = new CancellationTokenSource();
        _pi.OnLight = stopping.Cancel;
        string patch = Patches.Outputs(Strip(4, 9));
        var stopped = Assert.Throws<FailureException>(() => _pi.VerifyPatch(patch, stopping.Token));
        Assert.Contains("Stopped", stopped.Message);
        _pi.AssertDarkAndClosed();
    }

    [Fact]
    public void AFailedDriverIsOpenedAgainToDarkenItsStrips()
    {
        _pi.OnLight = () => throw new DeviceException("It broke.");
        Assert.Equal("It broke.", Assert.Throws<FailureException>(() => _pi.Verify(Strip(4, 9))).Message);
        _pi.AssertDarkAndClosed();
    }

    [Theory]
    [InlineData("run\0patch.yaml")]
    [InlineData("verify")]
    public void ItSaysToStopTheService(string call)
    {
        _pi.Sampler.Files.Write("proc/9999999/cmdline", $"/usr/bin/pixelbridge\0{call}\0");
        string said = Assert.Throws<FailureException>(() => _pi.Verify(Strip(4, 9))).Message;
        Assert.Contains("'sudo systemctl stop pixelbridge'", said);
        Assert.Empty(_pi.Showing);
    }

    [Fact]
    public void JudgingACaptureTakesNoStrips()
    {
        _pi.Sampler.Files.Write("proc/9999999/cmdline", "/usr/bin/pixelbridge\0verify\0--capture=a.sr\0");
        Assert.Null(StripUsers.OtherPixelBridge(_pi.Sampler.System));
    }

    private static string Strip(int gpio, int pixels) => $"gpio: {gpio}, chip: sk6812, address: 1/1, pixels: {pixels}";
}
