using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Soak;

/// <summary>An sACN source that multicasts <see cref="Picture"/>s on the test network.</summary>
internal sealed class Desk : IDisposable
{
    public const int Fps = 44;
    public const int MainSync = 60_000;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1.0 / Fps);

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly byte[] _slots = new byte[Picture.Slots];
    private readonly (int Universe, SocketAddress Group)[] _universes;
    private readonly SacnWriter _writer;
    private readonly Role _role;
    private readonly SocketAddress _syncGroup;

    /// <param name="sync">0 for none.</param>
    public Desk(Role role, int priority, int first, int count, int sync = 0)
    {
        _role = role;
        _writer = new SacnWriter(Guid.NewGuid(), $"{role} desk", priority, sync);
        _syncGroup = GroupOf(sync);
        _universes = [.. Enumerable.Range(first, count).Select(universe => (universe, GroupOf(universe)))];
        _socket.MulticastLoopback = false;
        _socket.Bind(new IPEndPoint(TestNetwork.ConsoleAddress, 0));
        byte[] address = TestNetwork.ConsoleAddress.GetAddressBytes();
        _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, address);
    }

    public long Sent { get; private set; }

    /// <summary>The frame whose levels it last began to send.</summary>
    public int Frame { get; private set; }

    public static Desk MainConsole(int universes) => new(Role.Main, 100, 1, universes, MainSync);

    public static int MostFramesIn(TimeSpan length) => (int)(length / Interval) + 1;

    /// <summary>Calls <paramref name="tick"/> at the frame rate. After a stall it sends no burst to catch up.</summary>
    /// <param name="catchesUp">After a stall it runs up to a quarter faster, until it has made up the frames.</param>
    public static void Pace(TimeSpan length, Action tick, bool catchesUp = false)
    {
        TimeSpan onBeat = Clock.Now;
        TimeSpan due = onBeat;
        TimeSpan end = due + length;
        while (due < end)
        {
            TimeSpan wait = Times.Later(due - Clock.Now, TimeSpan.Zero);
            Hardware.Linux.Scheduling.Nap(wait);
            tick();
            onBeat += Interval;
            TimeSpan next = catchesUp ? Times.Later(onBeat, due + Interval / 1.25) : due + Interval;
            due = Times.Later(next, Clock.Now);
        }
    }

    /// <summary>As <see cref="Pace"/>, ahead of this program's other threads.</summary>
    public static void PaceInRealTime(TimeSpan length, Action tick, bool catchesUp = false)
    {
        if (!Libc.TrySetRealTime(true)) Verdicts.Note("the console was refused real-time priority");
        try
        {
            Pace(length, tick, catchesUp);
        }
        finally
        {
            Libc.TrySetRealTime(false);
        }
    }

    /// <summary>Sends synchronised frames in real time, and makes no garbage meanwhile.</summary>
    /// <returns>When each frame's sync packet was sent, by the clock that all processes share.</returns>
    public long[] Play(int firstFrame, TimeSpan length, Action? afterEach = null)
    {
        var syncTimes = new List<long>(MostFramesIn(length));
        void Tick()
        {
            SendLevels(firstFrame + syncTimes.Count);

            // Taken first, since the node may show the frame before the call returns.
            syncTimes.Add(Stopwatch.GetTimestamp());
            SendSync();
            afterEach?.Invoke();
        }

        // Or the node would have less than the full load whenever the machine's host takes the processor away.
        PaceInRealTime(length, Tick, catchesUp: true);
        return [.. syncTimes];
    }

    public void SendLevels(int frame, bool terminated = false, Action<int>? beforeEach = null)
    {
        Frame = frame;
        foreach (var (universe, group) in _universes)
        {
            beforeEach?.Invoke(universe);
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

    /// <summary>Sends frame 1 until every node shows it, has heard of the sync address and has joined it.</summary>
    public void WarmUp(params NodeProcess[] nodes)
    {
        TestNetwork.WaitUntil("every node shows the first frame and hears the sync packets", () =>
        {
            SendLevels(1);
            Thread.Sleep(100);
            bool joined = nodes.All(HasJoinedSync);
            SendSync();
            Thread.Sleep(100);
            return joined && nodes.All(node => node.Report().Showing == 1);
        });
    }

    public void Dispose() => _socket.Dispose();

    private static bool HasJoinedSync(NodeProcess node)
    {
        uint group = BitConverter.ToUInt32(SacnPacket.Group(MainSync).GetAddressBytes());
        string joined = File.ReadAllText($"/proc/{node.Id}/net/igmp");
        return joined.Contains($"{group:X8}", StringComparison.Ordinal);
    }

    private static SocketAddress GroupOf(int universe)
    {
        var group = new IPEndPoint(SacnPacket.Group(universe), Protocol.Sacn.Port());
        return group.Serialize();
    }

    private void Send(ReadOnlySpan<byte> packet, SocketAddress to)
    {
        _socket.SendTo(packet, SocketFlags.None, to);
        Sent++;
    }
}
