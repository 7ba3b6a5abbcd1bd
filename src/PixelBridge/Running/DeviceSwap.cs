using PixelBridge.Hardware;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Show;

namespace PixelBridge.Running;

/// <summary>
/// Takes the devices from one plan to the next, all of them or none. Devices whose plan is the same go on sending meanwhile; the
/// others are paused, and their strips keep what they show.
/// </summary>
internal sealed class DeviceSwap(Stage? old, NodePlan node, Pump pump, Func<DriverKind, IStripDriver> createDriver)
{
    private static readonly TimeSpan LongestFrame = TimeSpan.FromSeconds(3);

    private readonly Dictionary<string, Lane> _oldLanes = (old?.Lanes ?? []).ToDictionary(lane => lane.Plan.Device.Key);
    private readonly Dictionary<string, Device> _opened = [];

    private Lane[] Changed => [.. _oldLanes.Values.Where(lane => NewPlanOf(lane)?.IsSameAs(lane.Plan.Device) != true)];

    /// <summary>Made closed, so that the new stage can be built before anything is disturbed.</summary>
    public Device DeviceOf(LanePlan lane) =>
        _oldLanes.TryGetValue(lane.Device.Key, out Lane? kept) && kept.Plan.Device.Driver == lane.Device.Driver
            ? kept.Device
            : _opened[lane.Device.Key] = new Device(createDriver(lane.Device.Driver));

    /// <param name="install">Called under the engine's gate once every device is ready.</param>
    /// <exception cref="DeviceException">A device would not open. The old plan runs on.</exception>
    public void Run(Action<TimeSpan> install)
    {
        Lane[] changed = Changed;
        pump.Change(_ => Array.ForEach(changed, lane => lane.Device.IsPaused = true));
        var touched = new List<Lane>();
        try
        {
            WaitUntilIdle(changed);
            foreach (LanePlan lane in node.Lanes) _opened.GetValueOrDefault(lane.Device.Key)?.Driver.Configure(lane.Device);
            foreach (Lane lane in changed.Where(lane => NewPlanOf(lane) is not null))
            {
                touched.Add(lane);
                lane.Device.Driver.Configure(NewPlanOf(lane)!);
            }
        }
        catch (DeviceException)
        {
            foreach (Device device in _opened.Values) device.Driver.Dispose();
            foreach (Lane lane in touched) Attempt(lane, driver => driver.Configure(lane.Plan.Device));
            pump.Change(_ => Array.ForEach(changed, lane => lane.Device.IsPaused = false));
            throw;
        }

        foreach (Lane lane in changed) Leave(lane);
        pump.Change(now =>
        {
            install(now);
            Array.ForEach(changed, lane => lane.Device.IsPaused = false);
        });
    }

    private DevicePlan? NewPlanOf(Lane lane) =>
        node.Lanes.Select(each => each.Device)
            .FirstOrDefault(plan => plan.Key == lane.Plan.Device.Key && plan.Driver == lane.Plan.Device.Driver);

    private static void WaitUntilIdle(Lane[] lanes)
    {
        TimeSpan limit = Clock.Now + LongestFrame;
        while (Array.Find(lanes, lane => lane.Device.IsBusy) is { } busy)
        {
            if (Clock.Now > limit) throw new DeviceException($"{busy.Plan.Device.Key} does not finish its frame; restart PixelBridge.");
            Thread.Sleep(1);
        }
    }

    // Pixels that leave the patch get one black frame, in which the pixels that stay keep their levels.
    private void Leave(Lane lane)
    {
        bool anyLeave = false;
        foreach (Strip strip in lane.Strips)
        {
            int kept = node.Outputs.FirstOrDefault(output => output.Gpio == strip.Plan.Gpio)?.Map.Bytes ?? 0;
            anyLeave |= kept < strip.Wire.Length;
            strip.Wire.AsSpan(Math.Min(kept, strip.Wire.Length)).Clear();
        }

        // Before the first frame there is no knowing what the pixels that stay are showing.
        DevicePlan? next = NewPlanOf(lane);
        if (anyLeave && (lane.Device.Frames > 0 || next is null))
        {
            Attempt(lane, driver =>
            {
                driver.Configure(lane.Plan.Device);
                driver.Send(lane.Wires);
                if (next is not null) driver.Configure(next);
            });
        }
        if (next is null) lane.Device.Driver.Dispose();
    }

    // A device that fails here is left to the same retries as one that fails during the show.
    private void Attempt(Lane lane, Action<IStripDriver> action)
    {
        try
        {
            action(lane.Device.Driver);
        }
        catch (DeviceException e)
        {
            pump.Change(now => lane.Device.Fail(e.Message, now));
        }
    }
}
