namespace PixelBridge.Tests.Engine;

/// <summary>A WS2815 draws 12 mA a pixel by its brightest die, and 2 mA idle.</summary>
public class SeriesBudgetTests
{
    [Theory]
    [InlineData(1, "dither: on, gamma: 2.2")]
    [InlineData(2, "dither: off, brightness: 77%")]
    [InlineData(3, "dither: on, smooth: on, group: 3, skip: 5")]
    [InlineData(4, "dither: on, depth: 16, group: 2")]
    public void NoFrameExceedsMaxAmpsAfterRounding(int seed, string keys)
    {
        var show = new FakeShow(FakeShow.Patch($"pixels: 100, max_amps: 0.6, {keys}", chip: "ws2815"));
        Desk desk = show.NewDesk();
        var random = new Random(seed);
        for (int frame = 0; frame < 400; frame++)
        {
            int most = random.Next(256);
            byte[] Noise() => [.. Enumerable.Range(0, 300).Select(_ => (byte)random.Next(most + 1))];
            desk.Sacn(frame % 2 == 0 ? Packets.Full(most) : Noise());
            show.Wait(30);
        }
        Assert.InRange(show.Frames.Max(frame => Milliamps(frame.Wire)), 595, 600);
    }

    private static double Milliamps(byte[] wire) => wire.Chunk(3).Sum(pixel => 2 + 12.0 * pixel.Max() / 255);
}
