using PixelBridge.Dmx;
using PixelBridge.Network;

namespace PixelBridge.Tests.Loop;

/// <summary>A network whose ports are never empty.</summary>
internal sealed class FloodPoller(IPoller real) : IPoller
{
    private readonly byte[] _packet = Packets.ArtDmx(1, [1, 2, 3]);

    public int BatchSize => real.BatchSize;

    public uint Wait() => IPoller.Everything;

    public int Read(UdpPort port, PacketHandler handler)
    {
        var from = new Origin(port.Protocol, new Peer(1), Port: 6454, InterfaceIndex: 0);
        for (int count = 0; count < BatchSize; count++) handler(_packet, from, Clock.Now);
        return BatchSize;
    }

    public void Watch(UdpPort[] ports) => real.Watch(ports);

    public void Wake() => real.Wake();

    public void Release(UdpPort port) => real.Release(port);

    public void SetAlarm(TimeSpan delay) => real.SetAlarm(delay);

    public void Nap() => real.Nap();

    public void Dispose() => real.Dispose();
}
