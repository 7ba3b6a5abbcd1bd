using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Reloading;

/// <summary>A strip of a paused device, with a copy of the bytes that it was last sent.</summary>
/// <param name="IsOnTest">It shows a test pattern, or flashes to be found.</param>
internal sealed record PausedStrip(OutputPlan Plan, byte[] Wire, bool IsOnTest);

/// <summary>A device that the show has let go of, so that another thread may use its driver.</summary>
/// <param name="IsHung">Its transfer has not ended, so the driver may not be used after all.</param>
/// <param name="HasSent">Without a first frame there is no knowing what its pixels show.</param>
internal sealed record PausedDevice(Device Device, bool IsHung, bool IsFailing, bool HasSent, PausedStrip[] Strips)
{
    private static readonly TimeSpan LongestFrame = TimeSpan.FromSeconds(3);

    public byte[][] Wires => [.. Strips.Select(strip => strip.Wire)];

    /// <summary>Waits for the frames that are on their way. The strips keep what they then show.</summary>
    /// <param name="devices">Of the plan that runs.</param>
    public static PausedDevice[] Pause(Device[] devices, ShowLoop loop, ShowObserver observer)
    {
        if (devices.Length == 0) return [];
        SetPaused(devices, loop, paused: true);
        TimeSpan limit = Clock.Now + LongestFrame;
        while (IsAnyBusy(devices, loop) && Clock.Now < limit) Thread.Sleep(1);
        return observer.Read(show => devices.Select(device => Of(device, show)).ToArray(), withLevels: true);
    }

    public static void Resume(Device[] devices, ShowLoop loop) => SetPaused(devices, loop, paused: false);

    private static void SetPaused(Device[] devices, ShowLoop loop, bool paused) => loop.Send((_, _) =>
    {
        foreach (Device device in devices) device.State.IsPaused = paused;
    });

    private static bool IsAnyBusy(Device[] devices, ShowLoop loop)
    {
        bool isBusy = false;
        loop.Send((_, _) =>
        {
            foreach (Device device in devices) isBusy |= device.State.IsBusy;
        });
        return isBusy;
    }

    private static PausedDevice Of(Device device, ShowSnapshot show)
    {
        DeviceSnapshot state = show.Devices.First(each => ReferenceEquals(each.Plan, device.Lane));
        IEnumerable<PausedStrip> strips = device.Lane.Outputs
            .Select(output => show.Strips.First(strip => strip.Plan == output))
            .Select(strip => new PausedStrip(strip.Plan, [.. strip.Wire], strip.ShowsPattern || strip.IsFlashing));
        return new PausedDevice(
            Device: device,
            IsHung: state.BusySince is not null,
            IsFailing: state.IsFailing,
            HasSent: state.Frames > 0,
            Strips: [.. strips]);
    }
}
