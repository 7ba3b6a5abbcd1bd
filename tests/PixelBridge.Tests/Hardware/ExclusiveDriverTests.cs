using PixelBridge.Hardware;
using PixelBridge.Hardware.Virtual;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Tests.Show;

namespace PixelBridge.Tests.Hardware;

public class ExclusiveDriverTests
{
    [Fact]
    public void ADeviceTakesOneDriverAtATime()
    {
        Needs.Linux();
        if (!OperatingSystem.IsLinux()) return;
        DevicePlan plan = FakeShow.Compile(FakeShow.Patch()).Nodes[0].Lanes[0].Device with { Path = $"/dev/{Guid.NewGuid()}" };
        using ExclusiveDriver first = new(new VirtualDriver()), second = new(new VirtualDriver());
        first.Configure(plan);
        first.Configure(plan);
        Action<DevicePlan> configureSecond = second.Configure;
        Assert.Contains("Another PixelBridge drives", Assert.Throws<DeviceException>(() => configureSecond(plan)).Message);
        first.Dispose();
        second.Configure(plan);
    }
}
