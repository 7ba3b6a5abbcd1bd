using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware;

/// <summary>
/// One device. It is used by one thread at a time, though not always the same one. Configuring and disposing never
/// change what the strips show, so that a reload does not blink: only frames do, and disposing lets the last one
/// finish.
/// </summary>
public interface IStripDriver : IDisposable
{
    /// <summary>Opens the device if it is closed, and fits it to the plan.</summary>
    /// <exception cref="DeviceException">It cannot work. The driver can be configured again.</exception>
    void Configure(DevicePlan plan);

    /// <summary>
    /// Sends one frame, given as each strip's bytes in the plan's order. Returns when the next frame could start
    /// without queueing. Allocates nothing.
    /// </summary>
    /// <exception cref="DeviceException">
    /// The device failed and is now closed. <see cref="Configure"/> opens it again.
    /// </exception>
    void Send(byte[][] strips);

    /// <summary>
    /// Finds what would make <see cref="Configure"/> fail, as far as can be told beside a driver that has the device.
    /// </summary>
    /// <exception cref="DeviceException">The plan cannot work.</exception>
    internal void Check(DevicePlan plan)
    {
    }

    /// <summary>Gives up what only earlier plans needed, once a change to this one can no longer be undone.</summary>
    /// <exception cref="DeviceException">The device must be configured again.</exception>
    internal void Trim(DevicePlan plan)
    {
    }
}
