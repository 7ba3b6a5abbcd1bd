using System.Text;
using PixelBridge.Commands;
using static PixelBridge.Tests.Setup.MadeUpPi;

namespace PixelBridge.Tests.Setup;

public sealed class DoctorTests
{
    private const string OneStrip = "gpio: 10";
    private const string LongStrip = "gpio: 10, pixels: 1000";
    private static readonly string[] TwoStrips = ["gpio: 14", "gpio: 18"];

    [Theory]
    [InlineData("pi3", "dtparam=spi=on|core_freq=250|core_freq_min=250")]
    [InlineData("zero2", "dtparam=spi=on|core_freq=250|core_freq_min=250")]
    [InlineData("pi4", "dtparam=spi=on|core_freq=500|core_freq_min=500")]
    [InlineData("pi5", "dtparam=spi=on")]
    public void AFreshPiIsToldEverythingThatALongSpiStripNeeds(string board, string lines)
    {
        using var pi = new MadeUpPi(board);
        Assert.Contains($"""
            At the end of /boot/firmware/config.txt, add:
                [all]
                {lines.Replace("|", "\n    ")}

            In /boot/firmware/cmdline.txt, add to the end of the first line, after a space:
                spidev.bufsiz=65536

            Run:
                sudo usermod -aG spi pixelbridge
                sudo reboot
            """, pi.Cure(LongStrip));
    }

    [Theory]
    [InlineData("pi3")]
    [InlineData("zero2")]
    [InlineData("pi4")]
    [InlineData("pi5")]
    public void AFreshPiIsToldEverythingThatDpiNeeds(string board)
    {
        using var pi = new MadeUpPi(board);
        string advice = pi.Cure("gpio: 4, driver: dpi", "gpio: 5, driver: dpi");
        Assert.Contains("    [all]\n    dtoverlay=pixelbridge-dpi,gpio4,gpio5\n\n", advice);
        Assert.Contains("    drm_kms_helper.fbdev_emulation=0\n", advice);
        Assert.Contains("sudo usermod -aG video pixelbridge", advice);
        Assert.Equal(0, pi.Doctor("gpio: 4, driver: dpi, pixels: 900").Code);
    }

    [Theory]
    [InlineData("pi3")]
    [InlineData("zero2")]
    [InlineData("pi4")]
    [InlineData("pi5")]
    public void OneRoundOfAdviceMendsAnyMixOfLines(string board)
    {
        string[] lines =
        [
            "dtparam=spi=on", "dtparam=spi=off", "dtparam=i2c_arm=on,i2s=on,audio=on", "dtparam=i2c=on",
            "enable_uart=1", "enable_uart=0", "dtoverlay=disable-bt", "dtoverlay=w1-gpio", "dtparam=gpiopin=10",
            "dtoverlay=spi0-2cs", "dtoverlay=spi1-3cs", "dtoverlay=uart4,ctsrts", "dtoverlay=i2c3,pins_2_3",
            "dtoverlay=vc4-fkms-v3d", "dtoverlay=dpi24", "dtoverlay=mcp2515-can0",
            "dtoverlay=vc4-kms-dpi-generic,rgb565", "dtparam=hactive=800",
            "dtoverlay=pixelbridge-dpi", "dtoverlay=pixelbridge-dpi,gpio14", "dtparam=gpio18", "dtoverlay=imx219",
            "core_freq=600", "core_freq_min=100", "gpu_freq=300", "hdmi_enable_4kp60=1", "force_turbo=1",
            "gpio=9-14=op,dh", "dtparam=uart0", "dtoverlay=hifiberry-dacplus", "dtoverlay=", "dtoverlay=uart3",
            "[pi4]", "[pi3]", "[pi5]", "[gpio4=1]", "[none]", "[all]", "[all]",
            "enable_uart = 1", "dtparam=i2c_arm=on # the clock",
        ];
        string[][] patches = board is "pi4" or "pi5"
            ? [[LongStrip], TwoStrips, ["gpio: 10, driver: spi", "gpio: 6, driver: spi", "gpio: 14, driver: spi"]]
            : [[LongStrip], TwoStrips];
        var random = new Random(6);
        for (int round = 0; round < 48; round++)
        {
            using var pi = new MadeUpPi(board, string.Join('\n', random.GetItems(lines, 10)));
            pi.Cure(patches[round % patches.Length]);
        }
    }

