using System.Net;
using Microsoft.Extensions.Logging;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Reloading;

/// <summary>Starts the show from the file or else the last good patch, and tries again for what was missing.</summary>
internal sealed class PatchStarter(
    NodeOptions options, RunningPatch running, PlanApplier applier, PatchStore store, ILogger log)
{
    // Each may pause the strips of the last good patch.
    private const int MostTriesDuringAShow = 8;

    // The sound file for which the last good patch stood in, because a device was missing at the start.
    private PatchResult? _awaitsDevice;

    private PatchState State => running.State;

    /// <exception cref="SetupException">Nothing can run, and the daemon was not asked to stay.</exception>
    public void Start(CancellationToken stopping)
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

    public void TryAwaitedDevice(CancellationToken stopping)
    {
        if (_awaitsDevice is not { Plan: { } plan } file) return;
        if (!State.IsLastGood || !running.Tried.IsSameAs(PatchFiles.Of(file))) _awaitsDevice = null;
        else if (running.Retries.Failures < MostTriesDuringAShow && applier.CanRun(plan))
            running.Reload(PatchOrigin.Start, stopping);
    }

    private void StartWith(PatchResult result, CancellationToken stopping)
    {
        bool wasWaiting = State.IsWaiting;
        string[] problems = running.TryApply(result, PatchOrigin.Start, stopping);
        if (problems.Length == 0)
        {
            if (wasWaiting) running.Reloaded(result, PatchOrigin.Start);
            else running.Keep(result, PatchOrigin.Start);
            return;
        }

        // A device that will not open stops the start, unless the show was already running without this edit.
        running.State = State with { Rejection = problems, Rejections = Math.Max(1, State.Rejections) };
        bool isSound = result.Plan?.NodeOf(options.Host) is not null;
        if (isSound && !options.State.WasRejected(result))
            throw new SetupException("PixelBridge cannot start until that is mended.");
        running.RunLastGood(LoadLastGood(), stopping);
        _awaitsDevice = isSound ? result : null;
    }

    private PatchResult LoadLastGood()
    {
        if (options.State.LoadLastGood(options.PatchPath)?.Load(options.Target) is { Plan: not null } sound)
            return sound;
        throw new SetupException(
            $"{options.PatchPath} cannot be used, and there is no last good patch to fall back on; " +
            "mend it and start again.");
    }

    private void Wait(PatchResult result, SetupException cause, CancellationToken stopping)
    {
        bool isFirst = !State.IsWaiting;
        IReadOnlyList<string> why = cause.AwaitsSplash ? [cause.Message] : State.Rejection;
        running.State = State with { Condition = PatchCondition.Waiting, Rejection = why };
        if (isFirst) log.Error($"No strip is lit yet. PixelBridge stays up, and tries again. {why[0]}");

        IPEndPoint? web = result.Plan is { } plan ? plan.Web : options.State.LastPageAddress();
        Plan waiting = Plan.WithNoOutputs(web, result.Plan?.Input);
        if (!isFirst && IsReachedAlike(waiting, applier.Current.Plan)) return;
        applier.Apply(waiting, stopping);
        running.Announce();
    }

    private static bool IsReachedAlike(Plan a, Plan b) =>
        Equals(a.Web, b.Web) && a.Input.Interface == b.Input.Interface && a.Input.Remote == b.Input.Remote;
}
