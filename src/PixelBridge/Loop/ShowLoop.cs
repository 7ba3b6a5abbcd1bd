using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Engine;
using PixelBridge.Engine.Frames;
using PixelBridge.Network;

namespace PixelBridge.Loop;

internal enum RealTimeState { Off, On, Refused }

/// <summary>
/// The show's threads. They are all alike: whichever wakes reads the packets, and if that completes a frame it sends
/// the frame itself, which saves waking a second thread. There is one more of them than there are devices, so one is
/// always free to receive. No other thread takes their lock: the rest of the program sends them messages.
/// </summary>
internal sealed class ShowLoop : IDisposable
{
    /// <summary>A transfer, or the wait for a show thread, that takes longer than this has hung.</summary>
    public static readonly TimeSpan StallLimit = TimeSpan.FromSeconds(5);

    // With this many universes of a frame still to come, one wake-up for a handful is cheaper than one each.
    private const int ManyMissing = 12;
    private static readonly TimeSpan LongestSleep = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly ShowEngine _engine = new();
    private readonly IPoller _poller;
    private readonly Mailbox _mailbox;
    private readonly PacketIntake _intake;
    private volatile ShowThread[] _threads = [];
    private volatile Signal[] _subscribers = [];
    private volatile RealTimeState _realTime;
    private volatile bool _stopping;
    private Device[] _devices = [];
    private TimeSpan _alarm = Times.Never;
    private int _revision;

    public ShowLoop(IPoller poller, Interfaces interfaces)
    {
        _poller = poller;
        _mailbox = new Mailbox(poller, StallLimit);
        _intake = new PacketIntake(_engine, poller, interfaces, Questions);
        EnsureThreads(devices: 0);
    }

    public Questions Questions { get; } = new();

    public RealTimeState RealTime => _realTime;

    /// <summary>Only to build a <see cref="RunningPlan"/> around. It is live state.</summary>
    public DdpBuffer Ddp => _engine.Receiver.Ddp;

    /// <inheritdoc cref="Mailbox.Send"/>
    public void Send(ShowMessage message) => _mailbox.Send(message);

    /// <summary>A signal for whenever sources, shows or a device's health change. Call it before the start.</summary>
    public Signal Subscribe()
    {
        _subscribers = [.. _subscribers, new Signal()];
        return _subscribers[^1];
    }

    /// <summary>Swaps in a plan, and lets all its devices send. One thread at a time may call it.</summary>
    /// <param name="listens">False if nothing is received.</param>
    public void Install(RunningPlan plan, Device[] devices, bool listens)
    {
        EnsureThreads(devices.Length);
        SetRealTime(devices.Any(device => !device.IsVirtual));
        Send((engine, now) =>
        {
            engine.Install(plan, now, listens);
            _devices = devices;
            foreach (Device device in devices) device.State.IsPaused = false;
        });
    }

    /// <summary>Receives on these from now on. The caller then closes the others.</summary>
    public void UsePorts(UdpPort[] ports) => Send((_, _) => _intake.UsePorts(ports));

    /// <summary>A poll whose reply is due, if there is one, and when the next is.</summary>
    public (Poll? Due, TimeSpan Next) TakePoll()
    {
        Poll? due = null;
        TimeSpan next = Times.Never;
        Send((_, now) =>
        {
            due = Questions.Polls.TakeDue(now);
            next = Questions.Polls.Deadline;
        });
        return (due, next);
    }

    /// <summary>A thread that has hung in a driver is left there. It touches nothing if it ever comes back.</summary>
    public void Dispose()
    {
        if (_stopping) return;
        _stopping = true;
        _poller.Wake();
        if (!_threads.All(thread => thread.Join(LongestSleep))) return;
        _mailbox.Dispose();
        Questions.Dispose();
        foreach (Signal signal in _subscribers) signal.Dispose();
    }

    private void EnsureThreads(int devices)
    {
        while (_threads.Length <= devices)
        {
            var thread = new ShowThread(Run);
            _threads = [.. _threads, thread];
            thread.Start();
        }
    }

    private void SetRealTime(bool wanted)
    {
        bool granted = true;
        foreach (ShowThread thread in _threads) granted &= thread.TrySetRealTime(wanted);
        if (!wanted || !OperatingSystem.IsLinux()) _realTime = RealTimeState.Off;
        else _realTime = granted ? RealTimeState.On : RealTimeState.Refused;
    }

    private void Run(ShowThread self)
    {
        uint ready = 0;
        while (!_stopping)
        {
            Transfer? transfer;
            bool naps;
            lock (_gate) transfer = Step(ready, out naps);

            if (transfer is not null)
            {
                self.Send(transfer.Value);
                ready = 0;
            }
            else if (naps)
            {
                _poller.Nap();
            }
            else
            {
                ready = _poller.Wait();
            }
        }

        // Each thread passes the stop on to the next.
        _poller.Wake();
    }

    /// <param name="ready">The bits of the ports that woke this thread, and that wake no other meanwhile.</param>
    /// <param name="naps">Much of a frame is still to come, so it keeps those ports and soon reads again.</param>
    private Transfer? Step(uint ready, out bool naps)
    {
        bool hasNews = false;
        foreach (ShowThread thread in _threads) hasNews |= thread.Collect();

        // A time-out is judged only after the packets that came before it.
        TimeSpan start = Clock.Now;
        bool hasRung = start >= _alarm;
        if (hasRung && ready == IPoller.Everything) _alarm = Times.Never;
        int packets = _intake.Read(hasRung ? IPoller.Everything : ready, start);

        TimeSpan now = Clock.Now;
        _engine.Advance(now, hasBacklog: _intake.IsCatchingUp(now), _intake.ReadUntil);
        DeviceOutputs? due = _engine.RenderNext(now);

        // A frame goes first, and leaves the mail to another thread.
        if (due is null) _mailbox.Deliver(_engine, now);
        else if (_mailbox.HasMail) _poller.Wake();

        naps = due is null && packets > 0 && !_intake.HasBacklog && _engine.Missing >= ManyMissing;
        if (!naps) _intake.Release(ready);
        SetAlarm(now);
        Announce(hasNews);
        return due is null ? null : new Transfer(due, _devices[due.Index], Reopens: due.State.IsFailing);
    }

    // Setting the alarm is a system call, so one that would ring early is left alone unless it is about to.
    private void SetAlarm(TimeSpan now)
    {
        TimeSpan due = Times.Earlier(_engine.Deadline, now + LongestSleep);
        TimeSpan soon = 2 * SenderPace.ShortestWait;
        bool ringsForNothing = _alarm < now + soon && due > _alarm + soon;
        if (due >= _alarm && !ringsForNothing) return;
        _alarm = due;
        _poller.SetAlarm(due - Clock.Now);
    }

    private void Announce(bool hasNews)
    {
        int revision = _engine.Receiver.Revision + _engine.Player.Revision;
        if (!hasNews && _revision == revision) return;
        _revision = revision;
        foreach (Signal signal in _subscribers) signal.Set();
    }
}
