using System.Runtime.Versioning;
using PixelBridge.Dmx;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Network;

[SupportedOSPlatform("linux")]
internal sealed class LinuxPoller : IPoller
{
    private const int MostBatches = 64;
    private static readonly TimeSpan NapTime = TimeSpan.FromMicroseconds(200);

    private readonly EventWait _events = new();
    private readonly DatagramBatch _batch = new();
    private UdpPort[] _watched = [];

    public void Watch(UdpPort[] ports)
    {
        foreach (UdpPort port in ports.Except(_watched)) _events.Watch(port.Socket.SafeHandle, port.Bit, again: false);
        _watched = ports;
    }

    public uint Wait() => _events.Wait() is var ready && (ready & EventWait.Alarm) != 0 ? IPoller.Everything : ready;

    public int Read(UdpPort port, PacketHandler handler)
    {
        int total = 0;
        for (int batches = 0; batches < MostBatches && total == batches * DatagramBatch.Capacity; batches++)
        {
            int count = _batch.Read(port.Socket.SafeHandle);
            TimeSpan now = Clock.Now;
            for (int index = 0; index < count; index++)
                handler(port.Protocol, _batch.Payload(index), Peer.Of(_batch.Sender(index)), _batch.InterfaceIndex(index), now);
            total += count;
        }
        return total;
    }

    public void Release(UdpPort port) => _events.Watch(port.Socket.SafeHandle, port.Bit, again: true);

    public void SetAlarm(TimeSpan delay) => _events.SetAlarm(delay);

    public void Nap() => Scheduling.Nap(NapTime);

    public void Dispose() => _events.Dispose();
}
