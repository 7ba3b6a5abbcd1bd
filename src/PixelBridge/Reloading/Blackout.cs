using Microsoft.Extensions.Logging;
using PixelBridge.Hardware;
using PixelBridge.Loop;

namespace PixelBridge.Reloading;

/// <summary>The last frame before a stop: black, but for the strips whose <c>on_stop</c> is <c>hold</c>.</summary>
internal sealed class Blackout(ShowLoop loop, ShowObserver observer, ILogger log)
{
    /// <summary>The devices are closed afterwards, and stay paused.</summary>
    public void Run(Device[] devices)
    {
        foreach (PausedDevice paused in PausedDevice.Pause(devices, loop, observer).Where(paused => !paused.IsHung))
        {
            using IStripDriver driver = paused.Device.Driver;
            PausedStrip[] going = [.. paused.Strips.Where(strip => !strip.Plan.HoldsOnStop || strip.IsOnTest)];
            bool anyHolds = going.Length < paused.Strips.Length;
            if (going.Length == 0 || (anyHolds && !paused.HasSent)) continue;

            foreach (PausedStrip strip in going) strip.Wire.AsSpan().Clear();
            try
            {
                if (paused.IsFailing) driver.Configure(paused.Device.Lane.Device);
                driver.Send(paused.Wires);
            }
            catch (DeviceException e)
            {
                log.Error($"Output {going[0].Plan.Name} could not be made dark: {e.Message}");
            }
        }
    }
}
