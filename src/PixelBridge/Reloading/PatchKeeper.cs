using Microsoft.Extensions.Logging;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Reloading;

/// <summary>Keeps the node on the newest patch that works: at start, when the files change, and on a save.</summary>
internal sealed class PatchKeeper(NodeOptions options, PlanApplier applier, ILogger log)
{
    private const int MostProblemsLogged = 10;

    private readonly Lock _gate = new();
    private volatile PatchState _state = PatchState.AtStart;
    private PatchFiles _tried;
    private PatchFiles _seen;
    private string? _sheetPath;
    private bool _closed;

    /// <summary>Raised after a changed patch has been applied.</summary>
    public event Action? Applied;

    public PatchState State => _state;

    /// <exception cref="SetupException">Neither the patch nor a last good one can run.</exception>
    public void Start(CancellationToken stopping)
    {
        PatchResult result = Load();
        string[] problems = TryApply(result, stopping);
        if (problems.Length == 0)
        {
            Keep(result);
            return;
        }

        // A device that will not open stops the start, unless the show had already turned this edit down and was
        // running without it.
        if (result.Plan?.NodeOf(options.Host) is not null && !options.State.WasRejected(result))
            throw new SetupException("PixelBridge cannot start until that is mended.");
        Plan lastGood = options.State.LastGoodPlan(options.PatchPath, options.Target) ?? throw new SetupException(
            $"{options.PatchPath} cannot be used, and there is no last good patch to fall back on; " +
            "mend it and start again.");
        log.Error(
            $"RUNNING THE LAST GOOD PATCH, because {options.PatchPath} cannot be used; " +
            "mend it, and it is taken without a restart.");
        applier.Apply(lastGood, stopping);
        _state = new PatchState(Rejection: problems, IsLastGood: true, Reloads: 0, Rejections: 1);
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
            _seen = new PatchFiles(ReadPatch(), PatchFiles.TryRead(_sheetPath));
            bool isNewAndSteady = _seen.IsSameAs(before) && !_seen.IsSameAs(_tried);
            if (!force && !isNewAndSteady) return;

            PatchResult result = Load();
            string[] problems = TryApply(result, stopping);
            if (problems.Length == 0)
            {
                Reloaded(result);
                return;
            }
            log.Error("The changed patch was rejected; the show goes on with the one before.");
            if (result.Plan is not null) Store(() => options.State.NoteRejected(result));
            _state = State with { Rejection = problems, Rejections = State.Rejections + 1 };
        }
    }

    /// <summary>The patch file as it stands; null if it cannot be read.</summary>
    public PatchFile? ReadPatch() => PatchFiles.TryRead(options.PatchPath);

    public PatchResult Check(byte[] content) =>
        PatchLoader.Load(new PatchFile(options.PatchPath, content), options.Target, PatchFile.Read);

    /// <summary>Checks a patch, runs it, and only then replaces the file.</summary>
    /// <returns>Null if the file is no longer as the editor read it.</returns>
    /// <exception cref="SetupException">It is sound but cannot run here, or be saved. Nothing has changed.</exception>
    public PatchResult? Save(byte[] content, Func<PatchFile?, bool> isUnchanged)
    {
        lock (_gate)
        {
            if (_closed) throw new SetupException("PixelBridge is stopping.");
            if (!isUnchanged(ReadPatch())) return null;
            PatchResult result = Check(content);
            if (result.Plan is not { } plan) return result;

            Plan saved = applier.Current.Plan;
            try
            {
                using AtomicFile draft = AtomicFile.Draft(options.PatchPath, content);
                applier.Apply(plan, CancellationToken.None);

                // Applying can take seconds, in which someone may have saved the file by hand.
                if (!isUnchanged(ReadPatch())) return null;
                draft.Commit();
                saved = plan;
            }
            catch (Exception e) when (WriteFailure.Is(e))
            {
                string why = WriteFailure.Explain(e, $"let user {Environment.UserName} write to its folder");
                throw new SetupException($"{options.PatchPath} cannot be saved {why}.");
            }
            finally
            {
                if (applier.Current.Plan != saved) applier.Apply(saved, CancellationToken.None);
            }
            Remember(result);
            Reloaded(result);
            return result;
        }
    }

    /// <summary>Waits for a save and refuses later ones, so that none can light a strip after the stop.</summary>
    public void Close()
    {
        lock (_gate) _closed = true;
    }

    /// <summary>What stood in the way, which has been logged; nothing if the patch now runs.</summary>
    private string[] TryApply(PatchResult result, CancellationToken stopping)
    {
        if (result.Plan is not { } plan) return Report(result);
        try
        {
            applier.Apply(plan, stopping);
            return [];
        }
        catch (SetupException e) when (!e.AwaitsSplash)
        {
            log.Error(e.Message);
            return [e.Message];
        }
    }

    private PatchResult Load()
    {
        PatchResult result = PatchLoader.Load(options.PatchPath, options.Target);
        Remember(result);
        return result;
    }

    private void Remember(PatchResult result)
    {
        _sheetPath = result.SheetPath;
        _tried = new PatchFiles(result.File, result.Sheet);
    }

    private void Reloaded(PatchResult result)
    {
        Keep(result);
        _state = State with { Rejection = [], IsLastGood = false, Reloads = State.Reloads + 1 };
        log.Information($"Reloaded {options.PatchPath}: {applier.Current.Summary}.");
        Applied?.Invoke();
    }

    private void Keep(PatchResult result)
    {
        IEnumerable<Problem> warnings = result.Problems.Where(problem => problem.Severity == Severity.Warning);
        foreach (Problem each in warnings.Take(MostProblemsLogged)) log.Warning($"{each.Place}: {each.Message}");
        Store(() =>
        {
            options.State.SaveLastGood(result.File!, result.Sheet);
            options.State.NoteRejected(null);
        });
    }

    private void Store(Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            string why = WriteFailure.Explain(e, StateFolder.Remedy);
            log.Warning($"The last good patch cannot be kept in {options.State.Root} {why}.");
        }
    }

    private string[] Report(PatchResult result)
    {
        Problem[] errors = [.. result.Problems.Where(problem => problem.Severity == Severity.Error)];
        foreach (Problem error in errors.Take(MostProblemsLogged)) log.Error($"{error.Place}: {error.Message}");
        if (errors.Length > MostProblemsLogged) log.Error($"'pixelbridge check' lists all {errors.Length} problems.");
        return [.. errors.Select(error => error.ToString())];
    }
}
