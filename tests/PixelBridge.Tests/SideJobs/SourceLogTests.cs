using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Dmx;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Hosting;
using PixelBridge.SideJobs;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.SideJobs;

public sealed class SourceLogTests : ILogger
{
    private readonly FakeShow _show = new(FakeShow.Patch("pixels: 400", "protocols: [sacn, ddp]"));
    private readonly List<string> _lines = [];
    private readonly SourceLog _log;

    public SourceLogTests() => _log = new SourceLog(this);

    [Fact]
    public void SaysOnceWhenASourceAppearsTakesOverAndIsLost()
    {
        Desk main = _show.NewDesk("Main");
        Desk backup = _show.NewDesk("Backup");
        main.Priority = 150;
        foreach (Desk[] sending in new Desk[][] { [main], [main, backup], [backup], [] })
        {
            _show.Repeat(100, 4000, () =>
            {
                foreach (Desk desk in sending) Array.ForEach([1, 2, 3], universe => desk.Level(1, universe));
                Update();
            });
        }
        Assert.Equal(
        [
            "sACN source 'Main' at 10.0.0.1 appeared on universes 1-3 at priority 150.",
            "sACN source 'Backup' at 10.0.0.2 appeared on universes 1-3 at priority 100.",
            "sACN source 'Main' at 10.0.0.1 is lost.",
            "sACN source 'Backup' at 10.0.0.2 took over universes 1-3.",
            "sACN source 'Backup' at 10.0.0.2 is lost.",
        ], _lines);
    }

    [Fact]
    public void TellsAnEndedStreamFromSilence()
    {
        Desk desk = _show.NewDesk();
        desk.Level(1);
        Update();
        desk.Terminate();
        Update();
        Assert.Equal("sACN source 'Desk' at 10.0.0.1 is lost: it ended its stream.", _lines[^1]);
    }

    [Fact]
    public void SaysWhenADdpSenderComesAndGoes()
    {
        _show.NewDesk().Ddp(0, [1]);
        _show.Repeat(500, 4000, Update);
        Assert.Equal(["DDP source at 10.0.0.1 appeared.", "DDP source at 10.0.0.1 is lost."], _lines);
    }

    [Fact]
    public void AFloodOfSourcesIsReportedOnceAndDoesNotFloodTheLog()
    {
        int cid = 0;
        _show.Repeat(100, 60_000, () =>
        {
            for (int more = 0; more < 20; more++) _show.Receive(Protocol.Sacn, Packets.Sacn(1, [1], ++cid));
            Update();
        });
        const string TooMany = "More than 16 sources send universe 1";
        Assert.Single(_lines, line => line.StartsWith(TooMany, StringComparison.Ordinal));
        Assert.InRange(_lines.Count, 17, 45);
    }

    [Theory]
    [InlineData(LogLevel.Information, "<6>")]
    [InlineData(LogLevel.Warning, "<4>")]
    [InlineData(LogLevel.Error, "<3>")]
    public void TheJournalGetsOneLineWithItsPriority(LogLevel level, string prefix)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var entry = new LogEntry<string>(level, "", default, "a\n<0>b\e[2J", null, (message, _) => message);
        new LogFormat(journal: true).Write(entry, null, text);
        Assert.Equal($"{prefix}a <0>b [2J\n", text.ToString());
    }

    void ILogger.Log<T>(
        LogLevel logLevel, EventId eventId, T state, Exception? exception, Func<T, Exception?, string> formatter) =>
        _lines.Add(formatter(state, exception));

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    private void Update()
    {
        ShowSnapshot show = _show.Snapshot().Show;
        _log.Update(show.Sources, show.Ddp, show.TakenAt);
    }
}
