namespace PixelBridge.Tests.Engine;

public class SignalLossTests
{
    [Theory]
    [InlineData("hold", new byte[] { 200, 200, 200 })]
    [InlineData("blackout", new byte[] { 0, 0, 0 })]
    [InlineData("fade 1s", new byte[] { 0, 0, 0 })]
    [InlineData("'#ffb060'", new byte[] { 0xFF, 0xB0, 0x60 })]
    public void OnlyThePixelsOfTheLostUniverseChangeAndTheyComeBack(string onLoss, byte[] expected)
    {
        var show = new FakeShow(FakeShow.Patch($"pixels: 171, on_loss: {onLoss}"));
        Desk desk = show.NewDesk();
        desk.Level(200, 2);
        show.Repeat(25, 4000, () => desk.Level(100));
        Assert.Equal([.. Packets.Full(100, 510), .. expected], show.Wire);
        desk.Level(50, 2);
        show.Wait(20);
        Assert.Equal([50, 50, 50], show.Wire[510..]);
    }

    [Fact]
    public void LossDelayWaitsExactlyThatMuchLonger()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: blackout, loss_delay: 5.25s"));
        show.NewDesk().Level(9);
        show.Wait(7749.999);
        Assert.Equal([9], show.Seen());
        show.Wait(0.001);
        Assert.Equal([9, 0], show.Seen());
    }

    [Fact]
    public void AFadeIsAStraightLineThatEndsOnTime()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: fade 2s"));
        show.NewDesk().Level(200);
        double lostAt = show.Now + 2500;
        show.Wait(4500);
        double LevelAt(double time) => 200 * Math.Min(1, 1 - (time - lostAt) / 2000);
        Assert.All(show.Frames, frame => Assert.Equal(LevelAt(frame.At), frame.Wire[0], 0.501));
        Assert.True(show.Seen() is [200, .., 0] and { Length: > 150 });
    }

    [Fact]
    public void APixelThatStraddlesALostUniverseGoesWithItAsAWhole()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 172, packing: continuous, on_loss: blackout"));
        Desk desk = show.NewDesk();
        desk.Level(9, 2);
        show.Repeat(25, 3000, () => desk.Level(9));
        Assert.Equal([9, 9, 9, 0, 0, 0, 0, 0, 0], show.Wire[507..]);
    }

    [Theory]
    [InlineData("hold", new byte[] { 7, 9, 7, 9, 9, 9 })]
    [InlineData("blackout", new byte[] { 7, 0, 7, 0, 0, 0 })]
    [InlineData("'#010203'", new byte[] { 7, 0, 7, 1, 2, 3 })]
    public void SlotsThatPerAddressPriorityLetsGoFollowOnLoss(string onLoss, byte[] expected)
    {
        var show = new FakeShow(FakeShow.Patch($"pixels: 2, on_loss: {onLoss}"));
        Desk desk = show.NewDesk();
        desk.Priorities(Packets.Full(100));
        desk.Level(9);
        desk.Priorities(100, 0, 100);
        desk.Level(7);
        show.Wait(5);
        Assert.Equal(expected, show.Wire);
    }

    [Fact]
    public void TheLookIgnoresAMasterAtZeroButNotTheCurrentBudget()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 100, master: 1/512, max_amps: 1.865, on_loss: '#ffffff'"));
        show.NewDesk().Level(0);
        show.Wait(3000);

        // 65 mA idle, and 1,800 of the 3,600 mA that full white takes.
        Assert.Equal(Packets.Full(127, 300), show.Wire);
    }

    [Fact]
    public void AReloadKeepsAHeldLookAndAFadeThatIsUnderWay()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: fade 2s, loss_delay: 1s"));
        show.NewDesk().Level(200);
        foreach (double wait in new[] { 3000.5, 1500 })
        {
            show.Wait(wait);
            show.Load(FakeShow.Patch("pixels: 2, on_loss: fade 2s, loss_delay: 1s"));
        }
        show.Wait(1000);
        int[] seen = show.Seen();
        Assert.All(seen.Zip(seen.Skip(1)), pair => Assert.InRange(pair.First - pair.Second, 1, 2));
        Assert.Equal(0, seen[^1]);
    }

    [Fact]
    public void ALookThatWasBlackedOutDoesNotComeBackOnSlotsThatTheNextSourceLeavesAlone()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 2, on_loss: blackout, loss_delay: 2s"));
        show.NewDesk().Level(255);
        show.Wait(5200);
        Desk next = show.NewDesk();
        next.Priorities(100, 100, 100);
        next.Level(7);
        Assert.Equal([7, 7, 7, 0, 0, 0], show.Wire);
    }
}
