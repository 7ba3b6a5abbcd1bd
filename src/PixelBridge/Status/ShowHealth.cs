using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Status;

internal static class ShowHealth
{
    public const string Stalled = "stalled";

    public static bool HasHungDevice(ShowSnapshot show) =>
        show.Devices.Any(device => show.TakenAt - device.BusySince > ShowLoop.StallLimit);

    /// <summary>In a few words; null if every strip can be lit.</summary>
    public static string? TroubleOf(ShowSnapshot show)
    {
        if (HasHungDevice(show)) return Stalled;
        OutputPlan[] failing = [.. show.Strips.Where(strip => strip.Device.IsFailing).Select(strip => strip.Plan)];
        return failing.Length > 0 ? $"{Phrases.Outputs(failing)} failing" : null;
    }
}
