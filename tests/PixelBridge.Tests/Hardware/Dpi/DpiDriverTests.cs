using PixelBridge.Hardware;
using PixelBridge.Hardware.Dpi;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Tests.Hardware.Boot;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Hardware.Dpi;

public sealed class DpiDriverTests : IDisposable
{
    private readonly FakeDrm _kernel = new();
    private readonly DpiDriver _driver;
    private readonly DevicePlan _plan = Plans.Dpi(Strip(4, 100), Strip(15, 31), Strip(27, 1));
    private readonly DevicePlan _longer = Plans.Dpi(Strip(4, 100), Strip(9, 200));

    public DpiDriverTests() => _driver = new DpiDriver(_kernel, _kernel.System);

    public void Dispose()
    {
        _driver.Dispose();
        _kernel.Dispose();
    }

    [Fact]
    public void MixedChipsAndLengthsShowEachFrameAndNoOtherPinPulses()
    {
        DevicePlan plan = Plans.Dpi(EveryChip);
        Show(plan);
        for (int seed = 2; seed < 6; seed++)
        {
            byte[][] frame = Noise(plan, seed);
            _driver.Send(frame);
            _kernel.Wires.AssertShowing(plan, frame);
        }
        Assert.Equal((Pins(plan), FakeDrm.Dpi, false), (_kernel.Wires.Pulsed, _kernel.Connector, _kernel.Torn));
    }

    [Fact]
    public void TwentyFourStripsOf800TakeEveryVsyncAtOverFortyASecond()
    {
        DevicePlan plan = Plans.Dpi(TwentyFourStrips(800));
        byte[][] frame = Show(plan);

        TimeSpan start = _kernel.Now;
        _driver.Send(frame);
        Assert.InRange((_kernel.Now - start).TotalMilliseconds, 800 * 24 * 0.0012, 25);
        Assert.Equal(plan.Waveform.FrameTime.TotalMicroseconds, (_kernel.Now - start).TotalMicroseconds, tolerance: 1);
    }

    [Fact]
    public void TheNextFrameIsAskedForJustBeforeItsVsync()
    {
        Show(Plans.Dpi(Strip(4, 800)));
        Assert.InRange((_kernel.NextVsync - _kernel.Now).TotalMilliseconds, 1, 5);
    }

    [Fact]
    public void TheLongestStripFitsAPi3sTallestPicture()
    {
        Show(Plans.Dpi(Strip(4, DpiWaveform.MostBytes / 3)));
        Assert.Equal(2048, _kernel.Lines);
    }

    [Fact]
    public void PinsAreLowUntilTheFirstFrameAndClosingCutsNoFrame()
    {
        _driver.Configure(_plan);
        Assert.Equal((1, 0u), (_kernel.ModeSets, _kernel.Wires.Pulsed));

        byte[][] frame = Show(_plan);
        _driver.Dispose();
        _kernel.Wires.AssertShowing(_plan, frame);
        Assert.Equal((false, false), (_kernel.CutOff, _kernel.Torn));
        AssertClosed();
    }

    [Fact]
    public void AReloadThatFitsKeepsTheModeAndClearsWhatLeft()
    {
        DevicePlan before = Plans.Dpi(Strip(4, 380), Strip(5, 400));
        DevicePlan after = Plans.Dpi(Strip(4, 380));
        Show(before);
        Show(before, seed: 2);
        _kernel.Wires.Pulsed = 0;
        _driver.Configure(after);
        _driver.Trim(after);
        Show(after, seed: 3);
        Show(after, seed: 4);
        Assert.Equal((1, 1, Pins(after), false), (_kernel.Opens, _kernel.ModeSets, _kernel.Wires.Pulsed, _kernel.Torn));
    }

    [Fact]
    public void AReloadToMuchShorterStripsGetsItsFrameRateBack()
    {
        DevicePlan shorter = Plans.Dpi(Strip(4, 300));
        Show(shorter);
        int lines = _kernel.Lines;
        Show(Plans.Dpi(Strip(4, 300), Strip(5, 600)), seed: 2);
        Show(shorter, seed: 3);
        Assert.Equal(2, _kernel.ModeSets);

        _driver.Trim(shorter);
        Show(shorter, seed: 4);
        Assert.Equal((lines, 2, false), (_kernel.Lines, _kernel.Buffers, _kernel.CutOff));
    }

