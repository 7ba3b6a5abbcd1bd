using PixelBridge.Dmx;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Dmx;

/// <summary>Programs that start again under a new CID, and players that all have the same one.</summary>
public class RestartTests
{
    private readonly FakeShow _show = new(FakeShow.Patch());

    [Fact]
    public void WhenBothAreGoneTheLookOfTheOneThatCameAfterHolds()
    {
        _show.NewDesk().Level(200);
        _show.Wait(300);
        _show.NewDesk().Level(0);
        _show.Wait(10_000);
        Assert.Equal([200, 0], _show.Seen());
    }

    [Fact]
    public void OneThatWasHeardBeforeTheOthersLastPacketIsABackupAndDoesNotShow()
    {
        Desk main = _show.NewDesk();
        Desk backup = _show.NewDesk();
        backup.Priority = 50;
        main.Level(200);
        _show.Wait(300);
        backup.Level(0);
        _show.Wait(0.001);
        main.Level(200);
        _show.Wait(10_000);
        Assert.Equal([200], _show.Seen());
    }

    [Fact]
    public void AProgramThatRestartsIsNeverMergedWithItsOwnLastLook()
    {
        _show.Receive(Protocol.Sacn, Packets.Sacn(1, [200, 0, 0], cid: 1));
        _show.Wait(100);
        _show.Repeat(25, 2425, () => _show.Receive(Protocol.Sacn, Packets.Sacn(1, [0, 0, 200], cid: 2)));
        Assert.Equal([0, 0, 200], _show.Wire);
        Assert.DoesNotContain(_show.Frames, frame => frame.Wire is [200, 0, 200]);
    }

    [Fact]
    public void ANewcomerOnAnotherComputerJoinsAfterTheUsualWait()
    {
        _show.NewDesk().Sacn([200, 0, 0]);
        _show.Wait(100);
        Desk other = _show.NewDesk();
        _show.Repeat(25, 1525, () => other.Sacn([0, 0, 200]));
        Assert.Equal([200, 0, 200], _show.Wire);
    }

    [Theory]
    [InlineData(99, 2)]
    [InlineData(100, 1)]
    public void OneCidFromTwoAddressesIsTwoSourcesOnlyAtDifferentPriorities(int otherPriority, int sources)
    {
        int sequence = 0;
        _show.Repeat(25, 3000, () =>
        {
            sequence++;
            _show.Receive(Protocol.Sacn, Packets.Sacn(1, [200], sequence: sequence));
            _show.Receive(Protocol.Sacn, Packets.Sacn(1, [9], sequence: sequence, priority: otherPriority), host: 2);
        });
        Assert.Equal(sources, _show.Sources().Count);
        Assert.Equal(sources, _show.Sources().DistinctBy(source => source.Id).Count());
        if (sources == 2) Assert.Equal([200], _show.Seen());
    }

    [Fact]
    public void ABackupPlayerWithTheSameCidTakesOverWhenTheMainStops()
    {
        int sequence = 0;
        void Send(int level, int priority, int host) => _show.Receive(
            Protocol.Sacn, Packets.Sacn(1, [(byte)level], sequence: sequence, priority: priority), host);

        for (sequence = 0; sequence < 200; sequence++)
        {
            if (sequence < 80) Send(200, priority: 100, host: 1);
            Send(9, priority: 50, host: 2);
            _show.Wait(25);
        }
        Assert.Equal([200, 9], _show.Seen());
    }
}
