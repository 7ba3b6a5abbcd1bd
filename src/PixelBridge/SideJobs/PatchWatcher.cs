using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using PixelBridge.Loop;
using PixelBridge.Reloading;

namespace PixelBridge.SideJobs;

/// <summary>Reloads the patch when its files change, and on SIGHUP.</summary>
internal sealed class PatchWatcher : SideJob
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromMilliseconds(500);

    private readonly PatchKeeper _patch;
    private readonly LengthTrial _trial;
    private readonly Signal _hangUp = new();
    private readonly PosixSignalRegistration? _registration;

    public PatchWatcher(PatchKeeper patch, LengthTrial trial, ILogger log) : base("patch watcher", log)
    {
        _patch = patch;
        _trial = trial;

        // Already here, since a SIGHUP during the start would end the process.
        if (!OperatingSystem.IsWindows()) _registration = PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnHangUp);
    }

    public override void Dispose()
    {
        _registration?.Dispose();
        _hangUp.Dispose();
        base.Dispose();
    }

    protected override void Run(CancellationToken stopping)
    {
        while (true)
        {
            bool hungUp = _hangUp.Wait(Clock.Now + CheckEvery, stopping);
            _patch.CheckFiles(force: hungUp, stopping);
            _trial.EndIfOver(Clock.Now);
        }
    }

    private void OnHangUp(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _hangUp.Set();
    }
}
