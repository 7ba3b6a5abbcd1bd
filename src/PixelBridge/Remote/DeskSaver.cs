using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.SideJobs;

namespace PixelBridge.Remote;

/// <summary>Runs a console's changes at once, and writes them at the next pause, and before a stop.</summary>
internal sealed class DeskSaver(
    NodeOptions options,
    DeskPatch desk,
    PatchKeeper keeper,
    PlanApplier applier,
    PatchStore store,
    PatchRecords records,
    DeskLog deskLog,
    ILogger log)
    : SideJob("remote saver", log)
{
    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(1);

    private readonly SaveSchedule _schedule = new();

    // Each plan that is run leaves the arrays of the one before. Changes that come meanwhile are run together.
    private readonly Allowance _garbage = new(atOnce: 16e6, perSecond: 8e6);
    private long _changesSeen;
    private TimeSpan _retryAt;
    private DeviceList? _written;
    private string? _writeFailure;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        keeper.CarryOver(WithUnsaved);
        return base.StartAsync(cancellationToken);
    }

    protected override void Run(CancellationToken stopping)
    {
        while (true)
        {
            TimeSpan next = Times.Never;
            keeper.HoldReloads(() => next = Work(stopping));
            desk.Changed.Wait(next, stopping);
        }
    }

    protected override void Finish(CancellationToken stopping) => keeper.HoldReloads(() => SaveLast(stopping));

    /// <summary>Returns when there is more to do. No reload can come meanwhile.</summary>
    private TimeSpan Work(CancellationToken stopping)
    {
        long changes = desk.Changes;
        if (changes != _changesSeen) _schedule.NoteChange(Clock.Now);
        _changesSeen = changes;

        Rebase();
        if (Clock.Now >= RunAt) Attempt(() => _garbage.SpendGarbageOf(() => RunUnsaved(stopping)));
        if (Clock.Now >= SaveAt) Save();
        if (_schedule.DueAt == Times.Never) WriteDevices();
        return Times.Earlier(RunAt, SaveAt);
    }

    private TimeSpan RunAt => desk.Unsaved is { } unsaved && unsaved.Result.Plan != applier.Current.Plan
        ? Times.Later(_garbage.FreeAt, _retryAt)
        : Times.Never;

    private TimeSpan SaveAt => Times.Later(_schedule.DueAt, _retryAt);

    // One that was made in an older patch waits to be carried over, or it would take back the other edit.
    private UnsavedPatch? UpToDate => desk.Unsaved is { } unsaved && unsaved.Basis == keeper.Kept ? unsaved : null;

    private void RunUnsaved(CancellationToken stopping)
    {
        if (UpToDate is { } unsaved) applier.Apply(unsaved.Result.Plan!, stopping);
    }

    private void Save()
    {
        deskLog.Flush();
        if (UpToDate is { } unsaved && !Attempt(() => TrySave(unsaved))) return;
        _schedule.NoteSaved(Clock.Now);
        WriteDevices();
    }

    // The files may have been edited by hand, and not yet reloaded or mended.
    private void TrySave(UnsavedPatch unsaved)
    {
        string version = PatchFiles.Of(unsaved.Basis.Result).Version;
        if (keeper.Save(unsaved.Result, PatchOrigin.Remote, version)) desk.NoteSaved(unsaved);
        else _retryAt = Clock.Now + RetryEvery;
    }

    /// <summary>False if it is to be tried again.</summary>
    private bool Attempt(Action work)
    {
        try
        {
            work();
            desk.Trouble = null;
        }
        catch (SetupException e)
        {
            if (desk.Trouble != e.Message) Logger.Error($"A console's changes are not saved yet. {e.Message}");
            desk.Trouble = e.Message;
            _retryAt = Clock.Now + 10 * RetryEvery;
        }
        return Clock.Now >= _retryAt;
    }

    /// <summary>Carries unsaved changes over to a patch that has come meanwhile.</summary>
    private void Rebase()
    {
        while (desk.Unsaved is { } unsaved && keeper.Kept is { } kept && unsaved.Basis != kept)
        {
            PatchResult? merged = Merge(unsaved, kept.Result, kept.Origin);
            if (!desk.TryReplace(unsaved, merged is null ? null : new UnsavedPatch(kept, merged))) continue;

            _retryAt = default;
            desk.Trouble = null;
            if (merged is not null) continue;
            RunAlone(kept);
            GiveUp(unsaved, "another edit of the patch came first");

            // The newest entry is the one that runs.
            records.AddToHistory(PatchFiles.Of(kept.Result), kept.Origin, applier.Current.Summary);
        }
    }

    // The strips may have this patch with some of the console's changes, from before they clashed.
    private void RunAlone(KeptPatch kept)
    {
        try
        {
            keeper.GoBackTo(kept.Result.Plan!);
        }
        catch (SetupException e)
        {
            Logger.Error($"The strips keep a console's unsaved changes until the next reload. {e.Message}");
        }
    }

    // On the thread of whoever edits the patch. The unsaved one is left as it is, since the edit may yet fail.
    private PatchResult WithUnsaved(PatchResult sound, PatchOrigin origin)
    {
        if (desk.Unsaved is not { } unsaved) return sound;
        if (ReferenceEquals(sound, unsaved.Basis.Result)) return unsaved.Result;
        return origin == PatchOrigin.Remote ? sound : Merge(unsaved, sound, origin) ?? sound;
    }

    /// <summary>Null if the other edit is to stand alone.</summary>
    private PatchResult? Merge(UnsavedPatch unsaved, PatchResult other, PatchOrigin origin)
    {
        // Whoever brings back a whole patch wants just that one.
        if (origin is PatchOrigin.History or PatchOrigin.Backup) return null;
        PatchResult? merged = TreeMerge.Of(unsaved.Basis.Result, unsaved.Result, other, store);
        return merged?.Plan!.NodeOf(options.Host) is null ? null : merged;
    }

    private void GiveUp(UnsavedPatch unsaved, string why)
    {
        string summary = Phrases.Summary(unsaved.Result.Plan!.NodeOf(options.Host)!.Outputs);
        records.AddToHistory(PatchFiles.Of(unsaved.Result), PatchOrigin.Remote, summary);
        Logger.Warning($"A console's last changes are not in the patch, since {why}; the history has them.");
    }

    private void SaveLast(CancellationToken stopping)
    {
        _retryAt = default;
        Rebase();
        Save();
        if (desk is { Unsaved: not null, Trouble: null })
        {
            // The file has just been edited by hand.
            keeper.CheckFiles(force: true, stopping);
            Rebase();
            Save();
        }
        WriteDevices();
        if (desk.Unsaved is { } unsaved) GiveUp(unsaved, "its file could not be replaced before the stop");
    }

    // Once a console knows the UIDs, they follow every edit, whether or not it is there to ask.
    private void WriteDevices()
    {
        string path = options.State.DevicesPath;
        if (desk.Devices is null && !File.Exists(path)) return;
        if (desk.Table?.List is not { } devices || devices.IsSameAs(_written ??= DeviceList.Read(path))) return;
        try
        {
            devices.Write(path);
            _written = devices;
            _writeFailure = null;
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            string why = WriteFailure.Explain(e, StateFolder.Remedy);
            if (_writeFailure is null) Logger.Warning($"The list of RDM devices cannot be kept in {path} {why}.");
            _writeFailure = why;
        }
    }
}
