namespace PixelBridge.EndToEnd.Shipping;

/// <summary>What the unit does under a running systemd is proven by tests/systemd/run.</summary>
public class UnitFileTests
{
    [Theory]
    [InlineData("pixelbridge.service")]
    [InlineData("pixelbridge-root.service")]
    public void AServiceIsExposedNoMoreThanTwoAndAHalfOutOfTen(string unit)
    {
        string report = Tool.Run(
            Needs.Program("systemd-analyze"), "security", "--offline=true", "--threshold=25",
            Repository.PathOf($"systemd/{unit}"));

        Assert.Matches($@"Overall exposure level for {unit}: ([01]\.\d|2\.[0-5]) ", report);
    }

    [Theory]
    [InlineData("char-spi", "spidev")]
    [InlineData("char-rp1-pio", "rp1_pio")]
    [InlineData("char-drm", "drm")]
    public void EachDriverIsLoadedBeforeItsNameIsLookedUp(string name, string module)
    {
        string unit = File.ReadAllText(Repository.PathOf("systemd/pixelbridge.service"));

        Assert.Contains($"\nDeviceAllow={name} rw\n", unit);
        Assert.Matches($@"(?m)^Wants=.*\bmodprobe@{module}\.service", unit);
        Assert.Matches($@"(?m)^After=.*\bmodprobe@{module}\.service", unit);
    }

    [Fact]
    public void SystemdUnderstandsEveryLineOfTheUnits()
    {
        string analyze = Needs.Program("systemd-analyze");
        using var folder = new TempFolder();
        foreach (string unit in Directory.GetFiles(Repository.PathOf("systemd"), "pixelbridge*.s*"))
        {
            // It insists that the program is there.
            string shipped = File.ReadAllText(unit);
            string text = shipped.Replace("/usr/bin/pixelbridge", RunningProgram.PixelBridge, StringComparison.Ordinal);
            folder.Write(Path.GetFileName(unit), text);
        }

        const string Verify = "\"$0\" verify --man=no \"$1\"/*.service \"$1\"/*.socket 2>&1";
        string complaints = Tool.Run("sh", "-c", Verify, analyze, folder.Root);

        Assert.DoesNotContain("pixelbridge", complaints);
    }
}
