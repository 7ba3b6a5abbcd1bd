using System.Text;
using PixelBridge.Setup;
using PixelBridge.Setup.Mending;
using static PixelBridge.Tests.Setup.MadeUpPi;

namespace PixelBridge.Tests.Setup;

public class BootMendTests
{
    private const string LongSpi = "gpio: 10, pixels: 600";
    private const string Extra = "boot/firmware/extra.txt";
    private const string Console = "drm_kms_helper.fbdev_emulation=0";
    private static readonly string[] DpiOnSerialPins = ["gpio: 14, driver: dpi", "gpio: 4, driver: dpi"];

    [Fact]
    public void OneMarkedBlockUnderAllCuresAStockPi()
    {
        using var pi = new MadeUpPi("pi4");
        pi.Files.Write("etc/group", $"spi:x:{Spi}:pixelbridge\n");
        string stock = pi.Read(Config);
        SetUp(pi, LongSpi);

        Assert.StartsWith(stock + "# BEGIN PixelBridge", pi.Read(Config));
        Assert.Contains("\n[all]\ndtparam=spi=on\ncore_freq=500\ncore_freq_min=500\n", pi.Read(Config)[stock.Length..]);
        Assert.Matches(@"^console=serial0,115200 .* rootwait spidev\.bufsiz=\d+\n\z", pi.Read(Cmdline));
        Assert.True(pi.Examine(LongSpi) is { CanMend: false, NeedsReboot: true });
        pi.Reboot();
        Assert.True(pi.Examine(LongSpi) is { CanMend: false, NeedsReboot: false, Diagnosis.Problems: 0 });
    }

    [Fact]
    public void TheManualShowsTheBlockAsItIsWritten()
    {
        using var pi = new MadeUpPi("pi4", "gpio=10=op,dh");
        SetUp(pi, LongSpi);

        string shown = File.ReadAllText(Repository.PathOf("docs/wiring.md")).Split("```")[3]["text".Length..];
        Assert.EndsWith(shown, pi.Read(Config));
    }

    [Fact]
    public void AChangeThatTheRunningSystemDoesNotShowStillAsksForAReboot()
    {
        using var pi = new MadeUpPi("pi4", "dtparam=spi=on");
        SetUp(pi, "gpio: 10");

        Assert.True(pi.Examine("gpio: 10").NeedsReboot);
        Assert.DoesNotContain("All is well", pi.Doctor("gpio: 10").Said);
    }

    [Fact]
    public void AClashInAnIncludedFileBecomesACommentAndKeepsItsOtherParameters()
    {
        using var pi = new MadeUpPi("pi4", "include extra.txt");
        pi.Files.Write(Extra, "dtparam=i2c_arm=on,audio=off\r\n");
        string before = pi.BootFiles();
        SetUp(pi, "gpio: 2, driver: spi");

        Assert.Matches("^#.*dtparam=i2c_arm=on,audio=off\r\ndtparam=audio=off\r\n$", pi.Read(Extra));
        BootMend.Undo(pi.System).Apply();
        Assert.Equal(before, pi.BootFiles());
    }

    [Fact]
    public void AChangedPatchReplacesTheBlockAndBringsBackWhatNoLongerClashes()
    {
        using var pi = new MadeUpPi("pi4", "dtparam=i2c_arm=on");
        SetUp(pi, "gpio: 10, driver: spi", "gpio: 2, driver: spi");
        pi.Reboot();
        Assert.Contains("earlier patch", pi.Doctor("gpio: 10").Said);
        SetUp(pi, "gpio: 10");

        Assert.Contains("\ndtparam=i2c_arm=on\n", pi.Read(Config));
        Assert.DoesNotContain("spi3", pi.Read(Config));
        Assert.Equal(2, pi.Read(Config).Split("# BEGIN").Length);
    }

    [Fact]
    public void ALineThatIsOffStaysOffThoughTheRunningSystemShowsNoClash()
    {
        using var pi = new MadeUpPi("pi4", "dtparam=i2c_arm=on");
        SetUp(pi, "gpio: 2, driver: spi");
        pi.Reboot();
        pi.Booted();

        Assert.Contains("of the running system", pi.Doctor("gpio: 2, driver: spi").Said);
        Assert.False(pi.Examine("gpio: 2, driver: spi").CanMend);
    }

    [Fact]
    public void AShorterStripOrALineAfterTheBlockChangesNothing()
    {
        using var pi = new MadeUpPi("pi4");
        SetUp(pi, LongSpi);
        File.AppendAllText(pi.Files.PathOf(Config), "disable_splash=1\n");

        Assert.False(pi.Examine("gpio: 10, pixels: 20").CanMend);
    }

    [Fact]
    public void UndoKeepsWhatOthersHaveAddedAndTheFilterThatItWasUnder()
    {
        using var pi = new MadeUpPi("pi4");
        string config = pi.Read(Config);
        string cmdline = pi.Read(Cmdline);
        SetUp(pi, LongSpi);
        pi.Files.Write(Config, pi.Read(Config).Replace("core_freq=500", "arm_boost=1\ncore_freq=500") + "gpu_mem=16\n");
        pi.Files.Write(Cmdline, pi.Read(Cmdline).Replace("\n", " quiet\n"));
        BootMend.Undo(pi.System).Apply();

        Assert.Equal(config + "[all]\narm_boost=1\ngpu_mem=16\n", pi.Read(Config));
        Assert.Equal(cmdline.Replace("\n", " quiet\n"), pi.Read(Cmdline));
    }

    [Fact]
    public void WhatTheFirmwareCutsOffALongLineDoesNotComeAlive()
    {
        using var pi = new MadeUpPi("pi4", "dtparam=i2c_arm=on,audio=on".PadRight(98, ',') + "i2s=on");
        SetUp(pi, "gpio: 2, driver: spi");

        Assert.Contains("\ndtparam=audio=on\n# BEGIN", pi.Read(Config));
    }

