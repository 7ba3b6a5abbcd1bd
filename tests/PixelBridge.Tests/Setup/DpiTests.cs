using static PixelBridge.Tests.Setup.MadeUpPi;

namespace PixelBridge.Tests.Setup;

/// <summary>What doctor says of the display port.</summary>
public sealed class DpiTests
{
    private const string Advised = "    dtoverlay=pixelbridge-dpi,gpio4,gpio5\n";

    private const string LinesOfFirstRelease = """
        dtoverlay=vc4-kms-dpi-generic,rgb888,clock-frequency=38400000
        dtparam=hactive=1920,hfp=0,hsync=1,hbp=0
        dtparam=vactive=485,vfp=1,vsync=1,vbp=1
        """;

    private static readonly string[] Strips = ["gpio: 4, driver: dpi", "gpio: 5, driver: dpi"];

    [Theory]
    [InlineData(LinesOfFirstRelease)]
    [InlineData(LinesOfFirstRelease + "\ndtparam=rgb-order=rgb")]
    [InlineData("dtoverlay=pixelbridge-dpi\ndtoverlay=imx708\ndtoverlay=rpi-poe\ndtparam=i2c_arm=on")]
    [InlineData("dtoverlay=pixelbridge-dpi,gpio4\ndtparam=gpio5,gpio6\ndtparam=spi=on\nenable_uart=1")]
    public void LinesThatWorkPass(string lines)
    {
        using MadeUpPi pi = Ready(lines);
        var (code, said) = pi.Doctor(Strips);
        Assert.True(code == 0, said);
    }

    [Theory]
    [InlineData(LinesOfFirstRelease + "\ndtoverlay=imx708", "GPIO 0, 1, where there is no strip, from the overlay imx")]
    [InlineData(LinesOfFirstRelease + "\ndtoverlay=rpi-poe-plus", "from the overlay rpi-poe-plus")]
    [InlineData(LinesOfFirstRelease + "\ndtoverlay=vc4-kms-dsi-7inch", "from the overlay vc4-kms-dsi-7inch")]
    [InlineData("dtoverlay=pixelbridge-dpi\nenable_uart=1", "GPIO 14, 15, where there is no strip, from the serial")]
    [InlineData("dtoverlay=pixelbridge-dpi,gpio4\ndtparam=spi=on", "is not given GPIO 5")]
    public void OnlyTheOverlayIsReplaced(string lines, string said)
    {
        using MadeUpPi pi = Ready(lines);
        string advice = pi.Cure(Strips);
        Assert.Contains(said, advice);
        Assert.Contains(Advised, advice);
        Assert.Contains($"\n{lines.Split('\n')[^1]}\n", pi.Read(Config));
    }

    [Fact]
    public void AnotherColourOrderWouldMoveTheStrips()
    {
        using MadeUpPi pi = Ready(LinesOfFirstRelease + "\ndtparam=rgb-order=bgr");
        Assert.Contains("put a # before line 14:\n    dtparam=rgb-order=bgr", pi.Cure(Strips));
    }

    [Theory]
    [InlineData(false, "the I2C bus of a camera, a DSI screen or a HAT (/soc/i2c0mux in the running system)")]
    [InlineData(true, "the PoE HAT")]
    public void WhatTheFirmwareLoadedByItselfIsSeenBesideTheStockOverlay(bool isPoeHat, string rival)
    {
        using MadeUpPi pi = Ready(LinesOfFirstRelease);
        var tree = pi.Booted();
        tree.DisplayPort([.. Enumerable.Range(0, 28)]);
        if (isPoeHat) tree.PoeHat();
        else tree.Camera();

        string advice = pi.Cure(Strips);

        Assert.Contains($"takes GPIO 0, 1, where there is no strip, from {rival}", advice);
        Assert.Contains(Advised, advice);
    }

    [Fact]
    public void ThePortOfARealScreenIsNotTakenForOurs()
    {
        using MadeUpPi pi = Ready("dtoverlay=vc4-kms-dpi-hyperpixel4");
        pi.Booted().DisplayPort([.. Enumerable.Range(0, 26)]);
        Assert.Contains("put a # before line 11:\n    dtoverlay=vc4-kms-dpi-hyperpixel4", pi.Cure(Strips));
    }

    [Fact]
    public void APinThatWasAddedSinceTheBootNeedsAReboot()
    {
        using MadeUpPi pi = Ready("dtoverlay=pixelbridge-dpi,gpio4,gpio5");
        pi.Booted(editedSinceBoot: true).DisplayPort(4);
        Assert.Contains("was not given GPIO 5 at this boot", pi.Doctor(Strips).Said);
        Assert.Contains("Run:\n    sudo reboot\n\n1 problem.", pi.Doctor(Strips).Said);
    }

