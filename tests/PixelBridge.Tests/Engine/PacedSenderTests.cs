namespace PixelBridge.Tests.Engine;

/// <summary>Senders without sync, whose universes do not come in one burst.</summary>
public class PacedSenderTests
{
    private const int Universes = 4;

    private readonly FakeShow _show = new(FakeShow.OnePixelEach(Universes));
    private readonly Desk _desk;
    private int _level;

    public PacedSenderTests() => _desk = _show.NewDesk();

    [Theory]
    [InlineData(0.1, 25)]
    [InlineData(3.9, 25)]
    [InlineData(4.1, 25)]
    [InlineData(6, 25)]
    [InlineData(20, 100)]
    [InlineData(39, 200)]
    public void OnceItIsLearntEachFrameGoesOutWholeAtItsLastPacket(double gap, double period)
    {
        for (int frame = 0; frame < 2; frame++) SendFrame(gap, period, 1, 2, 3, 4);
        _show.Frames.Clear();
        double[] ends = [.. Enumerable.Range(0, 20).Select(_ => SendFrame(gap, period, 1, 2, 3, 4))];
        Assert.Equal(ends, _show.Frames.Select(frame => frame.At));
        Assert.All(_show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
    }

    [Fact]
    public void ALostPacketDelaysOneFrameByFourMillisecondsInABurst()
    {
        for (int frame = 0; frame < 5; frame++) SendFrame(0, 25, 1, 2, 3, 4);
        double end = SendFrame(0, 25, 1, 2, 4);
        Assert.Equal(4, _show.Frames[^1].At - end, 3);

        end = SendFrame(0, 25, 1, 2, 3, 4);
        Assert.Equal(end, _show.Frames[^1].At);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void AUniverseThatStopsDelaysTheOthersForTwoFrames(double gap)
    {
        for (int frame = 0; frame < 10; frame++) SendFrame(gap, 50, 1, 2, 3, 4);
        double[] delays = [.. Enumerable.Range(0, 150).Select(_ => Delay(SendFrame(gap, 50, 1, 2, 3)))];
        Assert.All(delays[..2], delay => Assert.InRange(delay, 4, 25));
        Assert.All(delays[2..], delay => Assert.InRange(delay, 0, 0.501));
        Assert.Equal(0, delays[^1]);
    }

    [Fact]
    public void AStillUniversesKeepAlivesDoNotDelayTheOthers()
    {
        for (int frame = 0; frame < 5; frame++) SendFrame(0.1, 25, 1, 2, 3, 4);
        for (int frame = 0; frame < 5; frame++) SendFrame(0.1, 25, 1, 2, 3);
        for (int frame = 0; frame < 100; frame++)
        {
            if (frame % 32 == 0) _desk.Level(5, universe: 4);
            double end = SendFrame(0.1, 25, 1, 2, 3);
            Assert.InRange(Delay(end), 0, 0.501);
        }
    }

    [Fact]
    public void AStillUniverseThatWakesInABurstIsInItsFrame()
    {
        for (int frame = 0; frame < 5; frame++) SendFrame(0.1, 25, 1, 2, 3, 4);
        for (int frame = 0; frame < 20; frame++) SendFrame(0.1, 25, 1, 2, 3);
        _show.Frames.Clear();
        SendFrame(0.1, 25, 1, 2, 3, 4);
        Assert.Equal(Packets.Full(_level, 3 * Universes), Assert.Single(_show.Frames).Wire);
    }

    [Fact]
    public void TwoConsolesWithHalfTheStripEachDoNotWaitForEachOther()
    {
        Desk other = _show.NewDesk();
        for (int frame = 0; frame < 20; frame++)
        {
            double end = SendFrame(0.1, 10, 1, 2);
            if (frame > 2) Assert.Equal(0, Delay(end));
            other.Level(1, 3);
            other.Level(1, 4);
            _show.Wait(15);
        }
    }

    [Fact]
    public void AReloadForgetsNothingThatWasLearnt()
    {
        for (int frame = 0; frame < 5; frame++) SendFrame(6, 50, 1, 2, 3, 4);
        _show.Frames.Clear();
        _desk.Level(99, 1);
        _show.Wait(6);
        _show.Load("name: edited\n" + FakeShow.OnePixelEach(Universes));
        _level = 98;
        SendFrame(6, 44, 2, 3, 4);
        Assert.Equal([5, 99], _show.Seen());
        Assert.All(_show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
    }

    [Fact]
    public void AReloadThatChangesTheUniversesInMidFrameWaitsForTheFramesEnd()
    {
        var show = new FakeShow(FakeShow.OnePixelEach(4));
        Desk desk = show.NewDesk();
        for (int level = 1; level < 60; level++)
        {
            if (level == 50) show.Frames.Clear();
            for (int universe = 1; universe <= 4; universe++)
            {
                desk.Level(level, universe);
                if (level == 50 && universe == 2) show.Load(FakeShow.OnePixelEach(3));
                show.Wait(6);
            }
            show.Wait(26);
        }
        Assert.Equal(Enumerable.Range(50, 10), show.Seen());
        Assert.All(show.Frames, frame => Assert.Single(frame.Wire.Distinct()));
    }

    [Fact]
    public void KeepAlivesOnTimersOfTheirOwnDoNotSwallowAFlashOrCountAsTorn()
    {
        for (int frame = 0; frame < 3; frame++) SendFrame(0, 25, 1, 2);
        for (int round = 0; round < 10; round++)
        {
            _show.Wait(800);
            _desk.Level(3, 1);
            _show.Wait(25);
            _desk.Level(3, 2);
        }
        _show.Wait(300);
        _desk.Level(255, 1);
        _show.Wait(25);
        _desk.Level(3, 1);
        _show.Wait(100);
        Assert.Equal([1, 2, 3, 255, 3], _show.Seen());
        Assert.Equal(0, _show.Engine.Running!.Devices[0].State.Torn);
    }

    [Theory]
    [InlineData(40, false)]
    [InlineData(45, false)]
    [InlineData(50, false)]
    [InlineData(45, true)]
    [InlineData(50, true)]
    public void TwoStreamsAtDifferentRatesFromOneComputerEachKeepTheirFrames(double slower, bool isLossy)
    {
        double start = _show.Now;
        var fast = Enumerable.Range(1, 240).Select(frame => (At: frame * 1000 / 60.0, Universe: 1, Level: frame));
        var slow = Enumerable.Range(1, 160).Select(frame => (At: 3 + frame * 1000 / slower, Universe: 2, Level: frame));
        foreach (var (at, universe, level) in fast.Concat(slow).OrderBy(packet => packet.At))
        {
            _show.WaitUntil(start + at);
            if (isLossy && universe == 2 && level > 40 && level % 3 == 0) _desk.Lose(universe);
            else _desk.Level(level, universe);
        }
        Assert.Empty(Enumerable.Range(60, 120).Except(_show.Seen()));
    }

    [Fact]
    public void AUniverseThatChangesEveryThirdFrameIsWaitedFor()
    {
        for (int frame = 0; frame < 12; frame++) SendFrame(2, 25, frame % 3 == 0 ? [1, 2] : [1]);
        _show.Frames.Clear();
        for (int frame = 0; frame < 60; frame++) SendFrame(2, 25, frame % 3 == 0 ? [1, 2] : [1]);
        Assert.Equal(60, _show.Frames.Count);
    }

    private double Delay(double end) => _show.Frames.First(frame => frame.At >= end).At - end;

    /// <summary>Returns the time of its last packet.</summary>
    private double SendFrame(double gap, double period, params int[] universes)
    {
        double start = _show.Now;
        _level++;
        for (int at = 0; at < universes.Length; at++)
        {
            if (at > 0) _show.Wait(gap);
            _desk.Level(_level, universes[at]);
        }
        double end = _show.Now;
        _show.WaitUntil(start + period);
        return end;
    }
}
