using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Dmx;

public class SourceLossTests
{
    private readonly FakeShow _show = new(FakeShow.Patch("pixels: 1, on_loss: blackout"), settled: false);

    /// <summary>
    /// Every order of two and of three sources. Source n sends level n, and the lower the number the higher its
    /// priority.
    /// </summary>
    public static TheoryData<string> Orders => ["12", "21", "123", "132", "213", "231", "312", "321"];

    [Theory]
    [InlineData("sacn", 2500)]
    [InlineData("artnet", 10_000)]
    [InlineData("ddp", 2500)]
    public void ASourceIsLostAtItsTimeOutAndNotBefore(string protocol, double timeOut)
    {
        var show = new FakeShow(FakeShow.Patch("pixels: 1, on_loss: blackout", $"protocols: [{protocol}]"));
        Desk desk = show.NewDesk();
        if (protocol == "sacn") desk.Level(9);
        else if (protocol == "artnet") desk.ArtDmx([9]);
        else desk.Ddp(0, [9]);

        show.Wait(timeOut - 0.001);
        Assert.Equal([9], show.Seen());
        show.Wait(4.001);
        Assert.Equal([9, 0], show.Seen());
    }

    [Fact]
    public void ALiveBackupTakesOverWithItsFirstPacketAfterTheTimeOut()
    {
        Desk[] desks = Start(2);
        desks[0].Level(1);
        _show.Repeat(25, 2500, () => desks[1].Level(2));
        Assert.Equal([1], _show.Seen());
        desks[1].Level(2);
        _show.Wait(1);
        Assert.Equal([1, 2], _show.Seen());
    }

    [Fact]
    public void ATerminatedSourcesSlotsNeverShowAndItsRepeatsDoNotBringItBack()
    {
        Desk[] desks = Start(2);
        _show.Repeat(25, 75, () =>
        {
            desks[0].Terminate();
            desks[1].Level(2);
        });
        Assert.Equal([1, 2], _show.Seen());
        Assert.Single(_show.Sources());
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void SourcesThatFallSilentTogetherAreLostTogether(string order)
    {
        Desk[] desks = Start(order.Length);
        foreach (int number in order.Select(digit => digit - '0'))
        {
            desks[number - 1].Level(number);
            _show.Wait(450);
        }
        _show.Wait(2500 - 450 - 0.001);
        Assert.Equal([1], _show.Seen());
        _show.Wait(5);
        Assert.Equal([1, 0], _show.Seen());
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void SourcesThatAreShutDownTogetherNeverShowABackup(string order)
    {
        Desk[] desks = Start(order.Length);
        foreach (char digit in order)
        {
            desks[digit - '1'].Terminate();
            _show.Wait(10);
        }
        Assert.Equal([1, 0], _show.Seen());
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void SourcesThatGoOneByOneHandOverToTheBestOneLeft(string order)
    {
        Desk[] desks = Start(order.Length);
        var left = new SortedSet<int>(Enumerable.Range(1, order.Length));
        List<int> expected = [1];
        foreach (char digit in order)
        {
            left.Remove(digit - '0');
            expected.Add(left.Min);
            _show.Repeat(800, 4000, () => left.ToList().ForEach(number => desks[number - 1].Level(number)));
        }
        Assert.Equal(expected.Distinct(), _show.Seen());
    }

    [Fact]
    public void APulledCableNeverShowsAnArtNetBackupThatTimesOutLater()
    {
        Desk main = Start(1)[0];
        main.Level(1);
        _show.NewDesk().ArtDmx([255]);
        _show.Wait(9999);
        Assert.Equal([1], _show.Seen());
        _show.Wait(6);
        Assert.Equal([1, 0], _show.Seen());
    }

    [Fact]
    public void ASilentSourceThatTheBackupOutranksDoesNotDelayTheTakeover()
    {
        Desk[] desks = Start(2);
        _show.NewDesk().ArtDmx([255]);
        _show.Wait(25);
        desks[0].Terminate();
        desks[1].Level(2);
        Assert.Equal([1, 2], _show.Seen());
    }

    [Fact]
    public void AMainThatComesBackBeforeItIsDroppedJustCarriesOn()
    {
        Desk[] desks = Start(2);
        desks[0].Level(1);
        _show.Wait(900);
        desks[1].Level(2);
        _show.Wait(2000);
        desks[0].Level(1);
        desks[1].Level(2);
        _show.Wait(100);
        Assert.Equal([1], _show.Seen());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AfterAnOutageABackupThatIsHeardFirstDoesNotShow(bool byArtNet)
    {
        var show = new FakeShow(FakeShow.Patch(), settled: false);
        Desk main = show.NewDesk();
        Desk backup = show.NewDesk();
        main.Priority = 150;
        Action sendBackup = byArtNet ? () => backup.ArtDmx([255]) : () => backup.Level(255);
        foreach (int level in new[] { 10, 11 })
        {
            show.Repeat(25, 900, sendBackup);
            show.Repeat(25, 2000, () =>
            {
                sendBackup();
                main.Level(level);
            });
            show.Wait(4000);
        }
        Assert.Equal([10, 11], show.Seen());
    }

    [Fact]
    public void ALoneConsoleShowsAgainAtOnceAfterAnOutage()
    {
        Desk desk = Start(1)[0];
        _show.Wait(4200);
        desk.Level(2);
        Assert.Equal([1, 0, 2], _show.Seen());
    }

    private Desk[] Start(int count)
    {
        Desk[] desks = [.. Enumerable.Range(0, count).Select(_ => _show.NewDesk())];
        foreach (var (index, desk) in desks.Index()) desk.Priority = 150 - index;
        _show.Repeat(100, 2000, () =>
        {
            foreach (var (index, desk) in desks.Index()) desk.Level(index + 1);
        });
        return desks;
    }
}
