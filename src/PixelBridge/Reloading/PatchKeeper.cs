using System.Net;
using Microsoft.Extensions.Logging;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Reloading;

/// <summary>Keeps the node on the newest patch that works: at start, when the files change, and on a save.</summary>
internal sealed class PatchKeeper(
    NodeOptions options, PlanApplier applier, PatchStore store, PatchRecords records, ILogger log) : IDisposable
{
    private const string SavedForBoot = "It was saved for the next boot.";

    // Each may pause the strips of the last good patch.
    private const int MostTriesDuringAShow = 8;

    private readonly Lock _gate = new();
    private readonly List<Signal> _subscribers = [];
    private StartRetries _retries = new(options.System);
    private volatile PatchState _state = PatchState.AtStart;
    private PatchFiles _tried;
    private PatchFiles _seen;
    private volatile KeptPatch? _kept;
    private bool _closed;

    // The file's plan, while the last good patch stands in because a device was missing at the start.
    private Plan? _awaitsDevice;

    public PatchState State => _state;

    /// <summary>Null until one has run.</summary>
    public KeptPatch? Kept => _kept;

    /// <summary>A signal for whenever a changed patch has been applied. Call it before the start.</summary>
    public Signal Subscribe()
    {
        _subscribers.Add(new Signal());
        return _subscribers[^1];
    }

    /// <exception cref="SetupException">Nothing can run, and the daemon was not asked to stay.</exception>
    public void Start(CancellationToken stopping)
    {
        lock (_gate)
        {
            PatchResult result = store.Load();
            try
            {
                StartWith(result, stopping);
            }
            catch (SetupException e) when (options.Stays)
            {
                Wait(result, e, stopping);
            }
        }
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
            _seen = store.Read();
            if (_closed || (!force && !_seen.IsSameAs(before))) return;
            bool isChanged = force || !_seen.IsSameAs(_tried);
            if (isChanged) _retries = new StartRetries(options.System);
            if (!_retries.IsDue(Clock.Now)) return;

            if (State.IsWaiting) Start(stopping);
            else if (isChanged) Reload(PatchOrigin.File, stopping);
            else TryAwaitedDevice(stopping);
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
            Plan saved = applier.Current.Plan;
            try
            {
                if (!Write(sound, version, () => applier.Ensure(sound.Plan!))) return false;
                saved = sound.Plan!;
            }
            finally
            {
                applier.Ensure(saved);
            }
            Reloaded(sound, origin);
            return true;
        }
    }

    /// <summary>Replaces the files, and leaves the show as it is.</summary>
    /// <inheritdoc cref="Save"/>
    public bool SaveForBoot(PatchResult sound, string? version)
    {
        lock (_gate)
        {
            if (!Write(sound, version, () => applier.NodeOf(sound.Plan!))) return false;
            records.NoteNotRunning(sound);
            log.Information($"Saved {options.PatchPath} for the next boot.");
            if (State.IsWaiting) return true;
            _state = State with { Condition = PatchCondition.NextBoot, Rejection = [SavedForBoot] };
            return true;
        }
    }

    /// <summary>Changes the plan while no reload can, given the files that it was made from.</summary>
    public void WithRunningPatch(Action<PatchFiles> change)
    {
        lock (_gate)
        {
            if (!_closed) change(_kept is { } kept ? PatchFiles.Of(kept.Result) : default);
        }
    }

    /// <summary>Waits for a save and refuses later ones, so that none can light a strip after the stop.</summary>
    public void Close()
    {
        lock (_gate) _closed = true;
    }

    public void Dispose() => _subscribers.ForEach(signal => signal.Dispose());

    private void Announce() => _subscribers.ForEach(signal => signal.Set());

    private void StartWith(PatchResult result, CancellationToken stopping)
    {
        bool wasWaiting = State.IsWaiting;
        string[] problems = TryApply(result, stopping);
        if (problems.Length == 0)
        {
            if (wasWaiting) Reloaded(result, PatchOrigin.Start);
            else Keep(result, PatchOrigin.Start);
            return;
        }

        // A device that will not open stops the start, unless the show was already running without this edit.
        _state = State with { Rejection = problems, Rejections = Math.Max(1, State.Rejections) };
        bool isSound = result.Plan?.NodeOf(options.Host) is not null;
        if (isSound && !options.State.WasRejected(result))
            throw new SetupException("PixelBridge cannot start until that is mended.");
        RunLastGood(stopping);
        _awaitsDevice = isSound ? result.Plan : null;
    }

    private void RunLastGood(CancellationToken stopping)
    {
        PatchResult? result = options.State.LoadLastGood(options.PatchPath)?.Load(options.Target);
        Plan plan = result?.Plan ?? throw new SetupException(
            $"{options.PatchPath} cannot be used, and there is no last good patch to fall back on; " +
            "mend it and start again.");
        Apply(plan, stopping);
        log.Error(
            $"RUNNING THE LAST GOOD PATCH, because {options.PatchPath} cannot be used; " +
            "mend it, and it is taken without a restart.");
        _kept = new KeptPatch(result, PatchOrigin.Start);
        _state = State with { Condition = PatchCondition.LastGood };
        records.AddToHistory(PatchFiles.Of(result), PatchOrigin.Start, applier.Current.Summary);
        Announce();
    }

    private void Wait(PatchResult result, SetupException cause, CancellationToken stopping)
    {
        bool isFirst = !State.IsWaiting;
        IReadOnlyList<string> why = cause.AwaitsSplash ? [cause.Message] : State.Rejection;
        _state = State with { Condition = PatchCondition.Waiting, Rejection = why };
        if (isFirst) log.Error($"No strip is lit yet. PixelBridge stays up, and tries again. {why[0]}");

        IPEndPoint? web = result.Plan is { } plan ? plan.Web : options.State.LastPageAddress();
        if (!isFirst && Equals(web, applier.Current.Plan.Web)) return;
        applier.Apply(Plan.WithNoOutputs(web), stopping);
        Announce();
    }

    private void TryAwaitedDevice(CancellationToken stopping)
    {
        if (_awaitsDevice is not { } plan || _retries.Failures >= MostTriesDuringAShow || !applier.CanRun(plan)) return;
        Reload(PatchOrigin.Start, stopping);
        if (State.IsLastGood) _awaitsDevice = plan;
    }

    private void Reload(PatchOrigin origin, CancellationToken stopping)
    {
        PatchResult result = store.Load();
        string[] problems = TryApply(result, stopping);
        if (problems.Length == 0)
        {
            Reloaded(result, origin);
            return;
        }
        log.Error("The changed patch was rejected; the show goes on with the one before.");
        if (result.Plan is not null) records.NoteNotRunning(result);
        PatchCondition condition = State.IsLastGood ? PatchCondition.LastGood : PatchCondition.Rejected;
        _state = State with { Condition = condition, Rejection = problems, Rejections = State.Rejections + 1 };
    }

    /// <param name="check">Runs once the drafts are on the disk. If it throws they are not committed.</param>
    private bool Write(PatchResult sound, string? version, Action check)
    {
        bool IsUnchanged() => version is null || version == store.Read().Version;
        if (_closed) throw new SetupException("PixelBridge is stopping.");
        if (!IsUnchanged()) return false;
        try
        {
            using PatchDraft draft = store.Draft(PatchFiles.Of(sound));
            check();

            // Applying can take seconds, in which someone may have saved the file by hand.
            if (!IsUnchanged()) return false;
            draft.Commit();
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            string why = WriteFailure.Explain(e, $"let user {Environment.UserName} write to its folder");
            throw new SetupException($"{options.PatchPath} cannot be saved {why}.");
        }
        NoteTried(sound);
        return true;
    }

    /// <summary>What stood in the way, which has been logged; nothing if the patch now runs.</summary>
    private string[] TryApply(PatchResult result, CancellationToken stopping)
    {
        NoteTried(result);
        bool IsNews(string[] problems) => !State.IsWaiting || !problems.SequenceEqual(State.Rejection);
        if (result.Plan is not { } plan)
        {
            IEnumerable<Problem> found = result.Problems.Where(problem => problem.Severity == Severity.Error);
            string[] errors = [.. found.Select(error => error.ToString())];
            if (IsNews(errors)) records.LogErrors(result);
            return errors;
        }

        try
        {
            Apply(plan, stopping);
            return [];
        }
        catch (SetupException e) when (!e.AwaitsSplash)
        {
            if (IsNews([e.Message])) log.Error(e.Message);
            return [e.Message];
        }
    }

    private void Apply(Plan plan, CancellationToken stopping)
    {
        try
        {
            applier.Apply(plan, stopping);
        }
        catch (SetupException e)
        {
            if (applier.CanRun(plan)) _retries.NoteFailure(e, Clock.Now);
            throw;
        }
    }

    private void NoteTried(PatchResult result)
    {
        _tried = PatchFiles.Of(result);
        _awaitsDevice = null;
    }

    private void Keep(PatchResult result, PatchOrigin origin)
    {
        _kept = new KeptPatch(result with { Problems = [] }, origin);
        records.Keep(result, origin, applier.Current.Summary);
    }

    private void Reloaded(PatchResult result, PatchOrigin origin)
    {
        Keep(result, origin);
        _state = State with { Condition = PatchCondition.Ok, Rejection = [], Reloads = State.Reloads + 1 };
        log.Information($"Reloaded {options.PatchPath}: {applier.Current.Summary}.");
        Announce();
    }
}
