using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Dmx;
using PixelBridge.Engine;
using PixelBridge.Loop;
using PixelBridge.Network;

namespace PixelBridge.Tests.Loop;

public class PacketIntakeTests
{
    [Fact]
    public void FramesWaitForABacklogAcrossAStallButNotForAFlood()
    {
        using var poller = new FloodPoller(new PortablePoller());
        using var interfaces = new Interfaces(NullLogger.Instance);
        using var questions = new Questions();
        using UdpPort port = UdpPort.Open(Binding.Private(Protocol.ArtNet));
        var intake = new PacketIntake(new ShowEngine(), poller, interfaces, questions);
        intake.UsePorts([port]);

        // These are all in the past, so that each read takes one batch.
        TimeSpan start = Clock.Now - TimeSpan.FromSeconds(1);
        TimeSpan At(double milliseconds) => start + TimeSpan.FromMilliseconds(milliseconds);
        intake.Read(ready: 0, At(0));
        intake.Read(port.Bit, At(1));
        intake.Read(port.Bit, At(50));
        Assert.Equal(At(0), intake.ReadUntil);

        for (double time = 50.25; time <= 60; time += 0.25) intake.Read(port.Bit, At(time));
        Assert.Equal(At(60), intake.ReadUntil);
        Assert.True(intake.IsCatchingUp(At(60)));
    }
}
