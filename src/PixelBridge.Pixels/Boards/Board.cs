namespace PixelBridge.Pixels.Boards;

/// <summary>What a model of Raspberry Pi can do.</summary>
/// <param name="SpiClocks">
/// Every source clock, in Hz, that the model's SPI divider may be fed with. Only root can ask which.
/// </param>
public sealed record Board(
    string Id, string Name, IReadOnlyList<int> SpiClocks, IReadOnlyList<SpiBus> SpiBuses, bool HasPio)
{
    private static readonly SpiBus Bus0 = new(0, 10, 9, 11, 8, "dtparam=spi=on");

    // Before the Pi 5, bus 1 is the auxiliary controller, whose gaps garble a strip, so it is not listed.
    public static Board Pi3 { get; } = new("pi3", "Raspberry Pi 3", [250_000_000, 400_000_000], [Bus0], false);

    public static Board Zero2 { get; } = Pi3 with { Id = "zero2", Name = "Raspberry Pi Zero 2 W" };

    public static Board Pi4 { get; } = new("pi4", "Raspberry Pi 4", [500_000_000, 550_000_000],
    [
        Bus0,
        new(3, 2, 1, 3, 0, "dtoverlay=spi3-1cs"),
        new(4, 6, 5, 7, 4, "dtoverlay=spi4-1cs"),
        new(5, 14, 13, 15, 12, "dtoverlay=spi5-1cs"),
        new(6, 20, 19, 21, 18, "dtoverlay=spi6-1cs"),
    ], false);

    public static Board Pi5 { get; } = new("pi5", "Raspberry Pi 5", [200_000_000],
    [
        Bus0,
        new(1, 20, 19, 21, 18, "dtoverlay=spi1-1cs"),
        new(2, 2, 1, 3, 0, "dtoverlay=spi2-1cs-pi5"),
        new(3, 6, 5, 7, 4, "dtoverlay=spi3-1cs-pi5"),
        new(5, 14, 13, 15, 12, "dtoverlay=spi5-1cs-pi5"),
    ], true);

    /// <summary>
    /// Away from a Pi. A Pi 5 can use every pin that another model can, and waveforms must fit every model's clock.
    /// </summary>
    public static Board Any { get; } = Pi5 with
    {
        Id = "any",
        Name = "Raspberry Pi",
        SpiClocks = [.. Pi5.SpiClocks, .. Pi3.SpiClocks, .. Pi4.SpiClocks],
    };

    public static IReadOnlyList<Board> Models { get; } = [Pi3, Pi4, Pi5, Zero2];

    public SpiBus? SpiBusOn(int gpio) => SpiBuses.FirstOrDefault(bus => bus.MosiGpio == gpio);
}
