using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Pixels.Colour;

public class ColourTests
{
    private const string Rgb = "sk6812, order: rgb";
    private const string Rgbw = "sk6812-rgbw, order: rgbw";
    private const string Wwa = "sk6812-wwa, order: cwa";

    [Theory]
    [InlineData(Rgb, "gamma: 2.2, brightness: 80%, master: 1/4",
        new byte[] { 255, 128, 0, 204 }, new byte[] { 163, 36, 0 })]
    [InlineData(Rgb, "balance: {g: 50%, b: 25%}", new byte[] { 200, 200, 200 }, new byte[] { 200, 100, 50 })]
    [InlineData(Rgb, "channels: i", new byte[] { 77, 1, 2 }, new byte[] { 77, 77, 77 })]
    [InlineData(Rgb, "depth: 16",
        new byte[] { 255, 255, 10, 138, 10, 139 }, new byte[] { 255, 10, 11 })] // 10.498 and 10.502
    [InlineData(Rgb, "depth: 16, gamma: 2", new byte[] { 128, 128, 64, 64, 0, 0 }, new byte[] { 64, 16, 0 })]
    [InlineData(Rgbw, "channels: rgb", new byte[] { 200, 120, 50 }, new byte[] { 150, 70, 0, 50 })]
    [InlineData(Rgbw, "channels: bgr, white: add", new byte[] { 50, 120, 200 }, new byte[] { 200, 120, 50, 50 })]
    [InlineData(Rgbw, "channels: rgb, white: off", new byte[] { 200, 120, 50 }, new byte[] { 200, 120, 50, 0 })]
    [InlineData(Rgbw, "channels: rgb, gamma: 2, balance: {w: 50%}",
        new byte[] { 255, 204, 153 }, new byte[] { 163, 71, 0, 46 })]
    [InlineData(Wwa, "channels: it", new byte[] { 200, 0 }, new byte[] { 0, 0, 200 })]
    [InlineData(Wwa, "channels: it, depth: 16", new byte[] { 200, 200, 255, 255 }, new byte[] { 200, 0, 0 })]
    public void EachKeyDoesItsArithmeticInOrder(string chip, string keys, byte[] levels, byte[] expected) =>
        Assert.Equal(expected, Show(chip, $"pixels: 1, dither: off, {keys}", levels).Wire);

    [Fact]
    public void GammaRoundsEveryLevelToTheNearest()
    {
        byte[] levels = [.. Enumerable.Range(0, 256).Select(level => (byte)level)];
        byte[] wire = Show(Rgb, "pixels: 256, channels: i, gamma: 2.6, dither: off", levels).Wire;
        Assert.All(levels, level => Assert.Equal(255 * Math.Pow(level / 255.0, 2.6), wire[3 * level], 0.5001));
    }

    [Fact]
    public void AWarmWhiteDieIsGivenTheBlueThatItLacks()
    {
        // A black body at 3000 K is about 1, 0.48, 0.15 in linear sRGB.
        byte[] wire = Show(Rgbw, "pixels: 1, channels: rgb, white_kelvin: 3000, dither: off", [200, 200, 200]).Wire;
        Assert.Equal((0, 200), (wire[0], wire[3]));
        Assert.Equal(200 * (1 - 0.48), wire[1], 3.0);
        Assert.Equal(200 * (1 - 0.15), wire[2], 3.0);
    }