    [Theory]
    [InlineData("", "", "overlays")]
    [InlineData("overlay_prefix=mine/", "mine/README", "mine")]
    [InlineData("os_prefix=next/\ncmdline=/cmdline.txt", "next/overlays/README", "next/overlays")]
    [InlineData("os_prefix=next/\ncmdline=/cmdline.txt", "", "overlays")]
    public void AnOverlayThatIsNotWhereTheFirmwareLooksIsCopiedThere(string lines, string file, string folder)
    {
        using MadeUpPi pi = Ready($"{lines}\ndtoverlay=pixelbridge-dpi");
        if (file != "") pi.Files.Write($"boot/firmware/{file}", "");
        File.Delete(pi.Files.PathOf(BootOverlay));
        Assert.Contains($"sudo cp /{ShippedOverlay} /boot/firmware/{folder}/pixelbridge-dpi.dtbo", pi.Cure(Strips));
    }

    [Theory]
    [InlineData("dtparam=i2c_arm=on")]
    [InlineData("dtoverlay=pixelbridge-dpi")]
    [InlineData(LinesOfFirstRelease + "\ndtoverlay=imx708")]
    public void WithoutThePackageTheStockOverlayGetsTheWholeHeader(string lines)
    {
        using MadeUpPi pi = Ready(lines);
        File.Delete(pi.Files.PathOf(BootOverlay));
        File.Delete(pi.Files.PathOf(ShippedOverlay));
        Assert.Contains("Install the pixelbridge package", pi.Cure(Strips));
        Assert.Contains("\ndtoverlay=vc4-kms-dpi-generic,rgb888", pi.Read(Config));
        Assert.Contains($"#{lines.Split('\n')[^1]}", pi.Read(Config));
    }

    [Fact]
    public void TheSplashIsTakenOut()
    {
        using MadeUpPi pi = Ready("dtoverlay=pixelbridge-dpi");
        pi.Files.Write(Cmdline, "quiet splash drm_kms_helper.fbdev_emulation=0\n");
        Assert.Contains("The boot splash would draw on the strips", pi.Cure(Strips));
        Assert.Equal("quiet drm_kms_helper.fbdev_emulation=0\n", pi.Read(Cmdline));
    }

    [Theory]
    [InlineData("plymouthd", 'y', 1, "plymouthd (process 212) holds /dev/dri/card1, so PixelBridge cannot; end it")]
    [InlineData("kodi main", 'y', 1, "kodi main (process 212) holds /dev/dri/card1")]
    [InlineData("pixelbridge", 'y', 0, "PixelBridge (process 212) holds /dev/dri/card1")]
    [InlineData("kmsprint", 'n', 0, "Nothing holds /dev/dri/card1")]
    public void TheKernelSaysWhoHoldsTheCard(string program, char isMaster, int code, string said)
    {
        using MadeUpPi pi = Ready("dtoverlay=pixelbridge-dpi");
        Assert.Contains("run this with sudo", pi.Doctor(Strips).Said);
        Hold(pi, program, isMaster);

        var result = pi.Doctor(Strips);

        Assert.Contains(said, result.Said);
        Assert.Equal(code, result.Code);
    }

    [Fact]
    public void ADesktopThatLeftTheCardToPixelBridgeIsOnlyANote()
    {
        using MadeUpPi pi = Ready("dtoverlay=pixelbridge-dpi");
        pi.Files.Write("etc/systemd/system/display-manager.service", "");
        Hold(pi, "pixelbridge", 'y');
        Assert.Contains("note     A desktop starts at boot", pi.Doctor(Strips).Said);
        Assert.Equal(0, pi.Doctor(Strips).Code);
    }

    private static void Hold(MadeUpPi pi, string program, char isMaster) =>
        pi.Files.Write("sys/kernel/debug/dri/1/clients", $"""
                         command  tgid dev master a   uid      magic
                         ffprobe   100   1   n    y  1000          0
            {program,20}   212   1   {isMaster}    y     0          0

            """);

    // All but config.txt is as it should be.
    private static MadeUpPi Ready(string lines)
    {
        var pi = new MadeUpPi("pi4", lines);
        pi.Files.Write(Cmdline, "rootwait drm_kms_helper.fbdev_emulation=0\n");
        pi.Files.Write("etc/group", $"video:x:{Video}:pixelbridge\n");
        pi.Reboot();
        return pi;
    }
}
