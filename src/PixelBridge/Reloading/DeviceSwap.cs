using PixelBridge.Engine;
using PixelBridge.Hardware;
using PixelBridge.Loop;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Reloading;

/// <summary>
/// Takes the devices from one plan to the next, all of them or none. Devices whose plan is the same go on sending
/// meanwhile; the others are paused, and their strips keep what they show.
/// </summary>
internal sealed class DeviceSwap
{
    private readonly Device[] _old;
    private readonly NodePlan _node;
    private readonly ShowLoop _loop;
    private readonly ShowObserver _observer;

    public DeviceSwap(Device[] old, NodePlan node, NodeOptions options, ShowLoop loop, ShowObserver observer)
    {
        _old = old;
        _node = node;
        _loop = loop;
        _observer = observer;
        Devices = [.. node.Lanes.Select(lane => KeptFor(lane) ?? Create(lane, options))];
    }

    /// <summary>The next plan's. New ones are made closed, so nothing is disturbed before they are prepared.</summary>
    public Device[] Devices { get; }

    /// <summary>Fits every device to the next plan. Those that change stay paused until it is installed.</summary>
    /// <exception cref="DeviceException">A device would not open. The old plan runs on.</exception>
    public void Prepare()
    {
        Device[] opened = [.. Devices.Where(device => KeptFor(device.Lane) is null)];
        Device[] changed = [.. _old.Where(device => NextPlanOf(device)?.IsSameAs(device.Lane.Device) != true)];
        PausedDevice[] paused = PausedDevice.Pause(changed, _loop, _observer);
        var touched = new List<Device>();
        try
        {
            if (Array.Find(paused, each => each.IsHung)?.Device.Lane.Device.Key is { } hung)
                throw new DeviceException($"{hung} does not finish its frame; restart PixelBridge.");
            foreach (Device device in opened) device.Driver.Configure(device.Lane.Device);
            foreach (Device device in changed)
            {
                if (NextPlanOf(device) is not { } next) continue;
                touched.Add(device);
                device.Driver.Configure(next);
            }
        }
        catch (DeviceException)
        {
            foreach (Device device in opened) device.Driver.Dispose();
            foreach (Device device in touched) Attempt(device, driver => driver.Configure(device.Lane.Device));
            PausedDevice.Resume(changed, _loop);
            throw;
        }
        foreach (PausedDevice each in paused) Leave(each);
    }

    private static bool IsSameDevice(LanePlan a, LanePlan b) =>
        a.Device.Key == b.Device.Key && a.Device.Driver == b.Device.Driver;

    private static Device Create(LanePlan lane, NodeOptions options)
    {
        DriverKind kind = options.Virtual ? DriverKind.Virtual : lane.Device.Driver;
        return new Device(lane, options.CreateDriver(kind), new DeviceState(), IsVirtual: kind == DriverKind.Virtual);
    }

    private Device? KeptFor(LanePlan lane) =>
        Array.Find(_old, device => IsSameDevice(device.Lane, lane)) is { } kept ? kept with { Lane = lane } : null;

    private DevicePlan? NextPlanOf(Device device) =>
        _node.Lanes.FirstOrDefault(lane => IsSameDevice(lane, device.Lane))?.Device;

    // Pixels that leave the patch get one black frame, in which the pixels that stay keep their levels.
    private void Leave(PausedDevice paused)
    {
        bool anyLeave = false;
        foreach (PausedStrip strip in paused.Strips)
        {
            int kept = _node.Outputs.FirstOrDefault(output => output.Gpio == strip.Plan.Gpio)?.Map.Bytes ?? 0;
            if (kept >= strip.Wire.Length) continue;
            anyLeave = true;
            strip.Wire.AsSpan(kept).Clear();
        }

        Device device = paused.Device;
        DevicePlan? next = NextPlanOf(device);
        if (anyLeave && (paused.HasSent || next is null))
        {
            Attempt(device, driver =>
            {
                driver.Configure(device.Lane.Device);
                driver.Send(paused.Wires);
                if (next is not null) driver.Configure(next);
            });
        }
        if (next is null) device.Driver.Dispose();
        else Attempt(device, driver => driver.Trim(next));
    }

    // A device that fails here is left to the same retries as one that fails during the show.
    private void Attempt(Device device, Action<IStripDriver> action)
    {
        try
        {
            action(device.Driver);
        }
        catch (DeviceException e)
        {
            string fault = e.Message;
            _loop.Send((_, now) => device.State.Fail(fault, now));
        }
    }
}
