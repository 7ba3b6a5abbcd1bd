using PixelBridge.Hardware;
using PixelBridge.Hardware.Virtual;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Hardware;

public class ExclusiveDriverTests
{
    [Fact]
    public void ADeviceTakesOneDriverAtATime()
    {
        Needs.Linux();
        if (!OperatingSystem.IsLinux()) return;
        DevicePlan usual = FakeShow.Compile(FakeShow.Patch()).Nodes[0].Lanes[0].Device;
        DevicePlan plan = usual with { Path = $"/dev/{Guid.NewGuid()}" };
        using ExclusiveDriver first = new(new VirtualDriver());
        using ExclusiveDriver second = new(new VirtualDriver());
        first.Configure(plan);
        first.Configure(plan);
        Action<DevicePlan> configureSecond = second.Configure;
        var refusal = Assert.Throws<DeviceException>(() => configureSecond(plan));
        Assert.Contains("Another PixelBridge drives", refusal.Message);
        first.Dispose();
        second.Configure(plan);
    }
}
