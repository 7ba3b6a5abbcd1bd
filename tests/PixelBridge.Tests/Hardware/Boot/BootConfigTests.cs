using PixelBridge.Hardware.Boot;
using PixelBridge.Tests.Setup;

namespace PixelBridge.Tests.Hardware.Boot;

public sealed class BootConfigTests
{
    // True: the line counts. False: it does not. Null: only the firmware knows.
    [Theory]
    [InlineData("pi4", "[pi4]", true)]
    [InlineData("pi4", "[PI4] # the big one", true)]
    [InlineData("pi4", "[cm4]", false)]
    [InlineData("pi4", "[pi400]", false)]
    [InlineData("cm4", "[pi4]", true)]
    [InlineData("cm4", "[cm4]", true)]
    [InlineData("cm4", "[board-type=0x14]", true)]
    [InlineData("pi4", "[board-type=0x14]", false)]
    [InlineData("pi3", "[pi3+]", true)]
    [InlineData("zero2", "[pi3]", false)]
    [InlineData("zero2", "[pi0]", true)]
    [InlineData("zero2", "[pi0w]", true)]
    [InlineData("zero2", "[pi02]", true)]
    [InlineData("pi5", "[pi4]\n[pi5]", true)]
    [InlineData("pi5", "[pi5]\n[pi4]", false)]
    [InlineData("pi5", "[none]\n[pi5]", false)]
    [InlineData("pi5", "[none]\n[pi4]\n[all]", true)]
    [InlineData("pi5", "[0x3D1D1C36]", true)]
    [InlineData("pi5", "[0x12345678]\n[pi5]", false)]
    [InlineData("pi5", "[tryboot]", false)]
    [InlineData("pi5", "#[pi4]", true)]
    [InlineData("pi4", "[gpio4=1]\n[pi4]", null)]
    [InlineData("pi4", "[EDID=DEL-DELL_U2422H]\n[pi3]", false)]
    public void FiltersOfOneKindReplaceEachOtherAndKindsCombine(string board, string filters, bool? counts)
    {
        using var pi = new MadeUpPi(board, $"{filters}\ncore_freq=250");
        BootSetting? setting = new BootConfig(pi.System)["core_freq"];
        bool? applies = false;
        if (setting is not null) applies = setting.Line.IsCertain ? true : null;
        Assert.Equal(counts, applies);
    }

    [Theory]
    [InlineData("core_freq=250 # for the strip", true)]
    [InlineData("core_freq=0xfa\r", true)]
    [InlineData("core_freq=400\ncore_freq=250\n#core_freq=300", true)]
    [InlineData("core_freq = 250", false)]
    [InlineData("Core_Freq=250", false)]
    [InlineData("\uFEFFcore_freq=250", false)]
    public void ASpellingThatIsNotDocumentedIsNotReliedOn(string text, bool certain)
    {
        using var pi = new MadeUpPi("pi4");
        pi.Files.Write(MadeUpPi.Config, text);
        BootSetting setting = new BootConfig(pi.System)["core_freq"]!;
        Assert.Equal((250, certain), (setting.Number, setting.Line.IsCertain));
    }

    [Fact]
    public void ALineEndsAtItsNinetyEighthCharacter()
    {
        using var pi = new MadeUpPi("pi4", "dtparam=" + new string('a', 83) + ",i2s=on,spi=on");
        Assert.Equal("i2s=on", new BootConfig(pi.System).Parameters[^1].Text);
    }

    [Fact]
    public void AnOverlayHasTheParametersUpToTheNext()
    {
        using var pi = new MadeUpPi("pi4", "dtoverlay=pwm:pin=12\ndtparam=func=4\ndtoverlay=\ndtparam=pin=13");
        BootOverlay overlay = new BootConfig(pi.System).Overlays[^1];
        Assert.Equal("pwm", overlay.Name);
        Assert.Equal(["pin=12", "func=4"], overlay.Parameters.Select(parameter => parameter.Text));
    }

    [Fact]
    public void AnIncludeStandsInPlaceWithItsFilters()
    {
        using var pi = new MadeUpPi("pi4", "a=1\ninclude missing.txt\ninclude more.txt\nb=2\ninclude never.txt");
        pi.Files.Write("boot/firmware/more.txt", "a=3\n[pi5]\n");
        pi.Files.Write("boot/firmware/never.txt", "[all]\nc=4\n");
        var config = new BootConfig(pi.System);
        Assert.Equal(["a=1", "a=3"], config.Settings.Select(setting => setting.Text));
        Assert.Equal("/boot/firmware/more.txt:1", config["a"]!.Line.ToString());
        Assert.Empty(config.Unreadable);
    }

    [Fact]
    public void AFileThatIncludesItselfIsReported()
    {
        using var pi = new MadeUpPi("pi4", "include config.txt");
        Assert.Contains("included over and over", Assert.Single(new BootConfig(pi.System).Unreadable));
    }

    [Theory]
    [InlineData("cmdline=show.txt", "/boot/firmware/show.txt")]
    [InlineData("os_prefix=current/", "/boot/firmware/current/cmdline.txt")]
    public void TheKernelsArgumentsMayBeInAnotherFile(string line, string path)
    {
        using var pi = new MadeUpPi("pi4", line);
        Assert.Equal(path, new BootConfig(pi.System).KernelArgumentsPath);
    }

    [Fact]
    public void AFilesOwnerIsWhatStatSays()
    {
        Needs.Linux();
        using var folder = new TempFolder();
        string file = folder.Write("node", "");
        if (Environment.IsPrivilegedProcess) Tool.Run("chown", "105:989", file);
        FileOwner owner = FileOwner.Of(file)!;
        string mode = Convert.ToString((int)owner.Mode, 8);
        Assert.Equal(Tool.Run("stat", "-c", "%u %g %a", file).Trim(), $"{owner.User} {owner.Group} {mode}");
        Assert.Null(FileOwner.Of(folder.PathOf("missing")));
    }
}