    [Theory]
    [InlineData(
        "pi4", "enable_uart=1", "gpio: 14, driver: spi",
        "14, 15, taken by the serial port (/boot/firmware/config.txt:11)")]
    [InlineData("pi4", "dtoverlay=disable-bt", "gpio: 14, driver: spi", "    enable_uart=0\n")]
    [InlineData(
        "pi4", "enable_uart=1", "gpio: 15",
        "In /boot/firmware/cmdline.txt, remove:\n    console=serial0,115200\n\n")]
    [InlineData("pi4", "dtoverlay=uart4", OneStrip, "needs GPIO 8, 9, taken by the overlay uart4")]
    [InlineData("pi4", "dtparam=spi=on,i2c_arm=on", "gpio: 8", "change line 11 to:\n    dtparam=i2c_arm=on\n")]
    [InlineData("pi4", "dtoverlay=vc4-fkms-v3d", "gpio: 4", "put a # before line 11:\n    dtoverlay=vc4-fkms-v3d\n")]
    [InlineData("pi3", "dtoverlay=dpi24", OneStrip, "needs GPIO 7 to 11, taken by the overlay dpi24")]
    [InlineData("pi3", "dtoverlay=enc28j60", OneStrip, "taken by the overlay enc28j60")]
    [InlineData("pi5", "dtparam=uart0=on", "gpio: 14", "Output gpio14 needs GPIO 14, taken by the serial port")]
    [InlineData("pi5", "dtparam=i2c_arm=on\ndtparam=i2c", "gpio: 2", "line 11:\n    dtparam=i2c_arm=on\n")]
    [InlineData("pi5", "dtoverlay=uart2-pi5,ctsrts", "gpio: 7", "taken by the overlay uart2-pi5")]
    [InlineData("pi5", "dtoverlay=w1-gpio\ndtparam=gpiopin=17", "gpio: 17", "line 12:\n    dtparam=gpiopin=17\n")]
    [InlineData("pi5", "gpio=4,16-18=op,dh", "gpio: 17", "taken by 'gpio=4,16-18=op,dh'")]
    [InlineData("pi5", "[gpio5=1]\ndtoverlay=pwm", "gpio: 18", "config.txt:12, if the firmware takes that line")]
    [InlineData("pi4", "dtoverlay=ov5647", "gpio: 2, driver: spi", "GPIO 0, 1, taken by the overlay ov5647")]
    [InlineData("pi5", "dtoverlay=enc28j60", "gpio: 25", "taken by the overlay enc28j60")]
    [InlineData("pi5", "dtoverlay=w5500,int_pin=6", "gpio: 6", "taken by the overlay w5500")]
    [InlineData("pi5", "dtoverlay=mcp2515-can1", "gpio: 25", "taken by the overlay mcp2515-can1")]
    [InlineData("pi5", "dtoverlay=mcp2515-can0,interrupt=12", "gpio: 12", "taken by the overlay mcp2515-can0")]
    [InlineData("pi5", "dtoverlay=max98357a", "gpio: 4", "taken by the overlay max98357a")]
    [InlineData("pi5", "dtoverlay=googlevoicehat-soundcard", "gpio: 16", "taken by the overlay googlevoicehat")]
    [InlineData("pi5", "dtoverlay=piscreen", "gpio: 24", "taken by the overlay piscreen")]
    [InlineData("pi5", "dtoverlay=ads7846,penirq=17", "gpio: 17", "taken by the overlay ads7846")]
    [InlineData("pi5", "dtoverlay=rpi-digiampplus", "gpio: 22", "taken by the overlay rpi-digiampplus")]
    [InlineData("pi5", "dtoverlay=iqaudio-dacplus,unmute_amp", "gpio: 22", "taken by the overlay iqaudio-dacplus")]
    public void AClashNamesItsLine(string board, string lines, string output, string said)
    {
        using var pi = new MadeUpPi(board, lines);
        Assert.Contains(said, pi.Cure(output));
    }

    [Theory]
    [InlineData("dtparam=i2c_arm=on\nenable_uart=1\ndtoverlay=w1-gpio", "gpio: 17", "No pin clashes")]
    [InlineData("dtoverlay=w1-gpio,gpiopin=22", "gpio: 4", "No pin clashes")]
    [InlineData("dtparam=i2c_arm=on\ndtparam=i2c=off", "gpio: 2", "No pin clashes")]
    [InlineData("[pi4]\nenable_uart=1", "gpio: 14", "No pin clashes")]
    [InlineData("dtoverlay=disable-bt", "gpio: 14", "No pin clashes")]
    [InlineData("dtoverlay=imx708", "gpio: 0", "No pin clashes")]
    [InlineData("dtoverlay=max98357a,no-sdmode", "gpio: 4", "No pin clashes")]
    [InlineData("dtoverlay=iqaudio-dacplus", "gpio: 22", "No pin clashes")]
    [InlineData("dtoverlay=enc28j60,int_pin=6", "gpio: 25", "No pin clashes")]
    [InlineData("gpio=17=op,dl", "gpio: 17", "No pin clashes")]
    [InlineData("dtparam=spi=on", "gpio: 8", "note     Output gpio8 takes GPIO 8 from SPI bus 0")]
    [InlineData(
        "dtoverlay=home-made", "gpio: 17",
        "The pins of the overlay home-made (/boot/firmware/config.txt:11) are not known")]
    public void WhatIsNoClashIsLeftAlone(string lines, string output, string said)
    {
        using var pi = new MadeUpPi("pi5", lines);
        string advice = pi.Cure(output);
        Assert.Contains(said, advice);
        const string Commands = "    sudo usermod -aG gpio pixelbridge\n    sudo systemctl restart pixelbridge\n";
        Assert.Contains($"\nRun:\n{Commands}\n1 problem.", advice);
    }

