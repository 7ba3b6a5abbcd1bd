using PixelBridge.Hardware;
using PixelBridge.Hardware.Linux;
using PixelBridge.Hardware.Pio;
using PixelBridge.Pixels.Waveforms;
using Xunit.Sdk;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Hardware.Pio;

public sealed class PioDriverTests : IDisposable
{
    private readonly FakePio _kernel = new();
    private readonly PioDriver _driver;
    private readonly DevicePlan _plan = Plans.Pio(Strip(4, 100), Strip(10, 30), Strip(20, 7));

    public PioDriverTests() => _driver = new PioDriver(_kernel, _kernel.System);

    public void Dispose()
    {
        _driver.Dispose();
        _kernel.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void MixedChipsAndLengthsShowTheirFramesOnBothKindsOfKernel(bool early)
    {
        _kernel.IsEarlyKernel = early;
        Show(Plans.Pio(EveryChip));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(27)]
    [InlineData(12, 5)]
    [InlineData(5, 13)]
    [InlineData(27, 12, 20)]
    [InlineData(11, 27)]
    [InlineData(0, 14, 27)]
    public void AnyPinsWorkAndNoOthersAreDriven(params int[] gpios)
    {
        DevicePlan plan = Plans.Pio([.. gpios.Select(gpio => Strip(gpio, 11 + gpio))]);
        Show(plan);
        Assert.Equal(Pins(plan), _kernel.Wires.Pulsed);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TwentyFourStripsOf800GoOutWholeAtFortyFramesASecond(bool early)
    {
        _kernel.IsEarlyKernel = early;
        DevicePlan plan = Plans.Pio(TwentyFourStrips(800));
        byte[][] frame = Show(plan);

        TimeSpan start = _kernel.Now;
        _driver.Send(frame);
        Assert.InRange((_kernel.Now - start).TotalMilliseconds, 800 * 24 * 0.0012, 24.5);
        TimeSpan onTheWire = _kernel.FrameEnd - start;
        Assert.Equal(plan.Waveform.FrameTime.TotalMicroseconds, onTheWire.TotalMicroseconds, tolerance: 1);
    }

    [Theory]
    [InlineData(false, 0, true)]
    [InlineData(false, 20, true)]
    [InlineData(true, 20, true)]
    [InlineData(false, 20, false)]
    [InlineData(true, 0, false)]
    public void NoFrameQueuesOrIsCutOffEvenWhenDmaBeginsLate(
        bool early, int delayMilliseconds, bool firmwareReportsFifo)
    {
        _kernel.IsEarlyKernel = early;
        _kernel.Delay = TimeSpan.FromMilliseconds(delayMilliseconds);
        if (!firmwareReportsFifo) _kernel.Refuses = (FakePio.FifoState, 95);
        _driver.Send(Show(_plan));
        Show(_plan, seed: 2);
        _driver.Dispose();

        Assert.Equal((0, false, false), (_kernel.Queued, _kernel.CutOff, _kernel.IsOpen));
        Assert.Equal((0u, Pins(_plan)), (_kernel.High, _kernel.Driven));
    }

    [Fact]
    public void NoPinGoesLiveHigh()
    {
        _kernel.LeavePinsHigh();
        _driver.Configure(_plan);
        Assert.Equal((0u, Pins(_plan)), (_kernel.Wires.Pulsed, _kernel.Driven));
    }

    [Fact]
    public void ReloadsAndRollbacksSendNoPulseAndUseUpNothing()
    {
        DevicePlan narrow = Plans.Pio(Strip(4, 100), Strip(5, 300));
        for (int round = 0; round < 4; round++)
        {
            Show(_plan, round);
            _kernel.Wires.Pulsed = 0;
            _driver.Configure(narrow);
            _driver.Configure(_plan);
            Assert.Equal(0u, _kernel.Wires.Pulsed);
            Show(narrow, round);
        }
        Assert.Equal((1, false), (_kernel.Opens, _kernel.CutOff));
    }

    [Theory]
    [InlineData(false, 101, 12)]
    [InlineData(true, 101, 12)]
    [InlineData(false, 1, 27)]
    [InlineData(false, 900, 27)]
    public void ALargerFrameTakesANewDescriptorWhileThePinsStayDrivenLow(bool early, int pixels, int newGpio)
    {
        _kernel.IsEarlyKernel = early;
        _kernel.Files.Write("dev/spidev0.0", "");
        DevicePlan small = Plans.Pio(Strip(10, 100), Strip(11, 1));
        DevicePlan large = Plans.Pio(Strip(10, 100), Strip(newGpio, pixels));
        byte[][] frame = Show(small);
        _kernel.Wires.Pulsed = 0;

        _driver.Configure(large);

        _kernel.Wires.AssertShowing(small, frame);
        Assert.Equal((2, 0u, false), (_kernel.Opens, _kernel.Wires.Pulsed, _kernel.CutOff));
        Assert.Equal((Pins(large), Pins(small) & ~Pins(large)), (_kernel.Driven, _kernel.LetGo));
        Show(small, seed: 2);
        Show(large, seed: 3);
        Assert.Equal(2, _kernel.Opens);
    }

    [Theory]
    [InlineData(FakePio.Claim, 16)]
    [InlineData(FakePio.SetBuffer, 12)]
    [InlineData(FakePio.AddProgram, 28)]
    public void ALargerFrameThatIsRefusedCanBeRolledBack(uint request, int error)
    {
        Show(_plan);
        _kernel.Refuses = (request, error);
        Assert.Throws<DeviceException>(() => _driver.Configure(Plans.Pio(Strip(4, 200), Strip(20, 7))));
        Assert.Equal((false, 0u, 0u), (_kernel.IsOpen, _kernel.High, _kernel.LetGo));

        _kernel.Refuses = default;
        Show(_plan, seed: 2);
    }

    [Fact]
    public void SettingUpDmaTwiceWouldBeCaught()
    {
        using var file = new DeviceFile(_kernel, _kernel.Open("/dev/pio0"), "/dev/pio0");
        var machine = new PioMachine(file);
        machine.Claim();
        Assert.Equal(0, machine.SetBuffer(1024));
        Assert.Contains("twice", Assert.Throws<FalseException>(() => machine.SetBuffer(1024)).Message);
    }

    [Fact]
    public void APinThatLosesItsStripGetsNoMorePulses()
    {
        Show(_plan);
        _kernel.Wires.Pulsed = 0;
        Show(Plans.Pio(Strip(4, 100), Strip(20, 7)));
        Assert.Equal((1u << 4 | 1u << 20, 31), (_kernel.Wires.Pulsed, _kernel.Functions[10]));
    }

    [Theory]
    [InlineData(10, "dev/spidev0.0", 0)]
    [InlineData(20, "dev/spidev1.0", 0)]
    [InlineData(2, "dev/spidev2.0", 8)]
    [InlineData(6, "dev/spidev3.0", 8)]
    [InlineData(14, "dev/spidev5.0", 8)]
    public void ThePinOfAnSpiBusGoesBackToItOnReloadAndOnClosing(int gpio, string node, int function)
    {
        _kernel.Files.Write(node, "");
        DevicePlan both = Plans.Pio(Strip(gpio, 1), Strip(21, 1));
        _driver.Configure(both);
        _driver.Configure(Plans.Pio(Strip(21, 1)));
        Assert.Equal(function, _kernel.Functions[gpio]);

        Show(both);
        _driver.Dispose();
        Assert.Equal((function, 7), (_kernel.Functions[gpio], _kernel.Functions[21]));
    }

    [Fact]
    public void ASignalDoesNotLoseOrRepeatAFrame()
    {
        _kernel.Interruptions = 2;
        Show(_plan);
        Assert.Equal(1, _kernel.Wires[4].Frames);
    }

    [Fact]
    public void AFrameSplitOverBuffersWouldBeCaught()
    {
        _kernel.MostBufferBytes = 4096;
        _kernel.Wires.Plug(_plan);
        _driver.Play(_plan);
        Assert.Contains("a frame ended after", _kernel.Wires[4].FirstFault);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void StalledDmaIsReportedLeavesThePinsLowAndCanBeRetried(bool early)
    {
        _kernel.IsEarlyKernel = early;
        _kernel.Stalls = true;
        Assert.Contains("full-upgrade", Assert.Throws<DeviceException>(() => _driver.Play(_plan)).Message);
        Assert.Equal((false, 0u), (_kernel.IsOpen, _kernel.High));

        _kernel.Stalls = false;
        Show(_plan);
    }

    [Theory]
    [InlineData(FakePio.Claim, 16, "no free state machine", "fuser -v /dev/pio0")]
    [InlineData(FakePio.Claim, 25, "does not answer as a PIO device", "set device")]
    [InlineData(FakePio.AddProgram, 28, "no free program memory", "ws2812-pio")]
    [InlineData(FakePio.SetBuffer, 19, "no free DMA channel", "/boot/firmware/config.txt")]
    [InlineData(FakePio.SetBuffer, 12, "no memory", "shorten")]
    [InlineData(FakePio.Transfer, 5, "failed to send", "dmesg")]
    public void ARefusalNamesCauseAndRemedyAndCanBeRetried(uint request, int error, string cause, string remedy)
    {
        _kernel.Refuses = (request, error);
        string message = Assert.Throws<DeviceException>(() => _driver.Play(_plan)).Message;
        Assert.Contains(cause, message);
        Assert.Contains(remedy, message);
        Assert.False(_kernel.IsOpen);

        _kernel.Refuses = default;
        Show(_plan);
    }

    [Fact]
    public void WithNoFreeDmaChannelTheKernelIsNotAskedForOne()
    {
        FakeDma.Write(_kernel.Files, last: "1");
        string message = Assert.Throws<DeviceException>(() => _driver.Configure(_plan)).Message;
        Assert.Contains("no free DMA channel", message);
        Assert.Contains("/boot/firmware/config.txt", message);
        Assert.False(_kernel.IsOpen);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("")]
    public void ADmaChannelThatIsFreeOrUnreadableIsTried(string users)
    {
        FakeDma.Write(_kernel.Files, last: users);
        Show(_plan);
    }

    [Fact]
    public void AKernelWithoutThe32BitCallsDrivesAsManyPixelsAsTheMessageSays()
    {
        _kernel.Refuses = (FakePio.SetBuffer32, 95);
        var refusal = Assert.Throws<DeviceException>(() => _driver.Configure(Plans.Pio(Strip(2, 683), Strip(27, 1))));
        Assert.Contains("682 RGB or 511 RGBW", refusal.Message);
        Show(Plans.Pio(Strip(2, 682), Strip(27, 1)));
    }

    [Theory]
    [InlineData("brcm,bcm2712", 2, "rpi-eeprom-update -a")]
    [InlineData("brcm,bcm2711", 2, "driver: dpi")]
    [InlineData("brcm,bcm2712", 1, "sudo systemctl restart pixelbridge")]
    [InlineData("brcm,bcm2712", 13, "usermod -aG gpio")]
    [InlineData("brcm,bcm2712", 13, "SUBSYSTEM==\"*-pio\", GROUP=\"gpio\", MODE=\"0660\"")]
    public void ANodeThatWillNotOpenGetsItsRemedy(string compatible, int error, string remedy)
    {
        _kernel.Files.Write("sys/firmware/devicetree/base/compatible", compatible + "\0");
        _kernel.OpenError = error;
        Assert.Contains(remedy, Assert.Throws<DeviceException>(() => _driver.Configure(_plan)).Message);
    }

    [Fact]
    public void AFrameAllocatesNothing() => AssertSendingAllocatesNothing(_driver, _plan);

    private byte[][] Show(DevicePlan plan, int seed = 1) => _kernel.Wires.Show(_driver, plan, seed);
}
