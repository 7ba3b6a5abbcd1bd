namespace PixelBridge.Tests.Setup;

/// <summary>Doctor believes the device tree before its tables.</summary>
public sealed class RunningSystemTests
{
    [Fact]
    public void AnOverlayThatNoTableKnowsIsCaughtAndSuspected()
    {
        using var pi = new MadeUpPi("pi5", "dtoverlay=home-made");
        pi.Booted().Device("relay@11", "gpio-leds", 17);

        string said = pi.Doctor("gpio: 17").Said;

        Assert.Contains("needs GPIO 17, taken by the device relay (/relay@11 in the running system)", said);
        Assert.Contains("It may come from home-made (/boot/firmware/config.txt:11).", said);
        Assert.DoesNotContain("are not known", said);
        Assert.Contains("No pin clashes with any device of the running system", pi.Doctor("gpio: 18").Said);
    }

    [Fact]
    public void AClashThatBothShowIsToldOnceWithItsLine()
    {
        using var pi = new MadeUpPi("pi5", "dtoverlay=w1-gpio");
        pi.Booted().Device("onewire@4", "w1-gpio", 4);

        string said = pi.Doctor("gpio: 4").Said;

        Assert.Contains("taken by the overlay w1-gpio (/boot/firmware/config.txt:11)", said);
        Assert.DoesNotContain("onewire", said);
    }

    [Theory]
    [InlineData("[gpio5=1]\ndtoverlay=pwm", false, "note     GPIO 18 might have been taken by the overlay pwm")]
    [InlineData("dtoverlay=pwm", true, "PROBLEM  Output gpio18 needs GPIO 18, taken by the overlay pwm")]
    [InlineData("gpio=18=op,dh", false, "PROBLEM  Output gpio18 needs GPIO 18, taken by 'gpio=18=op,dh'")]
    public void ATableIsOverruledOnlyWhereTheTreeWouldShowTheLine(string lines, bool editedSinceBoot, string said)
    {
        using var pi = new MadeUpPi("pi5", lines);
        pi.Booted(editedSinceBoot);
        Assert.Contains(said, pi.Doctor("gpio: 18").Said);
    }

    [Fact]
    public void ALineThatWasTakenOutHoldsItsPinUntilTheReboot()
    {
        using var pi = new MadeUpPi("pi5");
        pi.Booted(editedSinceBoot: true).Device("onewire@4", "w1-gpio", 4);
        Assert.Matches("(?s)taken by the device onewire.*    sudo reboot\n", pi.Doctor("gpio: 4").Said);
    }

    [Fact]
    public void AStripsOwnSpiBusIsNoClash()
    {
        using var pi = new MadeUpPi("pi5", "dtparam=spi=on");
        var tree = pi.Booted();
        tree.Text("aliases/spi0", "/spi@50000");
        tree.Device("spi@50000", "snps,dw-apb-ssi", 7, 8, 9, 10, 11);

        Assert.Contains("No pin clashes", pi.Doctor("gpio: 10").Said);
        Assert.Contains("note     Output gpio8 takes GPIO 8 from SPI bus 0", pi.Doctor("gpio: 8").Said);
    }
}