    [Fact]
    public void AfterAPowerCutAtAnyStepThePiBootsAndSetupCanGoOnOrBack()
    {
        string[][] patches = [[LongSpi], DpiOnSerialPins];
        foreach (var (first, second) in patches.Zip(patches.Reverse()))
        {
            for (int steps = 0; steps <= 3; steps++)
            {
                using var pi = new MadeUpPi("pi4", "enable_uart=1\ninclude extra.txt");
                pi.Files.Write(Extra, "dtoverlay=w1-gpio\n");
                string before = pi.BootFiles();
                SetUp(pi, first);
                foreach (FileChange step in pi.Examine(second).Mend!.Steps.Take(steps)) step.Make(pi.System);

                Assert.Matches(@"^[^\n]*root=PARTUUID=1a2b3c4d-02 rootwait[^\n]*\n\z", pi.Read(Cmdline));
                if (pi.Read(Config).Contains("\ndtoverlay=pixelbridge-dpi")) Assert.Contains(Console, pi.Read(Cmdline));
                if (steps % 2 == 0) SetUp(pi, second);
                BootMend.Undo(pi.System).Apply();
                Assert.Equal(before, pi.BootFiles());
            }
        }
    }

    [Fact]
    public void TheOverlayIsThereBeforeTheLineThatNamesIt()
    {
        using var pi = new MadeUpPi("pi4");
        byte[] overlay = [0xD0, 0x0D, 0xFE, 0xED, 0, 0xFF];
        File.WriteAllBytes(pi.Files.PathOf(ShippedOverlay), overlay);
        File.Delete(pi.Files.PathOf(BootOverlay));
        BootMend mend = pi.Examine(DpiOnSerialPins).Mend!;
        mend.Apply();

        Assert.Equal("/" + BootOverlay, mend.Steps[0].Path);
        Assert.Equal(overlay, File.ReadAllBytes(pi.Files.PathOf(BootOverlay)));
    }

    [Fact]
    public void AWriteThatFailsTakesTheOthersBack()
    {
        using var pi = new MadeUpPi("pi4");
        Directory.CreateDirectory(pi.Files.PathOf("boot/firmware/.cmdline.txt.new"));
        string before = pi.BootFiles();

        string error = Assert.Throws<ChangeException>(() => SetUp(pi, LongSpi)).Message;
        Assert.Matches("^/boot/firmware/cmdline.txt cannot be written: .* Nothing was changed.$", error);
        Assert.Equal(before, pi.BootFiles());
    }

    [Fact]
    public void AnEditMadeWhileSetupWaitedIsNotOverwritten()
    {
        using var pi = new MadeUpPi("pi4");
        BootMend mend = pi.Examine(LongSpi).Mend!;
        pi.Files.Write(Config, "# new\n");

        Assert.Contains("try again", Assert.Throws<ChangeException>(mend.Apply).Message);
        Assert.Equal("# new\n", pi.Read(Config));
    }

    [Fact]
    public void ForAnyFilesSetupSatisfiesDoctorAndUndoGivesEveryByteBack()
    {
        string[] lines =
        [
            "dtparam=i2c_arm=on", "dtparam=spi=on,i2s=on # mine", "enable_uart=1", "dtoverlay=disable-bt", "[pi5]",
            "[all]", "core_freq=300", "dtoverlay=w1-gpio", "dtoverlay=vc4-fkms-v3d", "# T\u00FCr", "", "gpio=4=op,dh",
            "[gpio4=1]", "dtoverlay=vc4-kms-v3d", "dtoverlay=pixelbridge-dpi,gpio5",
        ];
        string[] words = ["console=serial0,115200", "console=tty1", "splash", "spidev.bufsiz=100", "", "quiet"];
        string[] Buses(params int[] gpios) => [.. gpios.Select(gpio => $"gpio: {gpio}, driver: spi")];
        string[][] patches = [[LongSpi], Buses(10, 6, 14), Buses(2, 20), DpiOnSerialPins];
        var random = new Random(13);
        using var pi = new MadeUpPi("pi4");
        for (int round = 0; round < 40; round++)
        {
            string lineEnd = round % 2 == 0 ? "\n" : "\r\n";
            string last = round % 3 == 0 ? "" : lineEnd;
            string config = string.Join(lineEnd, random.GetItems(lines, random.Next(8))) + last;
            File.WriteAllText(pi.Files.PathOf(Config), config, Encoding.Latin1);
            pi.Files.Write(Cmdline, $"root=/dev/sda {string.Join(' ', random.GetItems(words, random.Next(4)))}{last}");
            if (round % 4 == 0) File.Delete(pi.Files.PathOf(ShippedOverlay));
            else pi.Files.Write(ShippedOverlay, "");
            File.Delete(pi.Files.PathOf(BootOverlay));
            if (round % 4 != 0) pi.Files.Write(BootOverlay, "");
            string before = pi.BootFiles();
            foreach (string[] patch in random.GetItems(patches, 2))
            {
                SetUp(pi, patch);
                Checkup after = pi.Examine(patch);
                Assert.False(after.CanMend || after.Diagnosis.Remedies.EditsBootFiles, pi.BootFiles());
                if (config.Contains('\r')) Assert.DoesNotMatch("(?<!\r)\n", pi.Read(Config));
                Assert.DoesNotMatch("(?m)^[^#\n]{80}", pi.Read(Config));
            }
            BootMend.Undo(pi.System).Apply();
            Assert.Equal(before, pi.BootFiles());
        }
    }

    private static void SetUp(MadeUpPi pi, params string[] outputs) => pi.Examine(outputs).Mend!.Apply();
}
