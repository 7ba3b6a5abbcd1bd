using PixelBridge.Dmx;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Dmx;

public class SequenceTests
{
    private readonly FakeShow _show = new(FakeShow.Patch());

    private long Missed => _show.Engine.Receiver.Traffic.Missed;

    // E1.31 section 6.7.2: a step of 0 down to -19 is late.
    [Theory]
    [InlineData(100, 25, false)]
    [InlineData(99, 25, false)]
    [InlineData(81, 25, false)]
    [InlineData(80, 25, true)]
    [InlineData(101, 25, true)]
    [InlineData(99, 499.999, false)]
    [InlineData(99, 500, true)]
    public void SacnKeepsTheStandardsRuleForHalfASecond(int next, double pause, bool taken)
    {
        Send(Protocol.Sacn, 99, level: 1);
        Send(Protocol.Sacn, 100, level: 1, wait: pause);
        Send(Protocol.Sacn, next, level: 2);
        Assert.Equal(taken ? 2 : 1, _show.Wire[0]);
        Assert.Equal(taken ? 0 : 1, _show.Packets(DropReason.OutOfSequence));
    }

    [Theory]
    [InlineData(10, 10, 0.5, true)]
    [InlineData(10, 9, 4.999, false)]
    [InlineData(10, 9, 5, true)]
    [InlineData(10, 0, 0.5, true)]
    [InlineData(1, 255, 0.5, false)]
    [InlineData(255, 1, 0.5, true)]
    public void ArtNetIsLateOnlyIfItIsLowerAndOnTheHeelsOfTheOneAhead(int first, int next, double pause, bool taken)
    {
        Send(Protocol.ArtNet, first, level: 1, wait: pause);
        Send(Protocol.ArtNet, next, level: 2);
        Assert.Equal(taken ? 2 : 1, _show.Wire[0]);
    }

    [Theory]
    [InlineData(Protocol.Sacn, 0)]
    [InlineData(Protocol.Sacn, 77)]
    [InlineData(Protocol.ArtNet, 1)]
    public void ASenderWhoseNumberNeverMovesIsFollowedToItsBlackout(Protocol protocol, int sequence)
    {
        int[] levels = [200, 150, 100, 0];
        foreach (int level in levels) Send(protocol, sequence, level);
        Assert.Equal(levels, _show.Seen());
    }

    [Fact]
    public void ASourceWhosePacketsAreAllLateIsNotLost()
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: blackout"));
        int sequence = 200;
        show.Repeat(400, 10_000, () => show.Receive(Protocol.Sacn, Packets.Sacn(1, [9], sequence: sequence--)));
        Assert.Equal([9], show.Seen());
    }

    [Theory]
    [InlineData(Protocol.Sacn, 249, new[] { 255, 0, 1 }, 0)]
    [InlineData(Protocol.Sacn, 249, new[] { 255, 1, 2 }, 0)]
    [InlineData(Protocol.ArtNet, 249, new[] { 255, 1, 2 }, 0)]
    [InlineData(Protocol.ArtNet, 249, new[] { 255, 2, 3 }, 1)]
    [InlineData(Protocol.Sacn, 10, new[] { 17, 18 }, 1)]
    [InlineData(Protocol.Sacn, 10, new[] { 34 }, 18)]
    [InlineData(Protocol.Sacn, 10, new[] { 35 }, 0)]
    public void AGapFromASenderThatCountsInOnesIsALoss(Protocol protocol, int first, int[] afterSix, int lost)
    {
        foreach (int sequence in Enumerable.Range(first, 6).Concat(afterSix)) Send(protocol, sequence, level: sequence);
        Assert.Equal(lost, Missed);
    }

    [Theory]
    [InlineData(4.999, 0)]
    [InlineData(5, 1)]
    public void APacketThatTurnsUpJustAfterTheNextWasNotLost(double late, int lost)
    {
        for (int sequence = 1; sequence <= 6; sequence++) Send(Protocol.Sacn, sequence, level: 1);
        Send(Protocol.Sacn, 8, level: 3, wait: late);
        Send(Protocol.Sacn, 7, level: 2);
        Assert.Equal([1, 3], _show.Seen());
        Assert.Equal(lost, Missed);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(16)]
    [InlineData(240)]
    [InlineData(255)]
    public void OneCounterForManyUniversesLosesNoLookAndReportsNoLoss(int universes)
    {
        for (int frame = 0; frame < 100; frame++) Send(Protocol.ArtNet, 1 + frame * universes % 255, level: frame);
        Assert.Equal(Enumerable.Range(0, 100), _show.Seen());
        Assert.Equal(0, Missed);
    }

    // PyArtNet sends only the universes that change, so its steps on one of them are 1 until another changes too.
    [Fact]
    public void ACounterThatAnotherUniverseUsesNowAndThenReportsNoLoss()
    {
        int counter = 0;
        for (int frame = 0; frame < 100; frame++)
        {
            if (frame % 10 == 9) _show.Receive(Protocol.ArtNet, Packets.ArtDmx(7, [1, 1], ++counter));
            Send(Protocol.ArtNet, ++counter, level: frame);
        }
        Assert.Equal(0, Missed);
    }

    private void Send(Protocol protocol, int sequence, int level, double wait = 25)
    {
        byte[] slots = [(byte)level, 0];
        if (protocol == Protocol.Sacn) _show.Receive(protocol, Packets.Sacn(1, slots, sequence: sequence));
        else _show.Receive(protocol, Packets.ArtDmx(1, slots, sequence));
        _show.Wait(wait);
    }
}
