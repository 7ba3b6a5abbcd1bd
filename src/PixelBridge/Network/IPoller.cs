namespace PixelBridge.Network;

internal delegate void PacketHandler(ReadOnlySpan<byte> packet, in Origin from, TimeSpan now);

/// <summary>
/// Waits for packets and alarms. Any thread may wait, wake or nap; every other call needs the show's lock.
/// </summary>
internal interface IPoller : IDisposable
{
    /// <summary>What <see cref="Wait"/> gives for an alarm: every port, since their packets are older.</summary>
    const uint Everything = uint.MaxValue;

    int BatchSize { get; }

    /// <summary>The ports to watch from now on. Those that are left out are about to be closed.</summary>
    void Watch(UdpPort[] ports);

    /// <summary>The bits of the ports to read.</summary>
    uint Wait();

    /// <summary>Ends one thread's <see cref="Wait"/>, or the next if none waits.</summary>
    void Wake();

    /// <summary>Hands over up to <see cref="BatchSize"/> waiting packets, and returns how many.</summary>
    int Read(UdpPort port, PacketHandler handler);

    /// <summary>The port was read, and may wake a thread again.</summary>
    void Release(UdpPort port);

    void SetAlarm(TimeSpan delay);

    /// <summary>Lets a few more packets gather, where the system can sleep so briefly.</summary>
    void Nap();
}
