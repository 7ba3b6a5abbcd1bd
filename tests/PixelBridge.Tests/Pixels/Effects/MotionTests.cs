using static PixelBridge.Tests.Pixels.Effects.EffectStrip;

namespace PixelBridge.Tests.Pixels.Effects;

public class MotionTests
{
    public static TheoryData<byte> Effects => Moving;

    [Theory]
    [MemberData(nameof(Effects))]
    public void ItRestsAtZeroAndAt128AndOtherwiseAsksForFrames(byte effect)
    {
        foreach (byte speed in (byte[])[0, 1, 127, 128, 129, 255])
        {
            EffectStrip strip = new EffectStrip(100).Steer(Slots(effect, speed, size: 100));
            bool rests = speed is 0 or 128;

            Assert.Equal(rests, strip.WireAt(0).SequenceEqual(strip.WireAt(7.3)));
            Assert.Equal(rests ? TimeSpan.MaxValue : TimeSpan.FromSeconds(7.3) + Ms(10), strip.Painter.NextChange);
        }
    }

    [Theory]
    [InlineData(1, 25, 10)] // A cycle in 100 s.
    [InlineData(127, 0.05, 10)] // Five a second.
    [InlineData(129, 25, 30)]
    [InlineData(255, 0.05, 30)]
    public void ACometRunsAtItsSpeedWithItsTailBehindIt(byte speed, double seconds, int head)
    {
        int[] red = new EffectStrip(40).Steer(Slots(Comet, speed)).RedAt(seconds);

        int forwards = speed < 128 ? 1 : -1;
        Assert.Equal(255, red[head]);
        Assert.InRange(red[head - 3 * forwards], 50, 200);
        Assert.Equal(0, red[head + 3 * forwards]);
    }

    [Theory]
    [MemberData(nameof(Effects))]
    public void AChangeOfSpeedNeverJumps(byte effect)
    {
        var strip = new EffectStrip(100).Steer(Slots(effect, speed: 90, size: 100));
        double seconds = 0;
        foreach (byte speed in (byte[])[127, 1, 128, 200, 0, 255, 60])
        {
            seconds += 3.21;
            byte[] before = strip.WireAt(seconds);

            strip.Steer(Slots(effect, speed, size: 100), seconds);

            Assert.Equal(before, strip.WireAt(seconds));
        }
    }

    [Theory]
    [MemberData(nameof(Effects))]
    public void SlowMotionGoesThroughTheLevelsBetweenPixelsAndRoundATurn(byte effect)
    {
        var strip = new EffectStrip(12).Steer(Slots(effect, speed: 30, size: 200));
        int[] last = strip.RedAt(0);
        int largestStep = 0;
        for (int frame = 1; frame < 4000; frame++)
        {
            if (frame == 3000) strip.Steer(Slots(effect, speed: 128 + 30, size: 200), frame / 100.0);
            int[] red = strip.RedAt(frame / 100.0);
            largestStep = Math.Max(largestStep, red.Zip(last, (now, then) => Math.Abs(now - then)).Max());
            last = red;
        }

        Assert.InRange(largestStep, 1, 8);
    }

    [Theory]
    [MemberData(nameof(Effects))]
    public void NodesWithOtherPastsUptimesAndFrameRatesAgreeOnceTheEffectIsChosen(byte effect)
    {
        const double Uptime = 40 * 86_400;
        var fresh = new EffectStrip(50);
        var old = new EffectStrip(50, frameMilliseconds: 20);
        old.Steer(Slots(effect, speed: 200, strobe: 77), seconds: 5).Steer(Slots(Solid, strobe: 77), Uptime - 1);

        foreach (var (second, speed) in ((byte[])[100, 110, 240, 0, 70]).Index())
        {
            byte[] slots = Slots(effect, speed, size: 100);
            fresh.Steer(slots, second);
            for (int frame = 0; frame < 8; frame++) old.Steer(slots, Uptime + second + frame / 8.0);
            for (int frame = 0; frame < 16; frame++) old.WireAt(Uptime + second + frame / 16.0);
        }

        Assert.Equal(fresh.WireAt(60), old.WireAt(Uptime + 60));
    }

    [Fact]
    public void APainterGoesOnFromTheOneBeforeAReload()
    {
        byte[] slots = Slots(Comet, speed: 200);
        EffectStrip old = new EffectStrip(50).Steer(Slots(Comet, speed: 90)).Steer(slots, seconds: 2);
        var successor = new EffectStrip(50);

        successor.Painter.TakeOver(old.Painter);

        Assert.Equal(old.WireAt(3.5), successor.Steer(slots, seconds: 3).WireAt(3.5));
    }

    [Theory]
    [InlineData(10, 5, 1000, 25)]
    [InlineData(255, 5, 50, 25)]
    [InlineData(255, 24.4, 50, 25)]
    [InlineData(255, 40, 100, 40)] // Too slow for 20 Hz, so every second flash.
    public void TheStrobeIsEvenThoughTheEffectMoves(byte level, double frameTime, double period, double flash)
    {
        EffectStrip strip = new EffectStrip(9, frameTime).Steer(Slots(Chase, speed: 90, strobe: level));
        var edges = new List<double>();
        TimeSpan now = TimeSpan.Zero;
        while (edges.Count < 40)
        {
            bool wasLit = edges.Count % 2 == 1;
            if (strip.Render(now).Any(die => die > 0) != wasLit) edges.Add(now.TotalMilliseconds);
            now = ((TimeSpan[])[strip.Painter.NextChange, now + Ms(frameTime)]).Max();
        }

        Assert.All(edges.Index(), edge =>
            Assert.Equal(edge.Index / 2 * period + edge.Index % 2 * flash, edge.Item, tolerance: 0.1));
    }

    [Fact]
    public void AnOpenStrobeOrADimmerAtZeroNeedsNoFrames()
    {
        EffectStrip open = new EffectStrip(1).Steer(Slots(Solid, speed: 90, strobe: 9));
        EffectStrip dark = new EffectStrip(1).Steer([0, .. Slots(Chase, speed: 90, strobe: 200)[1..]]);

        Assert.Equal([255, 0, 0], open.WireAt(0.5));
        Assert.Equal([0, 0, 0], dark.WireAt(0));
        Assert.Equal(TimeSpan.MaxValue, open.Painter.NextChange);
        Assert.Equal(TimeSpan.MaxValue, dark.Painter.NextChange);
    }

    private static TimeSpan Ms(double milliseconds) => TimeSpan.FromMilliseconds(milliseconds);
}
