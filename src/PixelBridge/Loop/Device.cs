using PixelBridge.Engine;
using PixelBridge.Hardware;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Loop;

/// <summary>A lane of the plan, with the driver that sends it. The driver and the state outlive reloads.</summary>
/// <param name="Driver">For the thread that is sending on it or, while it is paused, the one that paused it.</param>
/// <param name="State">Live state, for show threads only.</param>
internal sealed record Device(LanePlan Lane, IStripDriver Driver, DeviceState State, bool IsVirtual);
