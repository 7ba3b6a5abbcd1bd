using PixelBridge.Hardware.Dpi;
using PixelBridge.Hardware.Linux;
using PixelBridge.Hardware.Pio;
using PixelBridge.Hardware.Spi;
using PixelBridge.Hardware.Virtual;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware;

public static class Drivers
{
    /// <summary>A closed driver of this kind.</summary>
    /// <exception cref="DeviceException">This system has no such devices.</exception>
    public static IStripDriver Create(DriverKind kind)
    {
        if (kind == DriverKind.Virtual) return new VirtualDriver();
        if (!OperatingSystem.IsLinux())
        {
            throw new DeviceException(
                "Strips can only be driven from Linux on a Raspberry Pi; add --virtual to try the patch here.");
        }

        return kind switch
        {
            DriverKind.Spi => new ExclusiveDriver(new SpiDriver(LinuxKernel.Instance, SystemFiles.Local)),
            DriverKind.Dpi => new DpiDriver(LinuxKernel.Instance, SystemFiles.Local),
            DriverKind.Pio => new ExclusiveDriver(new PioDriver(LinuxKernel.Instance, SystemFiles.Local)),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
    }
}
