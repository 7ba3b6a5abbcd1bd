using PixelBridge.Setup.Mending;
using static PixelBridge.Tests.Setup.MadeUpPi;

namespace PixelBridge.Tests.Setup;

/// <summary>The lines that packaging/build-image puts on a card, as doctor and setup see them.</summary>
public class ImageBootLinesTests
{
    [Theory]
    [InlineData("pi3")]
    [InlineData("zero2")]
    [InlineData("pi4")]
    [InlineData("cm4")]
    [InlineData("pi5")]
    public void AShortOrLongStripOnGpio10NeedsNoMendAndNoReboot(string board)
    {
        using var pi = new MadeUpPi(board);
        pi.Files.Write("etc/group", $"spi:x:{Spi}:pixelbridge\n");
        AddLines(pi);

        foreach (string strip in (string[])["gpio: 10, pixels: 60", "gpio: 10, pixels: 5000"])
        {
            Checkup checkup = pi.Examine(strip);
            bool isWell = checkup is { CanMend: false, NeedsReboot: false, Diagnosis.Problems: 0 };
            Assert.True(isWell, pi.Doctor(strip).Said);
        }
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("")]
    public void UndoTakesThemAllBack(string lineEnd)
    {
        using var pi = new MadeUpPi("pi4");
        string config = pi.Read(Config).TrimEnd() + lineEnd;
        pi.Files.Write(Config, config);
        pi.Files.Write(Cmdline, $"rootwait resize{lineEnd}");
        AddLines(pi);
        Assert.Equal($"rootwait resize spidev.bufsiz=65536{lineEnd}", pi.Read(Cmdline));

        BootMend.Undo(pi.System).Apply();

        Assert.Equal($"rootwait resize{lineEnd}", pi.Read(Cmdline));
        Assert.Equal(lineEnd == "" ? config + "\n" : config, pi.Read(Config));
    }

    private static void AddLines(MadeUpPi pi)
    {
        Needs.Linux();
        Tool.Run(Repository.PathOf("packaging/image/add-boot-lines"), pi.Files.PathOf("boot/firmware"));
        pi.Reboot();
    }
}
