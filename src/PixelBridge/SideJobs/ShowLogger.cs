using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Status;

namespace PixelBridge.SideJobs;

/// <summary>Writes to the log what the show's threads may not: sources that come and go, and failing devices.</summary>
internal sealed class ShowLogger(ShowLoop loop, ShowObserver observer, ILogger log) : SideJob("logger", log)
{
    // Long enough for the rest of a console's universes to follow the first, so that they make one line.
    private static readonly TimeSpan Settle = TimeSpan.FromMilliseconds(100);

    private readonly Signal _changed = loop.Subscribe();
    private readonly SourceLog _sources = new(log);
    private Dictionary<int, (long Failures, bool IsFailing)> _devices = [];
    private RealTimeState _realTime;

    protected override void Run(CancellationToken stopping)
    {
        // A run that failed may have missed a change.
        _changed.Set();
        while (true)
        {
            _changed.Wait(Times.Never, stopping);
            Sleep(Settle, stopping);
            observer.Read(Update);
            if (loop.RealTime == RealTimeState.Refused && _realTime != RealTimeState.Refused)
                Logger.Warning(Hints.RealTimeRefused);
            _realTime = loop.RealTime;
        }
    }

    private void Update(ShowSnapshot show)
    {
        _sources.Update(show.Sources, show.Ddp, show.TakenAt);
        foreach (DeviceSnapshot device in show.Devices)
        {
            // By the count, since it may have failed and come back between two snapshots.
            var before = _devices.GetValueOrDefault(device.Id);
            bool hasFailed = !before.IsFailing && device.Failures > before.Failures;
            string outputs = Phrases.Outputs(device.Plan.Outputs);
            if (hasFailed) Logger.Error($"{outputs}: {device.LastFault} It is retried, and other devices go on.");
            if ((hasFailed || before.IsFailing) && !device.IsFailing) Logger.Information($"{outputs}: working again.");
        }
        _devices = show.Devices.ToDictionary(device => device.Id, device => (device.Failures, device.IsFailing));
    }
}
