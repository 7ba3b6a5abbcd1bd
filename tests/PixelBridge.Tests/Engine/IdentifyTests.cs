using PixelBridge.Engine.Layers;
using PixelBridge.Pixels.Colour;

namespace PixelBridge.Tests.Engine;

public class IdentifyTests
{
    private static readonly SegmentPlace Second = new(Gpio: 10, Index: 1);

    [Fact]
    public void ASegmentFlashesTwiceASecondWhileTheRestFollowsTheConsole()
    {
        var show = new FakeShow(Patch());
        Desk desk = show.NewDesk();
        desk.Sacn([1, 2, 3, 4, 5, 6]);
        Flash(show, Second);
        show.Repeat(100, 2000, () => desk.Sacn([7, 8, 9, 4, 5, 6]));

        Assert.Equal(["070809000000000000", "070809000000404040"], Looks(show).Where(look => look[1] == '7').Order());
        Frame[] changes = [.. show.Frames.Where((frame, at) => at > 0 && frame.Wire[6] != show.Frames[at - 1].Wire[6])];
        double[] gaps = [.. changes.Skip(1).Zip(changes.Skip(2), (one, next) => next.At - one.At)];
        Assert.InRange(gaps.Length, 6, 8);
        Assert.All(gaps, gap => Assert.InRange(gap, 249, 251));
    }

    [Fact]
    public void TheNodeFlashesEverySegmentButNoSkippedPixelAndEndsAfterFiveMinutes()
    {
        var show = new FakeShow(Patch());
        Flash(show, segment: null);
        show.Wait(299_000);
        show.Frames.Clear();
        show.Wait(900);
        Assert.Equal(["000000000000000000", "404040000000404040"], Looks(show).Order());

        show.Wait(400);
        show.Frames.Clear();
        show.Wait(3000);
        Assert.Equal(["000000000000000000"], Looks(show));
    }

    [Fact]
    public void StoppingGivesTheLookBackAtOnce()
    {
        var show = new FakeShow(Patch());
        show.NewDesk().Sacn([1, 2, 3, 4, 5, 6]);
        Flashing flashing = Flash(show, Second);
        show.Wait(100);
        Assert.True(show.Snapshot().Show.Strips[0].IsFlashing);
        show.Engine.Identify(flashing.With(Second, isOn: false, show.Time), show.Time);
        show.Wait(2);
        Assert.Equal([1, 2, 3, 0, 0, 0, 4, 5, 6], show.Wire);
        Assert.False(show.Snapshot().Show.Strips[0].IsFlashing);
    }

    [Fact]
    public void ItGoesOnThroughAReloadAndKeepsToBrightness()
    {
        var show = new FakeShow(Patch());
        Flash(show, Second);
        show.Load(Patch("brightness: 50%,"));
        show.Frames.Clear();
        show.Wait(600);
        Assert.Equal(["000000000000000000", "000000000000202020"], Looks(show).Order());
    }

    [Fact]
    public void ItKeepsToTheCurrentBudget()
    {
        // 500 pixels idle at 0.65 mA, and three dies of 12 mA at 64/255 would add 4.5 A.
        var show = new FakeShow(FakeShow.Patch("pixels: 500, max_amps: 1"));
        Flash(show, segment: null);
        show.Wait(600);
        double most = show.Frames.Max(frame => 500 * 0.65 + frame.Wire.Sum(level => level * 12.0 / 255));
        Assert.InRange(most, 900, 1000);
    }

    [Theory]
    [InlineData("max_amps: 1")]
    [InlineData("supply: main")]
    public void TheRestOfADimmedLookDoesNotPulseWithTheFlash(string budget)
    {
        var show = new FakeShow($$"""
            supplies: [{ name: main, amps: 1 }]
            outputs:
              - { gpio: 10, chip: sk6812mini-012, dither: off, {{budget}},
                  segments: [{ address: 1/1, pixels: 50 }, { pixels: 100 }] }
            """);
        show.NewDesk().Level(255);
        Flash(show, Second);
        show.Wait(50);
        show.Frames.Clear();
        show.Wait(1000);

        Assert.Equal(2, show.Frames.Select(frame => frame.Wire[^1]).Distinct().Count());
        Assert.InRange(Assert.Single(show.Seen()), 1, 254);
        Assert.All(show.Frames, frame => Assert.True(150 * 0.65 + frame.Wire.Sum(level => level * 12.0 / 255) <= 1000));
    }

    [Fact]
    public void ALookThatTheFlashHidesAltogetherTakesNoneOfItsCurrent()
    {
        // 100 pixels take 3.6 A at full, and 0.9 A at 64/255.
        var show = new FakeShow(FakeShow.Patch("pixels: 100, max_amps: 1"));
        show.NewDesk().Level(255);
        Flash(show, segment: null);
        show.Frames.Clear();
        show.Wait(600);
        Assert.Equal([0, 64], show.Seen().Distinct().Order());
    }

    [Fact]
    public void TheRestDithersToItsLevelBesideAnotherDeviceOnTheSupply()
    {
        var show = new FakeShow("""
            supplies: [{ name: main, amps: 10 }]
            outputs:
              - { name: a, gpio: 10, driver: spi, chip: sk6812, supply: main, brightness: 50%, dither: on,
                  segments: [{ address: 1/1, pixels: 1 }, { pixels: 1 }] }
              - { name: b, gpio: 4, chip: sk6812, supply: main, brightness: 50%, dither: on, address: 1/7, pixels: 1 }
            """);
        show.NewDesk().Level(5);
        Flash(show, Second);
        show.Wait(50);
        show.Frames.Clear();
        show.Wait(100);
        Assert.InRange(show.Frames.Where(frame => frame.Output == "a").Average(frame => frame.Wire[0]), 2.45, 2.55);
    }

    [Fact]
    public void AtTheStartTheStripsKeepTheirLookUntilAConsoleCanHaveBeenHeard()
    {
        var show = new FakeShow($"input: {{protocols: [artnet]}}\n{Patch()}", settled: false);
        Flash(show, Second);
        show.Wait(FakeShow.Sampling - 10);
        Assert.Empty(show.Frames);

        show.Wait(600);
        Assert.Equal(["000000000000000000", "000000000000404040"], Looks(show).Order());
    }

    [Fact]
    public void ATestPatternComesBackWhole()
    {
        var show = new FakeShow(Patch());
        var minute = TimeSpan.FromMinutes(1);
        var pattern = new TestPattern(PatternKind.Colour, new HexColour(9, 0, 0), 1, null, show.Time, minute);
        show.Engine.ShowPattern(pattern, show.Time);
        Flash(show, Second);
        show.Wait(600);
        show.Engine.Identify(Flashing.None, show.Time);
        show.Wait(2);
        Assert.Equal([9, 0, 0, 0, 0, 0, 9, 0, 0], show.Wire);
    }

    private static string Patch(string keys = "") =>
        $$"""
        outputs:
          - { gpio: 10, chip: sk6812mini-012, order: rgb, {{keys}}
              segments: [{ address: 1/1, pixels: 1 }, { skip: 1, pixels: 1 }] }
        """;

    private static IEnumerable<string> Looks(FakeShow show) =>
        show.Frames.Select(frame => Convert.ToHexString(frame.Wire)).Distinct();

    private static Flashing Flash(FakeShow show, SegmentPlace? segment)
    {
        Flashing flashing = Flashing.None.With(segment, isOn: true, show.Time);
        show.Engine.Identify(flashing, show.Time);
        return flashing;
    }
}
