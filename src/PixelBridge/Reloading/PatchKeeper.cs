using Microsoft.Extensions.Logging;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Reloading;

/// <summary>Keeps the node on the newest patch that works: at start, when the files change, and on a save.</summary>
internal sealed class PatchKeeper : IDisposable
{
    private const string SavedForBoot = "It was saved for the next boot.";

    private readonly Lock _gate = new();
    private readonly NodeOptions _options;
    private readonly PlanApplier _applier;
    private readonly PatchStore _store;
    private readonly PatchRecords _records;
    private readonly ILogger _log;
    private readonly RunningPatch _running;
    private readonly PatchStarter _starter;
    private PatchFiles _seen;
    private bool _closed;

    public PatchKeeper(NodeOptions options, PlanApplier applier, PatchStore store, PatchRecords records, ILogger log)
    {
        _options = options;
        _applier = applier;
        _store = store;
        _records = records;
        _log = log;
        _running = new RunningPatch(options, applier, store, records, log);
        _starter = new PatchStarter(options, _running, applier, store, log);
    }

    public PatchState State => _running.State;

    /// <summary>Null until one has run.</summary>
    public KeptPatch? Kept => _running.Kept;

    /// <summary>A signal for whenever a changed patch has been applied. Call it before the start.</summary>
    public Signal Subscribe() => _running.Subscribe();

    /// <summary>So that an edit does not take back, even for a moment, what runs but is not saved yet.</summary>
    public void CarryOver(Func<PatchResult, PatchOrigin, PatchResult> withUnsaved)
    {
        lock (_gate) _running.WithUnsaved = withUnsaved;
    }

    /// <inheritdoc cref="PatchStarter.Start"/>
    public void Start(CancellationToken stopping)
    {
        lock (_gate) _starter.Start(stopping);
    }

    /// <summary>
    /// Reloads if the files have changed. They are read, not watched, which sees every way of saving. A change must
    /// stand for one check more, so that a half-written file is passed over.
    /// </summary>
    /// <param name="force">Reloads at once, changed or not.</param>
    public void CheckFiles(bool force, CancellationToken stopping)
    {
        lock (_gate)
        {
            PatchFiles before = _seen;
            _seen = _store.Read();
            if (_closed || (!force && !_seen.IsSameAs(before))) return;
            bool isChanged = force || !_seen.IsSameAs(_running.Tried);
            if (isChanged) _running.Retries = new StartRetries(_options.System);
            if (!_running.Retries.IsDue(Clock.Now)) return;

            if (State.IsWaiting) _starter.Start(stopping);
            else if (isChanged) _running.Reload(PatchOrigin.File, stopping);
            else _starter.TryAwaitedDevice(stopping);
        }
    }

    /// <summary>Runs a sound patch, and only then replaces the files.</summary>
    /// <param name="version">That of the files which were edited; null for any.</param>
    /// <returns>False if the files are no longer as the editor read them.</returns>
    /// <exception cref="SetupException">It cannot run here, or be saved. Nothing has changed.</exception>
    public bool Save(PatchResult sound, PatchOrigin origin, string? version = null)
    {
        lock (_gate)
        {
            Plan saved = _applier.Current.Plan;
            Plan next = _running.WithUnsaved(sound, origin).Plan!;
            try
            {
                if (!Write(sound, version, () => _applier.Ensure(next))) return false;
                saved = next;
            }
            finally
            {
                GoBackTo(saved);
            }
            _running.Reloaded(sound, origin);
            return true;
        }
    }

    /// <summary>Takes back any other plan that runs, and tells the side jobs, which may have seen it.</summary>
    /// <exception cref="SetupException">The other plan goes on.</exception>
    public void GoBackTo(Plan plan)
    {
        lock (_gate)
        {
            if (_applier.Current.Plan == plan) return;
            _applier.Apply(plan, CancellationToken.None);
            _running.Announce();
        }
    }

    /// <summary>Replaces the files, and leaves the show as it is.</summary>
    /// <inheritdoc cref="Save"/>
    public bool SaveForBoot(PatchResult sound, string? version)
    {
        lock (_gate)
        {
            if (!Write(sound, version, () => _applier.NodeOf(sound.Plan!))) return false;
            _records.NoteNotRunning(sound);
            _log.Information($"Saved {_options.PatchPath} for the next boot.");
            if (State.IsWaiting) return true;
            _running.State = State with { Condition = PatchCondition.NextBoot, Rejection = [SavedForBoot] };
            return true;
        }
    }

    /// <summary>Changes the plan while no reload can.</summary>
    public void HoldReloads(Action change)
    {
        lock (_gate)
        {
            if (!_closed) change();
        }
    }

    /// <summary>The files that the running plan was made from, with any changes that are not saved yet.</summary>
    public PatchFiles RunningFiles()
    {
        lock (_gate)
            return Kept is var (stored, origin) ? PatchFiles.Of(_running.WithUnsaved(stored, origin)) : default;
    }

    /// <summary>Waits for a save and refuses later ones, so that none can light a strip after the stop.</summary>
    public void Close()
    {
        lock (_gate) _closed = true;
    }

    public void Dispose() => _running.Dispose();

    /// <param name="check">Runs once the drafts are on the disk. If it throws they are not committed.</param>
    private bool Write(PatchResult sound, string? version, Action check)
    {
        bool IsUnchanged() => version is null || version == _store.Read().Version;
        if (_closed) throw new SetupException("PixelBridge is stopping.");
        if (!IsUnchanged()) return false;
        try
        {
            using PatchDraft draft = _store.Draft(PatchFiles.Of(sound));
            check();

            // Applying can take seconds, in which someone may have saved the file by hand.
            if (!IsUnchanged()) return false;
            draft.Commit();
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            string why = WriteFailure.Explain(e, $"let user {Environment.UserName} write to its folder");
            throw new SetupException($"{_options.PatchPath} cannot be saved {why}.");
        }
        _running.Tried = PatchFiles.Of(sound);
        return true;
    }
}