    [Theory]
    [InlineData("pi4", "", "dtoverlay=spi4-1cs")]
    [InlineData("pi5", "dtparam=spi=on", "dtoverlay=spi3-1cs-pi5")]
    public void BusZeroGivesUpItsSecondSelectToTheBusWhoseClockIsThere(string board, string lines, string overlay)
    {
        using var pi = new MadeUpPi(board, lines);
        string advice = pi.Cure("gpio: 10, driver: spi", "gpio: 6, driver: spi");
        Assert.Contains($"    dtoverlay=spi0-1cs\n    {overlay}\n", advice);
    }

    [Theory]
    [InlineData("pi3", "core_freq=250", "ok       The core clock is held at 250 MHz.")]
    [InlineData("pi3", "force_turbo=1", "ok       The core clock is held at 400 MHz.")]
    [InlineData("pi4", "core_freq_min=500", "ok       The core clock is held at 500 MHz.")]
    [InlineData("pi4", "core_freq_fixed=1", "ok       The core clock is held at 500 MHz.")]
    [InlineData("pi4", "core_freq=500", "PROBLEM  The core clock moves between 200 and 500 MHz")]
    [InlineData("zero2", "[pi3]\ncore_freq=250", "PROBLEM  The core clock moves between 250 and 400 MHz")]
    [InlineData("pi4", "core_freq=600\ncore_freq_min=600", "PROBLEM  The core clock is held at 600 MHz")]
    [InlineData(
        "pi4", "core_freq=500\ncore_freq_min=500\nhdmi_enable_4kp60=1",
        "    core_freq=550\n    core_freq_min=550\n")]
    public void TheCoreClockIsJudgedAsTheFirmwareSetsIt(string board, string lines, string said)
    {
        using var pi = new MadeUpPi(board, lines);
        Assert.Contains(said, pi.Cure(OneStrip));
    }

    [Fact]
    public void ABufferThatIsTooSmallIsReplacedAndOneThatWasTakenOutIsMissed()
    {
        using var pi = new MadeUpPi("pi5");
        pi.Files.Write(Cmdline, "rootwait spidev.bufsiz=8192 quiet\n");
        pi.Cure(LongStrip);
        Assert.Equal("rootwait quiet spidev.bufsiz=65536\n", pi.Read(Cmdline));

        pi.Files.Write(Cmdline, "rootwait\nspidev.bufsiz=65536\n");
        Assert.Contains("spidev.bufsiz will be 4096 after a reboot", pi.Cure(LongStrip));
    }

    [Fact]
    public void RightFilesThatWereNotBootedNeedOnlyAReboot()
    {
        using var pi = new MadeUpPi("pi5");
        pi.Cure("gpio: 17");
        pi.Files.Write(Config, "dtparam=spi=on\n");
        pi.Files.Write(Cmdline, "spidev.bufsiz=65536\n");
        Assert.DoesNotContain(".txt, ", pi.Cure(LongStrip));
    }

    [Fact]
    public void AdviceNamesTheIncludedFileAndTheOldBootFolder()
    {
        using var pi = new MadeUpPi("pi5");
        Directory.Delete(pi.Files.PathOf("boot/firmware"), recursive: true);
        pi.Files.Write("boot/config.txt", "include extra.txt\r\n");
        pi.Files.Write("boot/extra.txt", "\r\ndtparam=i2s=on\r\n");
        pi.Files.Write("boot/cmdline.txt", "rootwait");
        Assert.Contains("In /boot/extra.txt, put a # before line 2:", pi.Cure("gpio: 18"));
    }

    [Fact]
    public void BootFilesThatCannotBeReadGetNoGuessedAdvice()
    {
        using var pi = new MadeUpPi("pi4");
        File.WriteAllText(pi.Files.PathOf(Config), "dtparam=spi=on\n", Encoding.Unicode);
        Assert.Contains("save it as ASCII, not UTF-16", pi.Doctor(OneStrip).Said);
        pi.Files.Write(Config, "dtparam=audio=on\rdtparam=spi=on\r");
        Assert.Contains("it has old Mac line ends", pi.Doctor(OneStrip).Said);
        File.Delete(pi.Files.PathOf(Config));
        var (code, said) = pi.Doctor(OneStrip);
        Assert.Contains("is the boot partition mounted?", said);
        Assert.DoesNotContain("dtparam", said);
        Assert.Equal(1, code);
    }

