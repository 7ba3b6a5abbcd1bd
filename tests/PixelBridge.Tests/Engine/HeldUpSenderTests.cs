namespace PixelBridge.Tests.Engine;

/// <summary>Frames of a steady sender are held up, or lose packets. Its four universes go in any order.</summary>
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

    [Fact]
    public void HoldUpsCloseTogetherTearOnlyTheirOwnFrames() => Assert.All(Orders.Index(), each =>
    {
        var random = new Random(each.Index);
        int[] heldUp = [.. Enumerable.Range(BadFrame, 170).Where(_ => random.Next(3) == 0)];
        var show = new FakeShow(FakeShow.OnePixelEach(Universes.Length));
        Desk desk = show.NewDesk();
        for (int level = 1; level <= 200; level++)
        {
            if (level == BadFrame) show.Frames.Clear();
            int delay = heldUp.Contains(level) ? random.Next(2, 50) : 0;
            SendFrame(show, desk, level, each.Item, gap: 5, heldPlace: random.Next(1, 4), delay);
        }
        var byWholeness = show.Frames.ToLookup(frame => frame.Wire.Distinct().Count() == 1, frame => frame.Wire.Max());
        Assert.All(byWholeness[false], level => Assert.Contains(level, heldUp));
        Assert.Equal(Enumerable.Range(BadFrame, 171), byWholeness[true].Select(level => (int)level));
    });

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void ALossyNetworkIsNotTakenForTwoPrograms(int lostPlace)
    {
        var show = new FakeShow(FakeShow.OnePixelEach(3));
        Desk desk = show.NewDesk();
        for (int level = 1; level <= 100; level++)
        {
            bool isLossy = level >= BadFrame && level % 4 == 0;
            SendFrame(show, desk, level, [1, 2, 3], gap: 5, lostPlaces: isLossy ? [lostPlace] : []);
            if (level == BadFrame) show.Frames.Clear();
        }
        Frame[] withoutLoss = [.. show.Frames.Where(frame => frame.Wire.Max() % 4 != 0)];
        Assert.NotEmpty(withoutLoss);
        Assert.All(withoutLoss, frame => Assert.Single(frame.Wire.Distinct()));
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(3)]
    [InlineData(5)]
    public void ASenderThatTakesUpAnotherOrderIsFollowedAtOnce(double gap) => Assert.All(Orders, order =>
    {
        var show = new FakeShow(FakeShow.OnePixelEach(order.Length));
        Desk desk = show.NewDesk();
        for (int level = 1; level <= BadFrame + FramesAfter; level++)
        {
            if (level == BadFrame) show.Frames.Clear();
            SendFrame(show, desk, level, level < BadFrame ? Universes : order, gap);
        }
        Assert.All(show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
        Assert.Equal(Enumerable.Range(BadFrame, FramesAfter + 1), show.Seen());
    });

    [Fact]
    public void AStartThatWasLearntWronglyGivesWayToTheSendersRest()
    {
        var show = new FakeShow(FakeShow.OnePixelEach(Universes.Length));
        Desk desk = show.NewDesk();

        // It is first heard in mid-frame, and for a while its pauses are all alike.
        for (int level = 1; level <= BadFrame + 2 * FramesAfter; level++)
        {
            int[] order = level == 1 ? [4, 1] : [3, 2, 4, 1];
            SendFrame(show, desk, level, order, gap: level < BadFrame ? Period / order.Length : 2);
            if (level == BadFrame + FramesAfter) show.Frames.Clear();
        }
        Assert.Equal(FramesAfter, show.Frames.Count);
        Assert.All(show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void ASenderThatIsTooLateToRestKeepsItsFrames(double mostJitter)
    {
        var random = new Random(1);
        var show = new FakeShow(FakeShow.OnePixelEach(Universes.Length));
        Desk desk = show.NewDesk();
        for (int frame = 1; frame <= BadFrame; frame++) SendFrame(show, desk, frame, Universes, gap: 5);
        show.Frames.Clear();
        for (int frame = 0; frame < 3000; frame++)
        {
            foreach (int universe in Universes)
            {
                show.Wait(universe == 1 ? 0.1 : 7 + mostJitter * random.NextDouble());
                desk.Level(frame % 256, universe);
            }
        }
        Assert.Equal(3000, show.Frames.Count(frame => frame.Wire.Distinct().Count() == 1));
    }

    private static void AssertRecovers(int[] order, double gap, double delay, int[] lostPlaces, int? alsoLossy = null)
    {
        var show = new FakeShow(FakeShow.OnePixelEach(order.Length));
        Desk desk = show.NewDesk();
        for (int level = 1; level <= BadFrame + FramesAfter; level++)
        {
            if (level == BadFrame + 1) show.Frames.Clear();
            int[] lost = level == BadFrame || level == alsoLossy ? lostPlaces : [];
            SendFrame(show, desk, level, order, gap, heldPlace: 2, level == BadFrame ? delay : 0, lost);
        }
        Assert.All(show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
        Assert.Equal(Enumerable.Range(BadFrame + 1, FramesAfter), show.Seen());
    }

    private static void SendFrame(
        FakeShow show,
        Desk desk,
        int level,
        int[] order,
        double gap,
        int heldPlace = 0,
        double delay = 0,
        int[]? lostPlaces = null)
    {
        double start = show.Now;
        foreach (var (place, universe) in order.Index())
        {
            if (place > 0) show.Wait(gap);
            if (place == heldPlace) show.Wait(delay);
            if (lostPlaces?.Contains(place) == true) desk.Lose(universe);
            else desk.Level(level, universe);
        }

        // A sender that is late starts its next frame at once.
        show.WaitUntil(Math.Max(start + Period, show.Now + 0.1));
    }
}