    [Fact]
    public void ColourTemperatureRunsEvenlyInMiredsWithNoJumpInBrightness()
    {
        byte[] wire = Show(Wwa, "pixels: 256, channels: it, dither: off",
            [.. Enumerable.Range(0, 256).SelectMany(step => new[] { (byte)255, (byte)step })]).Wire;
        (double X, double Y, double Candela)[] dies =
            [(0.314, 0.318, 1.5375), (0.445, 0.402, 1.5375), (0.569, 0.424, 0.345)];
        var light = wire.Chunk(3).Select(pixel =>
        {
            double brightness = pixel.Zip(dies, (level, die) => level / 255.0 * die.Candela).Sum();
            double sum = pixel.Zip(dies, (level, die) => level / 255.0 * die.Candela / die.Y).Sum();
            double x = pixel.Zip(dies, (level, die) => level / 255.0 * die.Candela / die.Y * die.X).Sum() / sum;
            return (Mireds: Robertson(x, brightness / sum), Brightness: brightness);
        }).ToArray();

        Assert.InRange(1e6 / light[0].Mireds, 1500, 1800);
        Assert.InRange(1e6 / light[^1].Mireds, 5800, 8000);
        for (int step = 1; step < 256; step++)
        {
            Assert.Equal(light[0].Mireds + (light[^1].Mireds - light[0].Mireds) * step / 255, light[step].Mireds, 3.5);
            Assert.InRange(light[step].Brightness / light[step - 1].Brightness, 0.995, 1.035);
        }
    }

    [Fact]
    public void DitheringAveragesToTheSixteenBitLevelAtUpTo400Hertz()
    {
        FakeShow show = Show(Rgb, "pixels: 2, group: 2, depth: 16", [10, 74, 255, 255, 0, 0]);
        show.Wait(1999);
        Assert.Equal(800, show.Frames.Count);
        Assert.Equal(2634 / 257.0, show.Frames.Average(frame => frame.Wire[0]), 0.005);
        Assert.All(show.Frames, frame => Assert.True(frame.Wire is [10 or 11, 255, 0, 10 or 11, 255, 0]));
        Assert.Contains(show.Frames, frame => frame.Wire[0] != frame.Wire[3]);
    }

    [Theory]
    [InlineData("pixels: 1, brightness: 50%", 101, true)]
    [InlineData("pixels: 1, brightness: 50%", 100, false)]
    [InlineData("pixels: 1, brightness: 50%, max_fps: 99", 101, false)]
    [InlineData("pixels: 1, brightness: 50%, skip: 330", 101, false)]
    [InlineData("pixels: 1, brightness: 50%, skip: 330, dither: on", 101, true)]
    [InlineData("pixels: 1, dither: on", 101, false)]
    public void AutoDithersOnlyAFractionOnAStripOf100HertzOrMore(string keys, byte level, bool dithers)
    {
        FakeShow show = Show(Rgb, keys, [level]);
        show.Wait(500);
        Assert.Equal(dithers, show.Frames.Count > 1);
        Assert.Equal(dithers, show.Frames.Select(frame => frame.Wire[^3]).Distinct().Count() > 1);
    }

