using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <param name="interfaceIndex">0 where the system does not say.</param>
internal delegate void PacketHandler(Protocol protocol, ReadOnlySpan<byte> packet, Peer from, int interfaceIndex, TimeSpan now);

/// <summary>Waits for packets and alarms. Any number of threads may wait; every other call needs the engine's gate.</summary>
internal interface IPoller : IDisposable
{
    /// <summary>What <see cref="Wait"/> gives for an alarm: the bits of every port, since their packets are older than it.</summary>
    const uint Everything = uint.MaxValue;

    /// <summary>The ports to watch from now on. Those that are left out are about to be closed.</summary>
    void Watch(UdpPort[] ports);

    /// <summary>The bits of the ports to read.</summary>
    uint Wait();

    /// <summary>Hands over the waiting packets, up to a limit, so that a flood cannot starve the outputs. Returns how many.</summary>
    int Read(UdpPort port, PacketHandler handler);

    /// <summary>The port was read, and may wake a thread again.</summary>
    void Release(UdpPort port);

    void SetAlarm(TimeSpan delay);

    /// <summary>Lets a few more packets gather, where the system can sleep so briefly. Needs no gate.</summary>
    void Nap();
}
