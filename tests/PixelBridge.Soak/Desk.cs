using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Soak;

/// <summary>An sACN source that multicasts <see cref="Picture"/>s on the lab's switch.</summary>
internal sealed class Desk : IDisposable
{
    public const int Fps = 44, MainSync = 60_000;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly byte[] _slots = new byte[Picture.Slots];
    private readonly (int Universe, SocketAddress Group)[] _universes;
    private readonly SacnWriter _writer;
    private readonly Role _role;
    private readonly SocketAddress _syncGroup;

    /// <param name="sync">0 for none.</param>
    public Desk(Role role, int priority, int first, int count, int sync = 0)
    {
        (_role, _writer, _syncGroup) = (role, new SacnWriter(Guid.NewGuid(), $"{role} desk", priority, sync), GroupOf(sync));
        _universes = [.. Enumerable.Range(first, count).Select(universe => (universe, GroupOf(universe)))];
        _socket.MulticastLoopback = false;
        _socket.Bind(new IPEndPoint(Lab.ConsoleAddress, 0));
        _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, Lab.ConsoleAddress.GetAddressBytes());
    }

    public long Sent { get; private set; }

    public static Desk MainConsole(int universes) => new(Role.Main, 100, 1, universes, MainSync);

    /// <summary>Calls <paramref name="tick"/> at the frame rate. After a stall it goes on from now, with no burst to catch up.</summary>
    public static void Pace(TimeSpan length, Action<TimeSpan> tick)
    {
        TimeSpan start = Clock.Now, interval = TimeSpan.FromSeconds(1.0 / Fps);
        for (TimeSpan due = TimeSpan.Zero; due < length; due = Times.Later(due + interval, Clock.Now - start))
        {
            Hardware.Linux.Scheduling.Nap(Times.Later(due - (Clock.Now - start), TimeSpan.Zero));
            tick(due);
        }
    }

    public void SendLevels(int frame, bool terminated = false)
    {
        foreach (var (universe, group) in _universes)
        {
            Picture.Paint(_slots, _role, universe, frame);
            Send(_writer.Levels(universe, _slots, terminated), group);
        }
    }

    public void SendSync() => Send(_writer.Sync(), _syncGroup);

    public void SendFrame(int frame)
    {
        SendLevels(frame);
        SendSync();
    }

    /// <summary>Sends frame 1 until every node shows it and has joined the sync address, which it does once it has heard of it.</summary>
    public void WarmUp(params NodeProcess[] nodes) => Lab.WaitUntil("every node shows the first frame and hears the sync packets", () =>
    {
        SendLevels(1);
        Thread.Sleep(100);
        bool joined = nodes.All(HasJoinedSync);
        SendSync();
        Thread.Sleep(100);
        return joined && nodes.All(node => node.Report().Showing == 1);
    });

    public void Dispose() => _socket.Dispose();

    private static bool HasJoinedSync(NodeProcess node) => File.ReadAllText($"/proc/{node.Id}/net/igmp")
        .Contains($"{BitConverter.ToUInt32(SacnPacket.Group(MainSync).GetAddressBytes()):X8}", StringComparison.Ordinal);

    private static SocketAddress GroupOf(int universe) => new IPEndPoint(SacnPacket.Group(universe), Protocol.Sacn.Port()).Serialize();

    private void Send(ReadOnlySpan<byte> packet, SocketAddress to)
    {
        _socket.SendTo(packet, SocketFlags.None, to);
        Sent++;
    }
}