    [Fact]
    public void SmoothGlidesToEachFrameOverOneFrameTimeAndThenRests()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, smooth: on, dither: off"));
        Desk desk = show.NewDesk();
        show.Repeat(50, 500, () => desk.Level(0));
        show.Frames.Clear();
        desk.Level(200);
        show.Wait(500);
        IEnumerable<int> levels = show.Frames.Select(frame => (int)frame.Wire[0]);
        Assert.Equal(Enumerable.Range(0, 21).Select(step => 10 * step), levels);
    }

    [Theory]
    [InlineData("#ffb060", 1)]
    [InlineData("#ffffff", 0)]
    [InlineData("#ff6000", 2)]
    public void ALookOnWhiteDiesIsItsNearestColourTemperature(string look, int brightestDie)
    {
        FakeShow show = Show(Wwa, $"pixels: 1, on_loss: '{look}'", [0]);
        show.Wait(3000);
        Assert.Equal(brightestDie, Array.IndexOf(show.Wire, show.Wire.Max()));
    }

    // At 400 Hz a sixteenth is one step in 16 frames, which is 25 Hz. At 100 Hz it takes a quarter.
    [Theory]
    [InlineData("", 15, false)]
    [InlineData("", 17, true)]
    [InlineData("", 240, true)]
    [InlineData("", 243, false)]
    [InlineData(", max_fps: 100", 63, false)]
    [InlineData(", max_fps: 100", 65, true)]
    [InlineData(", dither: on", 2, true)]
    public void AutoRoundsAFractionWhoseCycleWouldBeSlowerThan25Hertz(string keys, byte fine, bool dithers)
    {
        FakeShow show = Show(Rgb, $"pixels: 1, depth: 16{keys}", [0, fine]);
        show.Wait(2000);
        int[] expected = dithers ? [0, 1] : [fine / 128];
        Assert.Equal(expected, show.Seen().Distinct().Order());
    }

    [Fact]
    public void SmoothEvensOutFramesThatComeInBunches()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, smooth: on, dither: off"));
        Desk desk = show.NewDesk();
        int level = 0;
        for (int bunch = 0; bunch < 10; bunch++)
        {
            if (bunch == 3) show.Frames.Clear();
            show.Repeat(1, 4, () => desk.Level(level += 6));
            show.Wait(96);
        }

        // 24 levels in 100 ms are 0.6 in each frame at 400 Hz.
        int[] seen = show.Seen();
        Assert.All(seen.Zip(seen.Skip(1)), pair => Assert.Equal(1, pair.Second - pair.First));
        Assert.All(show.Frames.CountBy(frame => frame.Wire[0]), each => Assert.InRange(each.Value, 1, 8));
    }

    [Theory]
    [InlineData(110, 110)]
    [InlineData(111, 20)]
    public void SmoothTakesAGapOfMoreThan110MillisecondsForARest(double gap, double glide)
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, smooth: on, dither: off"));
        Desk desk = show.NewDesk();
        show.Repeat(20, 400, () => desk.Level(0));
        show.Wait(gap - 20);
        double start = show.Now;
        desk.Level(200);
        show.Wait(500);
        Assert.Equal(glide, show.Frames.First(frame => frame.Wire[0] == 200).At - start, 3);
    }

    private static FakeShow Show(string chip, string output, byte[] levels)
    {
        var show = new FakeShow(FakeShow.Patch(output, chip: chip));
        show.NewDesk().Sacn(levels);
        return show;
    }

    // Robertson's method (1968): between the two isotemperature lines that the colour lies between. The product uses
    // another.
    private static double Robertson(double x, double y)
    {
        (double Mireds, double U, double V, double Slope)[] lines =
        [
            (125, 0.19462, 0.30141, -0.58204), (150, 0.19962, 0.30921, -0.70471), (175, 0.20525, 0.31647, -0.84901),
            (200, 0.21142, 0.32312, -1.0182), (225, 0.21807, 0.32909, -1.2168), (250, 0.22511, 0.33439, -1.4512),
            (275, 0.23247, 0.33904, -1.7298), (300, 0.24010, 0.34308, -2.0637), (325, 0.24792, 0.34655, -2.4681),
            (350, 0.25591, 0.34951, -2.9641), (375, 0.26400, 0.35200, -3.5814), (400, 0.27218, 0.35407, -4.3633),
            (425, 0.28039, 0.35577, -5.3762), (450, 0.28863, 0.35714, -6.7262), (475, 0.29685, 0.35823, -8.5955),
            (500, 0.30505, 0.35907, -11.324), (525, 0.31320, 0.35968, -15.628), (550, 0.32129, 0.36011, -23.325),
            (575, 0.32931, 0.36038, -40.770), (600, 0.33724, 0.36051, -116.45),
        ];
        double u = 4 * x / (12 * y - 2 * x + 3);
        double v = 6 * y / (12 * y - 2 * x + 3);
        double Distance(double lineU, double lineV, double slope) =>
            (v - lineV - slope * (u - lineU)) / Math.Sqrt(1 + slope * slope);
        double[] distances = [.. lines.Select(line => Distance(line.U, line.V, line.Slope))];
        int after = Array.FindIndex(distances, distance => Math.Sign(distance) != Math.Sign(distances[0]));
        return lines[after - 1].Mireds + 25 * distances[after - 1] / (distances[after - 1] - distances[after]);
    }
}
