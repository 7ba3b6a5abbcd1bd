using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Linux;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Show;

namespace PixelBridge.Running;

/// <summary>
/// The show's threads. They are all alike: whichever wakes reads the packets, and if that completes a frame it sends the frame itself,
/// which saves waking a second thread. There is one more of them than there are devices, so one is always free to receive.
/// </summary>
internal sealed class Pump : IDisposable
{
    // With this many universes of a frame still to come, one wake-up for a handful is cheaper than one each.
    private const int ManyMissing = 12;
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1), StallLimit = TimeSpan.FromSeconds(5);

    private readonly Engine _engine;
    private readonly IPoller _poller;
    private readonly Networks _networks;
    private readonly ILogger _log;
    private readonly PacketHandler _onPacket;
    private readonly List<Thread> _threads = [];
    private TimeSpan _alarm = TimeSpan.MaxValue, _lastTurn = Clock.Now;
    private int _revision;
    private bool _stopping, _wantsRealTime;

    public Pump(Engine engine, IPoller poller, Networks networks, ILogger log)
    {
        (_engine, _poller, _networks, _log) = (engine, poller, networks, log);
        _onPacket = OnPacket;
    }

    public UdpPort[] Ports { get; private set; } = [];

    public PollQueue Polls { get; } = new(new Random());

    /// <summary>Set when there is work for the housekeeper: a poll to answer, or a change of sources.</summary>
    public AutoResetEvent Chores { get; } = new(false);

    /// <summary>The loop turns and no device has hung.</summary>
    public bool IsAlive(TimeSpan now) =>
        now - _lastTurn < StallLimit &&
            _engine.Stage?.Lanes.Any(lane => lane.Device.IsBusy && now - lane.Device.StartedAt > StallLimit) != true;

    /// <summary>Changes the engine under its gate, and has the threads look at it again.</summary>
    public void Change(Action<TimeSpan> change)
    {
        lock (_engine.Gate)
        {
            change(Clock.Now);
            Ring(TimeSpan.Zero);
        }
    }

    /// <summary>Receives on these, and closes the others that it had.</summary>
    public void UsePorts(UdpPort[] ports) => Change(_ =>
    {
        _poller.Watch(ports);
        foreach (UdpPort unused in Ports.Except(ports)) unused.Dispose();
        Ports = ports;
    });

    /// <param name="realTime">Not for virtual strips, whose model could take a whole core from the rest of the machine.</param>
    public void Staff(int devices, bool realTime)
    {
        _wantsRealTime = realTime;
        while (_threads.Count <= devices)
        {
            _threads.Add(new Thread(Work, 256 * 1024) { Name = "show", IsBackground = true });
            _threads[^1].Start();
        }
    }

    /// <summary>Frames in flight are finished first.</summary>
    public void Dispose()
    {
        Change(_ => _stopping = true);
        if (!_threads.All(thread => thread.Join(StallLimit))) return;
        foreach (UdpPort port in Ports) port.Dispose();
        _poller.Dispose();
    }

    private void Work()
    {
        if (_wantsRealTime && OperatingSystem.IsLinux()) Scheduling.TryRealTime();
        (Lane? lane, string? fault, bool napping, uint ready) = (null, null, false, 0);
        while (true)
        {
            lock (_engine.Gate)
            {
                lane?.Finish(Clock.Now, fault);
                if (_stopping)
                {
                    Ring(TimeSpan.Zero);
                    return;
                }
                lane = Turn(ready, out napping);
            }

            if (lane is not null) (fault, ready) = (Send(lane), 0);
            else if (napping) _poller.Nap();
            else ready = _poller.Wait();
        }
    }

    private Lane? Turn(uint ready, out bool napping)
    {
        // A time-out is judged only after the packets that came before it.
        if (ready == IPoller.Everything && Clock.Now >= _alarm) _alarm = TimeSpan.MaxValue;
        uint toRead = Clock.Now >= _alarm ? IPoller.Everything : ready;
        int packets = 0;
        foreach (UdpPort port in Ports) packets += (toRead & port.Bit) != 0 ? _poller.Read(port, _onPacket) : 0;

        TimeSpan now = _lastTurn = Clock.Now;
        _engine.Advance(now);
        Lane? lane = _engine.Take(now);
        napping = lane is null && packets > 0 && _engine.Missing >= ManyMissing;
        foreach (UdpPort port in Ports)
        {
            if (!napping && (ready & port.Bit) != 0) _poller.Release(port);
        }

        // Setting the alarm is a system call, so one that would ring early is left alone unless it is about to.
        TimeSpan due = Clock.Earlier(_engine.Deadline, now + Heartbeat);
        if (due < _alarm || (_alarm < now + 2 * Burst.Quiet && due > _alarm + 2 * Burst.Quiet)) Ring(due, now);
        if (_revision != _engine.Receiver.Revision) Chores.Set();
        _revision = _engine.Receiver.Revision;
        return lane;
    }

    private void Ring(TimeSpan at, TimeSpan now = default)
    {
        _alarm = at;
        _poller.SetAlarm(at - now);
    }

    private void OnPacket(Protocol protocol, ReadOnlySpan<byte> packet, Peer from, int interfaceIndex, TimeSpan now)
    {
        if (!_networks.Admits(interfaceIndex)) return;
        if (_networks.HasJustComeUp(interfaceIndex)) _engine.Receiver.Resample(now);
        if (_engine.Receive(protocol, packet, from, now) == Effect.Poll && Polls.Add(from, interfaceIndex, _engine.Receiver.Asked, now))
            Chores.Set();
    }

    private string? Send(Lane lane)
    {
        Device device = lane.Device;
        try
        {
            if (device.Fault is not null) device.Driver.Configure(lane.Plan.Device);
            device.Driver.Send(lane.Wires);
            if (device.Fault is not null) _log.Information($"{Phrases.Outputs(lane.Plan.Outputs)}: working again.");
            return null;
        }
        catch (DeviceException e)
        {
            if (device.Fault is null) _log.Error($"{Phrases.Outputs(lane.Plan.Outputs)}: {e.Message} It is retried, and other devices go on.");
            return e.Message;
        }
    }
}
