using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Network;

namespace PixelBridge.Running;

/// <summary>The work that may allocate, block or log, and so is kept off the show's threads: polls, groups and the source log.</summary>
internal sealed class Housekeeper(Node node, ILogger log)
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1), NetworksEvery = TimeSpan.FromSeconds(2);

    // Long enough for the rest of a console's universes to follow the first, so that they make one line in the log.
    private static readonly TimeSpan Settle = TimeSpan.FromMilliseconds(100);

    private readonly SourceLog _sources = new(log);
    private readonly PollResponder _responder = new();
    private TimeSpan _nextTick, _nextNetworks, _nextPoll = TimeSpan.MaxValue;
    private int _revision;

    /// <summary>Raised once a second, on the housekeeper's thread.</summary>
    public event Action<TimeSpan>? Ticked;

    /// <summary>As of the last change of sources.</summary>
    public int SourceCount { get; private set; }

    /// <summary>Runs until <paramref name="stopping"/>.</summary>
    public void Run(CancellationToken stopping)
    {
        WaitHandle[] handles = [stopping.WaitHandle, node.Pump.Chores];
        while (true)
        {
            TimeSpan wait = Clock.Later(Clock.Earlier(_nextTick, _nextPoll) - Clock.Now, TimeSpan.Zero);
            int woken = WaitHandle.WaitAny(handles, (int)Math.Ceiling(wait.TotalMilliseconds));
            if (woken == 0 || (woken == 1 && stopping.WaitHandle.WaitOne(Settle))) return;

            TimeSpan now = Clock.Now;
            if (woken == 1 || now >= _nextPoll) AnswerPolls(now);
            if (_revision != node.Engine.Receiver.Revision) FollowSources(now);
            if (now >= _nextNetworks)
            {
                node.RefreshNetworks();
                _nextNetworks = now + NetworksEvery;
            }
            if (now < _nextTick) continue;
            _nextTick = now + Tick;
            Ticked?.Invoke(now);
        }
    }

    private void FollowSources(TimeSpan now)
    {
        Receiver receiver = node.Engine.Receiver;
        _revision = receiver.Revision;
        var senders = Sender.All(receiver.Table);

        // The list was read without the gate. If sources changed meanwhile it may lack one, so it is read again, unless they never rest.
        for (int again = 0; again < 2 && _revision != receiver.Revision; again++)
            (_revision, senders) = (receiver.Revision, Sender.All(receiver.Table));
        _sources.Update(senders, receiver.Table, receiver.Ddp, now);
        SourceCount = senders.Count + (receiver.Ddp.State == Dmx.Merging.FeedState.Live ? 1 : 0);

        // Winners first, since only so many groups are joined.
        int[] addresses =
            [.. senders.Values.OrderByDescending(sender => sender.Winning.Count).SelectMany(sender => sender.SyncAddresses).Distinct()];
        if (!addresses.SequenceEqual(node.SyncAddresses)) (node.SyncAddresses, _nextNetworks) = (addresses, now);
    }

    private void AnswerPolls(TimeSpan now)
    {
        while (true)
        {
            Poll? due;
            lock (node.Engine.Gate) (due, _nextPoll) = (node.Pump.Polls.TakeDue(now), node.Pump.Polls.Deadline);
            if (due is not { } poll) return;
            if (Array.Find(node.Pump.Ports, port => port.Protocol == Protocol.ArtNet) is { } port)
                _responder.Answer(poll, port.Socket, node.Networks.InUse, node.Stage.Table, node.Name, node.WebAddress is not null);
        }
    }
}
