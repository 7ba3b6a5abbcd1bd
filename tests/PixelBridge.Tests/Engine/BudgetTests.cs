using PixelBridge.Reports;

namespace PixelBridge.Tests.Engine;

/// <summary>The SK6812MINI-RGBW draws 8 mA a colour die, 16.5 mA for white and 0.29 mA idle.</summary>
public class BudgetTests
{
    private const string Chip = "sk6812mini-rgbw, order: rgbw";

    [Fact]
    public void ALookWithinTheBudgetIsUntouchedAndOneAboveItIsScaledEvenly()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 100, max_amps: 2, dither: off", chip: Chip));
        Desk desk = show.NewDesk();
        desk.Sacn(Repeat(0, 0, 0, 255));
        Assert.Equal([0, 0, 0, 255], show.Wire[..4]);
        show.Wait(25);

        // (240 + 120 + 60) x 8 + 240 x 16.5 over 255, 100 times, is 2,870.6 mA, and 1,971 are there: 68.7%.
        desk.Sacn(Repeat(240, 120, 60, 240));
        Assert.Equal([164, 82, 41, 164], show.Wire[..4]);
    }

    [Fact]
    public void DieMaOverridesTheChipsFigure()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 100, max_amps: 1, die_ma: 5", chip: "sk6812-wwa"));
        show.NewDesk().Sacn(Packets.Full(255));

        // 935 of 1,500 mA.
        Assert.Equal(Packets.Full(158, 300), show.Wire);
    }

    [Theory]
    [InlineData(1, "dither: on, gamma: 2.2")]
    [InlineData(2, "dither: off, brightness: 77%")]
    [InlineData(3, "dither: on, smooth: on, group: 3, skip: 5")]
    public void NoFrameExceedsMaxAmps(int seed, string keys)
    {
        var show = new FakeShow(FakeShow.Patch($"pixels: 100, max_amps: 0.9, {keys}", chip: Chip));
        Desk desk = show.NewDesk();
        var random = new Random(seed);
        for (int frame = 0; frame < 600; frame++)
        {
            int most = random.Next(256);
            byte[] Noise() => [.. Enumerable.Range(0, 400).Select(_ => (byte)random.Next(most + 1))];
            desk.Sacn(frame % 2 == 0 ? Packets.Full(most) : Noise());
            show.Wait(30);
        }
        Assert.InRange(show.Frames.Max(frame => Amps(frame.Wire)), 0.89, 0.9);
    }

    [Theory]
    [InlineData("spi")]
    [InlineData("pio")]
    public void OutputsOnASupplyAreScaledAlikeAndNeverExceedItTogether(string driver)
    {
        var show = new FakeShow($$"""
            supplies: [{ name: main, amps: 3 }]
            outputs:
              - { name: a, gpio: 10, driver: {{driver}}, chip: {{Chip}}, address: 1/1, pixels: 100,
                  supply: main, skip: 400 }
              - { name: b, gpio: 20, driver: {{driver}}, chip: {{Chip}}, address: 2/1, pixels: 100,
                  supply: main, dither: on, gamma: 1.5 }
            """);
        Desk desk = show.NewDesk();
        var random = new Random(1);
        for (int frame = 0; frame < 500; frame++)
        {
            desk.Level(random.Next(3) == 0 ? 0 : random.Next(256), 1);
            desk.Level(random.Next(3) == 0 ? 0 : random.Next(256), 2);
            show.Wait(random.Next(5, 60));
        }
        desk.Level(255, 1);
        desk.Level(255, 2);
        show.Wait(100);

        // A strip changes when its transfer ends.
        var length = show.Engine.Running!.Strips.ToDictionary(
            strip => strip.Plan.Name, strip => strip.Device.Plan.Device.Waveform.FrameTime.TotalMilliseconds);
        var drawing = new Dictionary<string, double>();
        var byEnd = show.Frames.GroupBy(frame => frame.At + length[frame.Output]);
        foreach (var moment in byEnd.OrderBy(moment => moment.Key))
        {
            foreach (Frame frame in moment) drawing[frame.Output] = Amps(frame.Wire);
            Assert.InRange(drawing.Values.Sum(), 0, 3);
        }

        // 2,826 of 8,100 mA.
        Assert.Equal((88, 88), (show.WireOf("a")[^1], show.WireOf("b")[^1]));
    }

    [Fact]
    public void AStripIsDimmedAndRestoredWhenOnlyItsNeighbourOnTheSupplyChanges()
    {
        var show = new FakeShow($$"""
            supplies: [{ name: main, amps: 4.2 }]
            outputs:
              - { name: a, gpio: 10, driver: spi, chip: {{Chip}}, address: 1/1, pixels: 100, supply: main }
              - { name: b, gpio: 20, driver: spi, chip: {{Chip}}, address: 2/1, pixels: 100, supply: main }
            """);
        Desk desk = show.NewDesk();
        foreach (var (universe, level, a, b) in new[] { (1, 255, 255, 0), (2, 255, 130, 130), (2, 0, 255, 0) })
        {
            desk.Level(level, universe);
            show.Wait(30);
            Assert.Equal((a, b), (show.WireOf("a")[0], show.Engine.Running!.Strips[1].Wire[0]));
        }
    }

    [Fact]
    public void ATestPatternObeysTheBudget()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 100, max_amps: 1", chip: Chip));
        var request = new TestRequest("colour", "#ffffffff");
        var pattern = request.ToPattern(show.Engine.Running!.NodePlan.Outputs, show.Time, out _);
        show.Engine.ShowPattern(pattern, show.Time);
        show.Wait(20);
        Assert.InRange(Amps(show.Wire), 0.98, 1);
    }

    [Fact]
    public void LoweringASupplyOnAReloadDimsItsStripsWithoutABlackFrame()
    {
        static string Patch(int amps) => $$"""
            supplies: [{ name: main, amps: {{amps}} }]
            outputs:
              - { gpio: 10, driver: spi, chip: {{Chip}}, address: 1/1, pixels: 100, supply: main }
              - { gpio: 20, driver: spi, chip: {{Chip}}, address: 1/1, pixels: 100, supply: main }
            """;
        var show = new FakeShow(Patch(10));
        show.NewDesk().Level(255);
        show.Wait(100);
        show.Load(Patch(2));
        show.Wait(100);

        // 1,942 of 8,100 mA.
        Assert.Equal([255, 61], show.Seen());
    }

    private static byte[] Repeat(params byte[] pixel)
    {
        IEnumerable<byte[]> pixels = Enumerable.Repeat(pixel, 100);
        return [.. pixels.SelectMany(levels => levels)];
    }

    private static double Amps(byte[] wire) =>
        (wire.Select((level, at) => level / 255.0 * (at % 4 == 3 ? 16.5 : 8)).Sum() + wire.Length / 4 * 0.29) / 1000;
}