    [Fact]
    public void ADesktopIsAProblemForDpi()
    {
        Needs.Linux();
        using var pi = new MadeUpPi("pi4");
        pi.Files.Write("etc/systemd/system/display-manager.service", "");
        Assert.Contains("sudo systemctl set-default multi-user.target", pi.Cure(TwoStrips));
    }

    [Fact]
    public void PioThatIsMissingOrOnlyForRootHasItsRemedy()
    {
        using var pi = new MadeUpPi("pi5");
        pi.Devices.Clear();
        Assert.Contains("sudo rpi-eeprom-update -a", pi.Cure(TwoStrips));
        pi.Devices["/dev/pio0"] = new(0, 0, OwnerOnly);
        pi.Files.Write("etc/group", "root:x:0:\n");
        Assert.Contains("sudo groupadd --system gpio", pi.Cure(TwoStrips));
    }

    [Fact]
    public void WithoutTheServiceUserTheCallerIsJudgedByTheGroupsOfThisLogin()
    {
        using var pi = new MadeUpPi("pi5");
        pi.Files.Write("etc/passwd", "pi:x:1000:1000::/home/pi:/bin/sh\n");
        pi.Files.Write("proc/self/status", $"Name:\tpixelbridge\nGroups:\t{Video} {Gpio} \n");
        Assert.Contains("/dev/pio0 is there, and user pi may use it.", pi.Doctor(TwoStrips).Said);
        pi.Files.Write("proc/self/status", $"Name:\tpixelbridge\nGroups:\t{Video} \n");
        Assert.Contains("PROBLEM  User pi joined the group gpio after logging in", pi.Doctor(TwoStrips).Said);
    }

    [Fact]
    public void UnderVoltageIsAProblem()
    {
        using var pi = new MadeUpPi("pi5");
        pi.Cure(TwoStrips);
        pi.Files.Write("sys/class/hwmon/hwmon1/in0_lcrit_alarm", "1\n");
        var (code, said) = pi.Doctor(TwoStrips);
        Assert.Contains("PROBLEM  The Pi has under-voltage", said);
        Assert.Equal(1, code);
    }

    [Theory]
    [InlineData("pc", "gpio: 10", 1, "This is not a Raspberry Pi")]
    [InlineData("pc", "gpio: 10, driver: virtual", 0, "Every output is virtual")]
    [InlineData("pi4", "gpio: 10, driver: pio", 1, "only a Pi 5 has PIO")]
    [InlineData("pi4", "gpio: 10, node: foyer", 1, "no output for this host, 'stage'")]
    [InlineData("pi4", "gpio: 10, device: /dev/spidev9.0", 1, "/dev/spidev9.0 does not exist; correct the device")]
    public void ThePatchIsJudgedForThisBoardAndHost(string board, string output, int code, string said)
    {
        using var pi = new MadeUpPi(board);
        var result = pi.Doctor(output);
        Assert.Contains(said, result.Said);
        Assert.Equal(code, result.Code);
    }

    [Fact]
    public void OutputsOfOtherNodesAskForNothing()
    {
        using var pi = new MadeUpPi("pi5");
        string advice = pi.Cure("gpio: 10, node: foyer", "gpio: 17, node: stage");
        Assert.DoesNotContain("spi", advice, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("doctor --node foyer", 0, "Every output is virtual")]
    [InlineData("doctor --node attic", 1, "no output for this host, 'attic'")]
    [InlineData("probe --node foyer --output cove", 2, "There is no output 'cove'")]
    public async Task TheCommandsAreWiredToTheirOptions(string call, int code, string said)
    {
        using var folder = new TempFolder();
        const string Output = "{ node: foyer, gpio: 10, driver: virtual, chip: sk6812, address: 1/1, pixels: 1 }";
        string patch = folder.Write("patch.yaml", $"outputs: [{Output}]");
        using var output = new StringWriter();
        Assert.Equal(code, await CommandLine.Run([.. call.Split(' '), patch], output, output));
        Assert.Contains(said, output.ToString());
    }

    [Fact]
    public void NoFileIsChanged()
    {
        using var pi = new MadeUpPi("pi4", "enable_uart=1");
        string[] Everything() =>
        [
            .. Directory.GetFiles(pi.Files.Root, "*", SearchOption.AllDirectories)
                .Where(file => Path.GetFileName(file) != "patch.yaml")
                .Order()
                .Select(file => file + File.ReadAllText(file)),
        ];
        string[] before = Everything();
        Assert.Equal(1, pi.Doctor(TwoStrips).Code);
        Assert.Equal(before, Everything());
    }
}
