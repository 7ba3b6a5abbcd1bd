using System.Text.RegularExpressions;

namespace PixelBridge.Tests.Pixels.Effects;

/// <summary>
/// The manual's pictures are the wire's bytes for the levels that stand beside them. With REDRAW=true in the
/// environment, they are written anew.
/// </summary>
public partial class PictureTests
{
    private const int Pixels = 60;
    private const int Frames = 80;
    private const double FramesPerSecond = 40;
    private const int PixelWidth = 4;
    private const double Gamma = 2.2;

    [Fact]
    public void TheManualShowsEachEffectAsTheStripGetsIt()
    {
        MatchCollection rows = Row().Matches(File.ReadAllText(Repository.PathOf("docs/shows.md")));

        Assert.Equal(Enumerable.Range(0, 9).Select(band => $"{10 * band}"), rows.Select(row => row.Groups[1].Value));
        Assert.All(rows, row =>
        {
            byte Level(int group) => byte.Parse(row.Groups[group].Value);
            byte[] colours = Convert.FromHexString(row.Groups[5].Value + row.Groups[6].Value);
            byte[][] drawn = Draw([255, 0, Level(1), Level(3), Level(4), 0, .. colours]);
            string path = Repository.PathOf($"docs/{row.Groups[2]}");
            if (Environment.GetEnvironmentVariable("REDRAW") == "true") File.WriteAllBytes(path, Png.Write(drawn));

            // Processors round differently, so a few bytes may be a level apart.
            byte[][] stored = Png.Read(File.ReadAllBytes(path));
            Assert.Equal(drawn.Length, stored.Length);
            var pairs = drawn.SelectMany(line => line).Zip(stored.SelectMany(line => line));
            Assert.InRange(pairs.Count(pair => pair.First != pair.Second), 0, 20 * PixelWidth);
        });
    }

    private static byte[][] Draw(byte[] slots)
    {
        EffectStrip strip = new EffectStrip(Pixels, gamma: Gamma).Steer(slots);
        return [.. Enumerable.Range(0, Frames).Select(frame => ToScreen(strip.WireAt(frame / FramesPerSecond)))];
    }

    // An LED's light is in proportion to its byte, and a screen's is not.
    private static byte[] ToScreen(byte[] wire) =>
    [
        .. from pixel in wire.Chunk(3)
           from copy in Enumerable.Range(0, PixelWidth)
           from die in pixel
           select (byte)Math.Round(255 * Math.Pow(die / 255.0, 1 / Gamma)),
    ];

    [GeneratedRegex(@"(?m)^\| (\d+) .*\((effects/\w+\.png)\).*speed (\d+), size (\d+), `#(\w{6})`, `#(\w{6})`")]
    private static partial Regex Row();
}
