using Microsoft.Extensions.Logging;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Reloading;

/// <summary>
/// Puts a patch on the show, and notes how that went. It is used under <see cref="PatchKeeper"/>'s lock, but any
/// thread may read <see cref="State"/> and <see cref="Kept"/>.
/// </summary>
internal sealed class RunningPatch(
    NodeOptions options, PlanApplier applier, PatchStore store, PatchRecords records, ILogger log) : IDisposable
{
    private readonly List<Signal> _subscribers = [];
    private volatile PatchState _state = PatchState.AtStart;
    private volatile KeptPatch? _kept;

    public PatchState State
    {
        get => _state;
        set => _state = value;
    }

    public KeptPatch? Kept => _kept;

    /// <summary>The files as they were last loaded or saved, whether or not they run.</summary>
    public PatchFiles Tried { get; set; }

    public StartRetries Retries { get; set; } = new(options.System);

    /// <summary>What is to run for a sound patch: that, with any changes that the files do not have yet.</summary>
    public Func<PatchResult, PatchOrigin, PatchResult> WithUnsaved { get; set; } = (sound, _) => sound;

    public Signal Subscribe()
    {
        _subscribers.Add(new Signal());
        return _subscribers[^1];
    }

    public void Announce() => _subscribers.ForEach(signal => signal.Set());

    public void Reload(PatchOrigin origin, CancellationToken stopping)
    {
        PatchResult result = store.Load();
        string[] problems = TryApply(result, origin, stopping);
        if (problems.Length == 0)
        {
            Reloaded(result, origin);
            return;
        }
        log.Error("The changed patch was rejected; the show goes on with the one before.");
        if (result.Plan is not null) records.NoteNotRunning(result);
        PatchCondition condition = State.IsLastGood ? PatchCondition.LastGood : PatchCondition.Rejected;
        State = State with { Condition = condition, Rejection = problems, Rejections = State.Rejections + 1 };
    }

    /// <summary>What stood in the way, which has been logged; nothing if the patch now runs.</summary>
    public string[] TryApply(PatchResult result, PatchOrigin origin, CancellationToken stopping)
    {
        Tried = PatchFiles.Of(result);
        bool IsNews(string[] problems) => !State.IsWaiting || !problems.SequenceEqual(State.Rejection);
        if (result.Plan is null)
        {
            IEnumerable<Problem> found = result.Problems.Where(problem => problem.Severity == Severity.Error);
            string[] errors = [.. found.Select(error => error.ToString())];
            if (IsNews(errors)) records.LogErrors(result);
            return errors;
        }

        try
        {
            Apply(WithUnsaved(result, origin).Plan!, stopping);
            return [];
        }
        catch (SetupException e) when (!e.AwaitsSplash)
        {
            if (IsNews([e.Message])) log.Error(e.Message);
            return [e.Message];
        }
    }

    /// <summary>It is not kept again, and the file stays noted as rejected.</summary>
    public void RunLastGood(PatchResult sound, CancellationToken stopping)
    {
        Apply(sound.Plan!, stopping);
        log.Error(
            $"RUNNING THE LAST GOOD PATCH, because {options.PatchPath} cannot be used; " +
            "mend it, and it is taken without a restart.");
        _kept = new KeptPatch(sound, PatchOrigin.Start);
        State = State with { Condition = PatchCondition.LastGood };
        records.AddToHistory(PatchFiles.Of(sound), PatchOrigin.Start, applier.Current.Summary);
        Announce();
    }

    public void Keep(PatchResult result, PatchOrigin origin)
    {
        _kept = new KeptPatch(result with { Problems = [] }, origin);
        records.Keep(result, origin, applier.Current.Summary);
    }

    public void Reloaded(PatchResult result, PatchOrigin origin)
    {
        Keep(result, origin);
        State = State with { Condition = PatchCondition.Ok, Rejection = [], Reloads = State.Reloads + 1 };
        log.Information($"Reloaded {options.PatchPath}: {applier.Current.Summary}.");
        Announce();
    }

    public void Dispose() => _subscribers.ForEach(signal => signal.Dispose());

    private void Apply(Plan plan, CancellationToken stopping)
    {
        applier.Check(plan);
        try
        {
            applier.ApplyChecked(plan, stopping);
        }
        catch (SetupException e)
        {
            Retries.NoteFailure(e, Clock.Now);
            throw;
        }
    }
}
