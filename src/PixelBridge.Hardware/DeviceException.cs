namespace PixelBridge.Hardware;

/// <summary>
/// A device cannot do its job. The message is for the user: it names the device, the cause and the remedy.
/// </summary>
public sealed class DeviceException(string message) : Exception(message)
{
    /// <summary>A boot splash has the device, and will let go of it by itself.</summary>
    internal bool IsHeldBySplash { get; init; }

    /// <summary>Other boot lines and a reboot are the remedy.</summary>
    internal bool NeedsBoot { get; private init; }

    internal static DeviceException AboutBootLines(string message) => new(message) { NeedsBoot = true };
}
