using PixelBridge.Hardware;
using PixelBridge.Hardware.Dpi;
using PixelBridge.Hardware.Linux;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup.Verifying;

/// <summary>All that <c>verify</c> may touch.</summary>
/// <param name="CreateDriver">A DPI driver must call the kernel that it is given, so that its flips are seen.</param>
internal sealed record Bench(SystemFiles System, IKernel Kernel, Func<DriverKind, IKernel, IStripDriver> CreateDriver)
{
    public static Bench Local => new(SystemFiles.Local, LinuxKernel.Instance, CreateLocalDriver);

    private static IStripDriver CreateLocalDriver(DriverKind kind, IKernel kernel) =>
        kind == DriverKind.Dpi && OperatingSystem.IsLinux()
            ? new DpiDriver(kernel, SystemFiles.Local)
            : Drivers.Create(kind);
}
