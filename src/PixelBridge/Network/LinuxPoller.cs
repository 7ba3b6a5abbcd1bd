using System.Runtime.Versioning;
using PixelBridge.Dmx;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Network;

[SupportedOSPlatform("linux")]
internal sealed class LinuxPoller : IPoller
{
    private static readonly TimeSpan NapTime = TimeSpan.FromMicroseconds(200);

    private readonly EventWait _events = new();
    private readonly DatagramBatch _batch = new();
    private UdpPort[] _watched = [];

    public int BatchSize => DatagramBatch.Capacity;

    public void Watch(UdpPort[] ports)
    {
        foreach (UdpPort port in ports)
        {
            if (Array.IndexOf(_watched, port) < 0) _events.Watch(port.Socket.SafeHandle, port.Bit, again: false);
        }
        _watched = ports;
    }

    public uint Wait()
    {
        uint ready = _events.Wait();
        return (ready & EventWait.Alarm) != 0 ? IPoller.Everything : ready;
    }

    public void Wake() => _events.Wake();

    public int Read(UdpPort port, PacketHandler handler)
    {
        int count = _batch.Read(port.Socket.SafeHandle);
        TimeSpan now = Clock.Now;
        for (int index = 0; index < count; index++)
        {
            var from = new Origin(
                port.Protocol,
                Peer.Of(_batch.Sender(index)),
                _batch.SenderPort(index),
                _batch.InterfaceIndex(index),
                _batch.IsToIPv4Group(index));
            handler(_batch.Payload(index), from, now);
        }
        return count;
    }

    public void Release(UdpPort port) => _events.Watch(port.Socket.SafeHandle, port.Bit, again: true);

    public void SetAlarm(TimeSpan delay) => _events.SetAlarm(delay);

    public void Nap() => Scheduling.Nap(NapTime);

    public void Dispose() => _events.Dispose();
}