    [Fact]
    public void ACheckFindsAMissingCardWithoutOpeningAny()
    {
        Assert.Contains("does not exist", Assert.Throws<DeviceException>(() => _driver.Check(_plan)).Message);
        _kernel.Files.Write("dev/dri/card1", "");
        _driver.Check(_plan);
        Assert.False(Assert.Throws<DeviceException>(() => _driver.Check(_plan with { Path = "/dev/typo" })).NeedsBoot);
        Directory.Delete(_kernel.Files.PathOf("sys/class/drm/card1-DPI-1"), recursive: true);
        Assert.True(Assert.Throws<DeviceException>(() => _driver.Check(_plan)).NeedsBoot);
        Assert.Equal(0, _kernel.Opens);
    }

    [Fact]
    public void AReloadToLongerStripsChangesTheModeBetweenFrames()
    {
        byte[][] frame = Show(_plan);
        _driver.Configure(_longer);
        _kernel.Wires.AssertShowing(_plan, frame);

        Show(_longer);
        Assert.Equal((1, 2, 2, false), (_kernel.Opens, _kernel.ModeSets, _kernel.Buffers, _kernel.CutOff));
    }

    [Fact]
    public void ARefusedReloadCanBeRolledBackOnTheSameMode()
    {
        _kernel.MostLines = 100;
        byte[][] frame = Show(_plan);
        Assert.Throws<DeviceException>(() => _driver.Configure(_longer));
        _kernel.Wires.AssertShowing(_plan, frame);

        Show(_plan, seed: 2);
        Assert.Equal((1, 1, 2, false), (_kernel.Opens, _kernel.ModeSets, _kernel.Buffers, _kernel.CutOff));
    }

    [Fact]
    public void ANamedCardWithoutDpiUsesItsFirstConnectedConnector()
    {
        _kernel.HasDpi = false;
        Show(_plan with { Path = "/dev/dri/card1" });
        Assert.Equal(FakeDrm.Hdmi, _kernel.Connector);
    }

    [Fact]
    public void AMissingOverlayGetsTheBootLinesForThisPatch()
    {
        Directory.Delete(_kernel.Files.PathOf("sys/class/drm/card1-DPI-1"), recursive: true);
        AssertRefused(
            "'dtoverlay=vc4-kms-dpi-generic,rgb888,clock-frequency=38400000'",
            "'dtparam=hactive=1920,hfp=0,hsync=1,hbp=0'",
            "'dtparam=vactive=65,vfp=1,vsync=1,vbp=1'",
            "/boot/firmware/config.txt",
            "drm_kms_helper.fbdev_emulation=0");
    }

    [Fact]
    public void WithThePackageInstalledItsOverlayIsAdvised()
    {
        Directory.Delete(_kernel.Files.PathOf("sys/class/drm/card1-DPI-1"), recursive: true);
        _kernel.Files.Write("usr/share/pixelbridge/pixelbridge-dpi.dtbo", "");
        AssertRefused("'dtoverlay=vc4-kms-v3d', 'dtoverlay=pixelbridge-dpi,gpio4,gpio15,gpio27' in");
    }

    [Fact]
    public void AStripOnAPinThatThePortWasNotGivenIsRefusedAndTheShowGoesOn()
    {
        new MadeUpTree(_kernel.Files).DisplayPort(4, 15, 27);
        Show(_plan);

        var refusal = Assert.Throws<DeviceException>(() => _driver.Configure(_longer));

        Assert.Contains("was not given GPIO 9 at boot", refusal.Message);
        Show(_plan, seed: 2);
        Assert.Equal((1, 1), (_kernel.Opens, _kernel.ModeSets));
    }

