using Microsoft.Extensions.Logging;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Running;

/// <param name="Rejection">Why the patch file is not the one that runs; empty if it is.</param>
/// <param name="IsLastGood">The show was started from the copy in the state folder.</param>
internal sealed record PatchState(IReadOnlyList<string> Rejection, bool IsLastGood, long Reloads, long Rejections);

/// <summary>Keeps the node on the newest patch that works: at start, on SIGHUP, when the files change, and from the web page.</summary>
internal sealed class PatchKeeper(Node node, ILogger log)
{
    // The files are read, not watched, which sees every way of saving. A change must stand for one look more, so a half-written
    // file is passed over.
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);

    private const int MostProblemsLogged = 10;

    private readonly Lock _gate = new();
    private Files _tried, _seen;
    private string? _sheetPath;
    private bool _closed;

    public PatchState State { get; private set; } = new([], false, 0, 0);

    /// <summary>Raised after a plan has been applied.</summary>
    public event Action? Applied;

    private NodeOptions Options => node.Options;

    /// <exception cref="SetupException">Neither the patch nor a last good one can run.</exception>
    public void Start()
    {
        PatchResult result = Load();
        string[] problems = TryApply(result, CancellationToken.None);
        if (problems.Length == 0)
        {
            Keep(result);
            return;
        }

        // A device that will not open stops the start, unless the show had already turned this edit down and was running without it.
        if (result.Plan?.NodeOf(Options.Host) is not null && !Options.State.WasRejected(result))
            throw new SetupException("PixelBridge cannot start until that is mended.");
        Plan lastGood = Options.State.LastGoodPlan(Options.PatchPath, Options.Target) ?? throw new SetupException(
            $"{Options.PatchPath} cannot be used, and there is no last good patch to fall back on; mend it and start again.");
        log.Error($"RUNNING THE LAST GOOD PATCH, because {Options.PatchPath} cannot be used; mend it, and it is taken without a restart.");
        node.Apply(lastGood, CancellationToken.None);
        State = new(problems, true, 0, 1);
    }

    /// <summary>Runs until <paramref name="stopping"/>.</summary>
    public void Watch(WaitHandle hangUp, CancellationToken stopping)
    {
        WaitHandle[] handles = [stopping.WaitHandle, hangUp];
        while (WaitHandle.WaitAny(handles, LookEvery) is var woken and not 0) Look(force: woken == 1, stopping);
    }

    public void Look(bool force, CancellationToken stopping)
    {
        lock (_gate)
        {
            Files before = _seen;
            _seen = new Files(TryRead(Options.PatchPath), TryRead(_sheetPath));
            if (!force && (!_seen.IsSameAs(before) || _seen.IsSameAs(_tried))) return;

            PatchResult result = Load();
            string[] problems = TryApply(result, stopping);
            if (problems.Length == 0)
            {
                Reloaded(result);
                return;
            }
            log.Error("The changed patch was rejected; the show goes on with the one before.");
            if (result.Plan is not null) Store(() => Options.State.NoteRejected(result));
            State = State with { Rejection = problems, Rejections = State.Rejections + 1 };
        }
    }

    public PatchResult Check(byte[] content) => PatchLoader.Load(new PatchFile(Options.PatchPath, content), Options.Target, PatchFile.Read);

    /// <summary>Checks a patch, runs it, and only then replaces the file. Null if the file is no longer as the editor read it.</summary>
    /// <exception cref="SetupException">The patch is sound but cannot run here, or cannot be saved. Nothing has changed.</exception>
    public PatchResult? Save(byte[] content, Func<PatchFile?, bool> isUnchanged)
    {
        lock (_gate)
        {
            if (_closed) throw new SetupException("PixelBridge is stopping.");
            if (!isUnchanged(TryRead(Options.PatchPath))) return null;
            PatchResult result = Check(content);
            if (result.Plan is not { } plan) return result;

            Plan before = node.Stage.Plan;
            try
            {
                using AtomicFile draft = AtomicFile.Draft(Options.PatchPath, content);
                node.Apply(plan, CancellationToken.None);

                // Applying can take seconds, in which someone may have saved the file by hand.
                if (!isUnchanged(TryRead(Options.PatchPath))) return null;
                draft.Commit();
                before = plan;
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                throw new SetupException(
                    $"{Options.PatchPath} cannot be saved ({e.Message}); let user {Environment.UserName} write to its folder.");
            }
            finally
            {
                if (node.Stage.Plan != before) node.Apply(before, CancellationToken.None);
            }
            Remember(result);
            Reloaded(result);
            return result;
        }
    }

    /// <summary>Waits for a save that is under way and refuses later ones, so that none can light a strip after the stop.</summary>
    public void Close()
    {
        lock (_gate) _closed = true;
    }

    public static PatchFile? TryRead(string? path)
    {
        try
        {
            return path is not null && File.Exists(path) ? PatchFile.Read(path) : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>What stood in the way, which has been logged; nothing if the patch now runs.</summary>
    private string[] TryApply(PatchResult result, CancellationToken stopping)
    {
        if (result.Plan is not { } plan) return Report(result);
        try
        {
            node.Apply(plan, stopping);
            return [];
        }
        catch (SetupException e)
        {
            log.Error(e.Message);
            return [e.Message];
        }
    }

    private PatchResult Load() => Remember(PatchLoader.Load(Options.PatchPath, Options.Target));

    private PatchResult Remember(PatchResult result)
    {
        (_sheetPath, _tried) = (result.SheetPath, new Files(result.File, result.Sheet));
        return result;
    }

    private void Reloaded(PatchResult result)
    {
        Keep(result);
        State = State with { Rejection = [], IsLastGood = false, Reloads = State.Reloads + 1 };
        log.Information($"Reloaded {Options.PatchPath}: {node.Summary}.");
        Applied?.Invoke();
    }

    private void Keep(PatchResult result)
    {
        foreach (Problem warning in result.Problems.Where(problem => problem.Severity == Severity.Warning).Take(MostProblemsLogged))
            log.Warning($"{warning.Place}: {warning.Message}");
        Store(() =>
        {
            Options.State.SaveLastGood(result.File!, result.Sheet);
            Options.State.NoteRejected(null);
        });
    }

    private void Store(Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            log.Warning($"The last good patch cannot be kept in {Options.State.Path} ({e.Message}); choose another folder with --state.");
        }
    }

    private string[] Report(PatchResult result)
    {
        Problem[] errors = [.. result.Problems.Where(problem => problem.Severity == Severity.Error)];
        foreach (Problem error in errors.Take(MostProblemsLogged)) log.Error($"{error.Place}: {error.Message}");
        if (errors.Length > MostProblemsLogged) log.Error($"'pixelbridge check' lists all {errors.Length} problems.");
        return [.. errors.Select(error => error.ToString())];
    }

    private readonly record struct Files(PatchFile? Patch, PatchFile? Sheet)
    {
        public bool IsSameAs(Files other) =>
            (Patch?.IsSameAs(other.Patch) ?? other.Patch is null) && (Sheet?.IsSameAs(other.Sheet) ?? other.Sheet is null);
    }
}
