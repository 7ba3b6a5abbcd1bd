namespace PixelBridge.Tests.Engine;

/// <summary>The node itself stops for a while, and then finds the rest of a frame waiting to be read.</summary>
public class SuspendedNodeTests
{
    private const int Universes = 4;
    private const int Frames = 40;
    private const int StopsIn = 20;

    [Theory]
    [InlineData(0.1, 25)]
    [InlineData(5, 23)]
    [InlineData(5, 40)]
    public void NoFrameIsTorn(double gap, double period)
    {
        for (int stopsAfter = 1; stopsAfter <= Universes; stopsAfter++)
        {
            for (int unread = 1; unread <= 5 * Universes; unread++) Play(gap, period, stopsAfter, unread);
        }
    }

    private static void Play(double gap, double period, int stopsAfter, int unread)
    {
        var show = new FakeShow(FakeShow.OnePixelEach(Universes));
        Desk desk = show.NewDesk();
        int stopsAt = StopsIn * Universes + stopsAfter;
        int sent = 0;
        for (int level = 1; level <= Frames; level++)
        {
            if (level == StopsIn) show.Frames.Clear();
            for (int universe = 1; universe <= Universes; universe++)
            {
                desk.Level(level, universe);
                sent++;
                if (sent == stopsAt) show.Suspend();
                if (sent == stopsAt + unread) show.Resume();
                show.Wait(gap);
            }
            show.Wait(period - Universes * gap);
        }
        Assert.All(show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
        Assert.Equal(Enumerable.Range(Frames - 12, 13), show.Seen()[^13..]);
    }
}