    [Theory]
    [InlineData(64, "cma-128")]
    [InlineData(256, "cma-320")]
    [InlineData(508, "; stop any camera")]
    public void AdviceOnVideoMemoryNeverShrinksIt(int megabytes, string remedy)
    {
        _kernel.Files.Write("proc/meminfo", $"MemTotal:  3884096 kB\nCmaTotal:   {megabytes * 1024} kB\n");
        _kernel.Refuses = (FakeDrm.CreateDumb, 12);
        AssertRefused(remedy);
    }

    [Theory]
    [InlineData("plymouthd", true)]
    [InlineData("labwc", false)]
    public void OnlyASplashIsWorthWaitingFor(string program, bool passes)
    {
        _kernel.IsMaster = false;
        _kernel.Files.Write("proc/212/comm", $"{program}\n");
        Assert.Equal(passes, Assert.Throws<DeviceException>(() => _driver.Configure(_plan)).IsHeldBySplash);
        AssertClosed();
    }

    [Fact]
    public void ACardWithNoConnectorToUseIsRefused()
    {
        _kernel.HasDpi = false;
        _kernel.HasScreen = false;
        AssertRefused("no DPI connector", "vactive=65");
    }

    [Theory]
    [InlineData(29_500, 1920, 1921)]
    [InlineData(38_400, 800, 801)]
    [InlineData(38_400, 1920, 2112)]
    public void AnOverlayWithAnotherClockOrWidthIsRefused(uint kilohertz, ushort width, ushort totalWidth)
    {
        _kernel.OverlayMode = (kilohertz, width, totalWidth);
        AssertRefused($"{width} pixels wide ({totalWidth} in all) at {kilohertz} kHz", "vactive=65");
    }

    [Fact]
    public void ADesktopThatHoldsTheCardIsNamedAndTheCardIsOpenedAfresh()
    {
        _kernel.IsMaster = false;
        AssertRefused("Another program holds /dev/dri/card1", "set-default multi-user.target");

        _kernel.IsMaster = true;
        Show(_plan);
    }

    [Fact]
    public void ALostEventClosesTheCardAndCanBeRetried()
    {
        _kernel.LosesEvents = true;
        AssertRefused("stopped sending frames");

        _kernel.LosesEvents = false;
        Show(_plan);
    }

    [Theory]
    [InlineData(FakeDrm.GetResources, 25, "does not answer as a display card", "leave device out")]
    [InlineData(FakeDrm.CreateDumb, 12, "no memory", "shorten")]
    [InlineData(FakeDrm.MapDumb, 12, "no memory", "shorten")]
    [InlineData(FakeDrm.SetCrtc, 22, "refused a mode of 1920 x 65", "vactive=65")]
    [InlineData(FakeDrm.PageFlip, 13, "Another program holds", "fuser")]
    [InlineData(FakeDrm.PageFlip, 16, "failed to show a frame", "dmesg")]
    public void ARefusalNamesCauseAndRemedy(uint request, int error, string cause, string remedy)
    {
        _kernel.Refuses = (request, error);
        AssertRefused(cause, remedy);
    }

    [Theory]
    [InlineData(2, "/dev/dri/card1 does not exist")]
    [InlineData(13, "usermod -aG video")]
    public void ANodeThatWillNotOpenGetsItsRemedy(int error, string remedy)
    {
        _kernel.OpenError = error;
        AssertRefused(remedy);
    }

    [Fact]
    public void ASignalDoesNotLoseAFlip()
    {
        _kernel.Interruptions = 2;
        Show(_plan);
    }

    [Fact]
    public void AFrameAllocatesNothing() => AssertSendingAllocatesNothing(_driver, _plan);

    private byte[][] Show(DevicePlan plan, int seed = 1) => _kernel.Wires.Show(_driver, plan, seed);

    private void AssertRefused(params string[] phrases)
    {
        string message = Assert.Throws<DeviceException>(() => _driver.Play(_plan)).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
        AssertClosed();
    }

    private void AssertClosed() => Assert.Equal((false, 0, 0), (_kernel.IsOpen, _kernel.Buffers, _kernel.Mapped));
}
