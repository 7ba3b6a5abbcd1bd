using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Reloading;

/// <summary>
/// Drives one output past its patched end while someone looks for the strip's real one. The extra pixels have no
/// channels, so only a test pattern lights them and no address moves. Nothing is stored.
/// </summary>
internal sealed class LengthTrial(NodeOptions options, PatchKeeper patch, PlanApplier applier)
{
    // Written only while the keeper holds reloads back.
    private volatile Trial? _trial;
    private volatile bool _isEnded;

    /// <exception cref="SetupException">The driver cannot send so many. The show is as it was.</exception>
    public void Reach(string output, int pixels, TimeSpan endsAt) => patch.HoldReloads(() =>
    {
        _isEnded = false;
        Plan now = applier.Current.Plan;
        Plan patched = _trial is { } earlier && earlier.Longer == now ? earlier.Patched : now;
        bool IsLongEnough(OutputPlan each) => each.Name == output && each.Map.Pixels >= pixels;
        if (!applier.Current.NodePlan.Outputs.Any(IsLongEnough))
            applier.Apply(Lengthened(output, pixels), CancellationToken.None);
        Plan longer = applier.Current.Plan;
        _trial = longer == patched ? null : new Trial(patched, longer, endsAt);
    });

    /// <summary>It does not wait for a reload, so that a test can always be stopped at once.</summary>
    public void EndSoon() => _isEnded = true;

    public void EndIfOver(TimeSpan now)
    {
        bool IsOver(Trial trial) => _isEnded || now >= trial.EndsAt;
        if (_trial is null) return;
        patch.HoldReloads(() =>
        {
            if (_trial is not { } trial || !IsOver(trial)) return;
            _trial = null;

            // After a reload there is nothing to take back.
            if (applier.Current.Plan == trial.Longer) applier.Apply(trial.Patched, CancellationToken.None);
        });
    }

    private Plan Lengthened(string output, int pixels)
    {
        PatchResult result = patch.RunningFiles().Load(options.Target with { Lengthened = (output, pixels) });
        if (result.Plan is { } plan) return plan;
        throw new SetupException(result.Problems.First(problem => problem.Severity == Severity.Error).Message);
    }

    private sealed record Trial(Plan Patched, Plan Longer, TimeSpan EndsAt);
}
