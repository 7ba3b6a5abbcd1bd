using Microsoft.Extensions.Logging;
using PixelBridge.Patching;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Reloading;

/// <summary>Writes what became of each patch to the log and the state folder. A failure there stops nothing.</summary>
internal sealed class PatchRecords(NodeOptions options, PatchHistory history, ILogger log)
{
    private const int MostProblemsLogged = 10;

    /// <summary>The stored patch now runs.</summary>
    public void Keep(PatchResult result, PatchOrigin origin, string summary)
    {
        IEnumerable<Problem> warnings = result.Problems.Where(problem => problem.Severity == Severity.Warning);
        foreach (Problem each in warnings.Take(MostProblemsLogged)) log.Warning($"{each.Place}: {each.Message}");
        Store("The last good patch", () =>
        {
            options.State.SaveLastGood(result.File!, result.Sheet);
            options.State.NoteRejected(null);

            // Here, so that a full card gets one warning.
            AddToHistory(PatchFiles.Of(result), origin, summary);
        });
    }

    public void AddToHistory(PatchFiles files, PatchOrigin origin, string summary) =>
        Store("The history of the patch", () => history.Add(files, origin, summary));

    /// <summary>The show runs on without this sound patch. After a restart it may do so again.</summary>
    public void NoteNotRunning(PatchResult result) =>
        Store("The last good patch", () => options.State.NoteRejected(result));

    public void LogErrors(PatchResult result)
    {
        Problem[] errors = [.. result.Problems.Where(problem => problem.Severity == Severity.Error)];
        foreach (Problem error in errors.Take(MostProblemsLogged)) log.Error($"{error.Place}: {error.Message}");
        if (errors.Length > MostProblemsLogged) log.Error($"'pixelbridge check' lists all {errors.Length} problems.");
    }

    private void Store(string what, Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            string why = WriteFailure.Explain(e, StateFolder.Remedy);
            log.Warning($"{what} cannot be kept in {options.State.Root} {why}.");
        }
    }
}
