namespace PixelBridge.Tests.Engine;

/// <summary>A sender that spreads its universes over the frame, and is held up in the middle of one.</summary>
public class HeldUpSenderTests
{
    private const int HeldUpFrame = 30;
    private const double Period = 22.7;

    [Theory]
    [InlineData(14)]
    [InlineData(25)]
    [InlineData(100)]
    public void TheFramesAfterItAreWhole(double delay)
    {
        var show = new FakeShow(FakeShow.OnePixelEach(4));
        Desk desk = show.NewDesk();
        for (int level = 1; level <= HeldUpFrame + 20; level++)
        {
            if (level == HeldUpFrame + 1) show.Frames.Clear();
            double start = show.Now;
            for (int universe = 1; universe <= 4; universe++)
            {
                if (universe > 1) show.Wait(5);
                if (level == HeldUpFrame && universe == 3) show.Wait(delay);
                desk.Level(level, universe);
            }

            // A sender that is late starts its next frame at once.
            show.WaitUntil(Math.Max(start + Period, show.Now + 0.1));
        }
        Assert.All(show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
        Assert.Equal(Enumerable.Range(HeldUpFrame + 1, 20), show.Seen());
    }
}
