using PixelBridge.Dmx.Rdm;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.Remote;

namespace PixelBridge.Tests.Remote;

public class SavingTests : DeskTest
{
    private static readonly string Moved = Two.Replace("1/101", "1/7");

    [Fact]
    public async Task ARunOfChangesIsOneEntryAndAFloodIsFewLines()
    {
        await Start(Two);
        Set(1, StartAddress, 0, 8);
        Eventually.Equal(2, () => History.Length);
        for (byte slot = 40; slot >= 7; slot--) Set(1, StartAddress, 0, slot);

        Assert.Equal(Moved, await Saved());
        Assert.Equal(["remote", "start"], History);
        string[] lines = [.. Daemon.Log.Split('\n').Where(line => line.Contains("10.0.0.9"))];
        Assert.InRange(lines.Length, 3, 10);
        Assert.EndsWith("to 1/7.", lines[^1]);
    }

    [Fact]
    public async Task InAFloodOnlyAConsoleThatWaitsForItsAnswersIsStillHeard()
    {
        await Start(Two);
        Nack? Change(TimeSpan queued, int garbage) =>
            Desk.Change(Desk.Table!, _ => GC.KeepAlive(new byte[garbage]), new Asker(default, Clock.Now - queued));
        TimeSpan late = TimeSpan.FromSeconds(1);

        Assert.Null(Change(late, garbage: 128_000_000));
        Assert.Equal(Nack.BufferFull, Change(late, garbage: 0));
        Assert.Null(Change(queued: -late, garbage: 0));
    }

    [Fact]
    public async Task ACardThatCannotBeWrittenStopsFurtherChanges()
    {
        await Start(Two);
        Directory.CreateDirectory(Folder.PathOf(".patch.yaml.new"));
        Set(1, StartAddress, 0, 7);
        Daemon.WaitUntilLogged("A console's changes are not saved yet.");
        Eventually.Equal(2, () => TrySet(1, StartAddress, 0, 7));

        Directory.Delete(Folder.PathOf(".patch.yaml.new"));
        Assert.Equal(Moved, await Saved());
    }

    [Fact]
    public async Task ConsolesCannotPushOtherPatchesOutOfTheHistory()
    {
        await Start(Two);
        NodeOptions options = Daemon.Part<NodeOptions>();

        // A history that is opened anew knows of no run that is under way.
        for (byte run = 0; run < 12; run++)
            new PatchHistory(options).Add(new PatchFiles(new PatchFile("p", [run]), null), PatchOrigin.Remote, "");
        Assert.Equal([.. Enumerable.Repeat("remote", 10), "start"], History);
        Assert.Equal([11], new PatchHistory(options).FilesOf(11)!.Value.Patch!.Content);
    }

    [Fact]
    public void AnEndlessFloodIsWrittenTwiceAMinute()
    {
        var schedule = new SaveSchedule();
        List<double> saves = [];
        for (TimeSpan now = default; now.TotalHours < 1; now += TimeSpan.FromSeconds(0.5))
        {
            schedule.NoteChange(now);
            if (now < schedule.DueAt) continue;
            schedule.NoteSaved(now);
            saves.Add(now.TotalSeconds);
        }
        Assert.Equal(5, saves[0]);
        Assert.Equal(60, saves.Count(seconds => seconds >= 1800));
    }

    [Fact]
    public async Task ASaveFromThePageMeanwhileKeepsBothChanges()
    {
        string Other(string patch) =>
            patch.Replace("outputs:", "outputs:\n  - { gpio: 4, chip: sk6812, address: 1/301, pixels: 1 }");
        await Start(Two);
        ChangeAnd(() => Daemon.Save(Other(Two)));
        Assert.Equal(Other(Moved), await Saved());
    }

    [Fact]
    public async Task AnEditByHandJustBeforeTheStopKeepsBothChanges()
    {
        await Start(Two);
        ChangeAnd(() => Folder.Write("patch.yaml", Two.Replace("mine", "ours")));
        Assert.Equal(Moved.Replace("mine", "ours"), await Saved());
    }

    [Theory]
    [InlineData("1/101", "1/201")]
    [InlineData("pixels: 2", "pixels: many")]
    public async Task AnEditThatClashesOrIsBrokenStandsAndTheHistoryHasTheConsoles(string old, string edited)
    {
        await Start(Two);
        ChangeAnd(() => Folder.Write("patch.yaml", Two.Replace(old, edited)));

        Assert.Equal(Two.Replace(old, edited), await Saved());
        Assert.Contains("A console's last changes are not in the patch", Daemon.Log);
        var history = Daemon.Part<PatchHistory>();
        HistoryEntry entry = Assert.Single(history.Entries, each => each.How == "remote");
        Assert.Equal(Moved, PatchText.Of(history.FilesOf(entry.Id)!.Value.Patch!));
    }

    [Fact]
    public async Task APatchThatIsBroughtBackTakesBackUnsavedChangesToo()
    {
        await Start(Two);
        ChangeAnd(() => Daemon.Patch.Save(Daemon.Part<PatchStore>().Load(), PatchOrigin.History));
        Eventually.Equal(101, () => Get(1, StartAddress)[1]);
        Assert.Equal(Two, await Saved());
        Assert.Equal(["history", "remote", "start"], History);
    }

    [Fact]
    public async Task NothingIsChangedWhileTheFileIsRejected()
    {
        await Start(Two);
        Folder.Write("patch.yaml", "outputs: [");
        Daemon.Patch.CheckFiles(force: true, CancellationToken.None);
        Assert.Equal(4, TrySet(1, StartAddress, 0, 7));
    }

    // Nothing is saved or reloaded between the two, however slowly the test runs.
    private void ChangeAnd(Action otherEdit) => Daemon.Patch.HoldReloads(() =>
    {
        Set(1, StartAddress, 0, 7);
        otherEdit();
    });
}
