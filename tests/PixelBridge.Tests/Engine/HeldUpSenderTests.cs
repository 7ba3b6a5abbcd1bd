namespace PixelBridge.Tests.Engine;

/// <summary>One frame of a steady sender is held up, or loses packets. Its four universes go in any order.</summary>
public class HeldUpSenderTests
{
    private const int BadFrame = 30;
    private const int FramesAfter = 20;
    private const double Period = 22.7;

    private static readonly int[] Universes = [1, 2, 3, 4];

    private static IEnumerable<int[]> Orders =>
        from a in Universes
        from b in Universes.Except([a])
        from c in Universes.Except([a, b])
        select (int[])[a, b, c, Universes.Except([a, b, c]).Single()];

    [Theory]
    [InlineData(14)]
    [InlineData(25)]
    [InlineData(100)]
    public void TheFramesAfterAHoldUpAreWhole(double delay) =>
        Assert.All(Orders, order => AssertRecovers(order, gap: 5, delay, lostPlaces: []));

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0.05, 0, 1)]
    [InlineData(0.05, 0, 3)]
    [InlineData(0.05, 1)]
    [InlineData(0.05, 3)]
    [InlineData(2, 0)]
    [InlineData(2, 0, 1)]
    [InlineData(2, 0, 3)]
    [InlineData(2, 1)]
    [InlineData(2, 3)]
    [InlineData(3.5, 0)]
    [InlineData(3.5, 1)]
    [InlineData(3.5, 3)]
    [InlineData(5, 0)]
    [InlineData(5, 1)]
    [InlineData(5, 3)]
    public void TheFramesAfterALossAreWhole(double gap, params int[] lostPlaces) =>
        Assert.All(Orders, order => AssertRecovers(order, gap, delay: 0, lostPlaces));

    [Fact]
    public void TheOrderIsStillKnownAtASecondLoss() =>
        Assert.All(Orders, order => AssertRecovers(order, gap: 2, delay: 0, lostPlaces: [0], alsoLossy: BadFrame - 5));

    private static void AssertRecovers(int[] order, double gap, double delay, int[] lostPlaces, int? alsoLossy = null)
    {
        var show = new FakeShow(FakeShow.OnePixelEach(order.Length));
        Desk desk = show.NewDesk();
        for (int level = 1; level <= BadFrame + FramesAfter; level++)
        {
            if (level == BadFrame + 1) show.Frames.Clear();
            double start = show.Now;
            foreach (var (place, universe) in order.Index())
            {
                if (place > 0) show.Wait(gap);
                if (level == BadFrame && place == 2) show.Wait(delay);
                bool isLost = (level == BadFrame || level == alsoLossy) && lostPlaces.Contains(place);
                if (!isLost) desk.Level(level, universe);
            }

            // A sender that is late starts its next frame at once.
            show.WaitUntil(Math.Max(start + Period, show.Now + 0.1));
        }
        Assert.All(show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
        Assert.Equal(Enumerable.Range(BadFrame + 1, FramesAfter), show.Seen());
    }
}
