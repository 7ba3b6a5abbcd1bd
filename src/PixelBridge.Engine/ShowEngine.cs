using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Layers;

namespace PixelBridge.Engine;

/// <summary>
/// The show from packet to rendered frame. It is given the time, touches no socket or device, and allocates nothing.
/// It and all that it holds are live state: one show thread at a time may use them, and no other thread.
/// </summary>
internal sealed class ShowEngine
{
    // An Art-Net desk may repeat a still look only every four seconds.
    private static readonly TimeSpan ArtNetWait = TimeSpan.FromSeconds(4.5);

    private TimeSpan _opensAt;
    private TimeSpan _allHeardAt;
    private TimeSpan _readUntil;
    private Flashing _flashing = Flashing.None;
    private long _packetsSinceSync;
    private long _packetsInSyncedFrame;

    public Receiver Receiver { get; } = new();

    public Player Player { get; } = new();

    public Recorder Recorder { get; } = new();

    /// <summary>Null until the first is installed.</summary>
    public RunningPlan? Running { get; private set; }

    public TestPattern? Pattern { get; private set; }

    /// <summary>Nothing needs doing before this, unless a packet comes.</summary>
    public TimeSpan Deadline
    {
        get
        {
            TimeSpan next = Times.Earlier(Receiver.Deadline, Pattern?.EndsAt ?? Times.Never);
            next = Times.Earlier(next, Times.Earlier(Player.Deadline, Recorder.Deadline));
            foreach (DeviceOutputs device in Devices) next = Times.Earlier(next, device.Deadline);
            return next;
        }
    }

    /// <summary>About how many more packets come before any frame can be whole; 0 if none is under way.</summary>
    public long Missing
    {
        get
        {
            long fewest = _packetsSinceSync > 0 ? Math.Max(0, _packetsInSyncedFrame - _packetsSinceSync) : 0;
            foreach (DeviceOutputs device in Devices)
            {
                int missing = device.Assembler.Missing;
                if (missing > 0 && (fewest == 0 || missing < fewest)) fewest = missing;
            }
            return fewest;
        }
    }

    private DeviceOutputs[] Devices => Running?.Devices ?? [];

    /// <param name="listens">False if nothing is received, so that there is nothing to wait for.</param>
    public void Install(RunningPlan next, TimeSpan now, bool listens = true)
    {
        // At start, and when the input changes, strips keep what they have until every console can have been heard.
        InputSettings input = next.Plan.Input;
        bool waits = listens && (Running is null || input.HearsMoreThan(Running.Plan.Input));
        TimeSpan firstFrame = waits ? now + Universe.SamplingPeriod : _opensAt;
        if (waits && (Running is not null || input.Takes(Protocol.Sacn))) _opensAt = firstFrame;

        // on_start waits longer, and for universes that are new to the patch too.
        if (waits || HasNewUniverses(next)) _allHeardAt = listens ? AllHeardAt(input, now, firstFrame) : Times.Never;

        Receiver.Listen(next.Table, now);
        foreach (Strip strip in next.Strips)
        {
            strip.WaitForConsole(_allHeardAt);
            if (Running?.StripOn(strip.Plan.Gpio) is { } old) strip.TakeOver(old);
        }
        Player.Install(next, now);
        foreach (DeviceOutputs device in next.Devices) device.Begin(Running?.DeviceOf(device.State), firstFrame, now);
        Running = next;
        Assemble(Effect.Burst, now);
        ShowPattern(Pattern, now);
        Identify(_flashing, now);
    }

    /// <summary>There is no network before this, so <c>on_start</c> counts its wait from then.</summary>
    public void AwaitNetwork(TimeSpan until)
    {
        if (Running is null) return;
        _allHeardAt = Times.Later(_allHeardAt, AllHeardAt(Running.Plan.Input, until, until + Universe.SamplingPeriod));
        foreach (Strip strip in Running.Strips) strip.WaitForConsole(_allHeardAt);
    }

    /// <summary>Null gives the strips back to the console.</summary>
    public void ShowPattern(TestPattern? pattern, TimeSpan now)
    {
        Pattern = pattern;
        foreach (Strip strip in Running?.Strips ?? [])
        {
            TestPattern? own = pattern?.IsFor(strip.Plan) == true ? pattern : null;
            if (own == strip.Pattern) continue;
            strip.ShowPattern(own, now);
            if (now >= _opensAt) strip.Device.StopWaiting(now);
        }
    }

    public void Identify(Flashing flashing, TimeSpan now)
    {
        _flashing = flashing;
        foreach (Strip strip in Running?.Strips ?? []) strip.Identify(flashing, now);
    }

    public Effect Receive(Protocol protocol, ReadOnlySpan<byte> packet, Peer from, TimeSpan now)
    {
        Effect effect = Receiver.Receive(protocol, packet, from, now);
        _packetsSinceSync++;
        if (effect == Effect.Latch)
        {
            _packetsInSyncedFrame = _packetsSinceSync;
            _packetsSinceSync = 0;
        }
        Assemble(effect, now);
        return effect;
    }

    /// <summary>Applies whichever time-outs have passed.</summary>
    /// <param name="hasBacklog">Packets are waiting to be read, so a source that seems silent may not be.</param>
    /// <param name="readUntil">Later packets may be unread, so frames wait as if it were then. Null for now.</param>
    public void Advance(TimeSpan now, bool hasBacklog = false, TimeSpan? readUntil = null)
    {
        _readUntil = readUntil ?? now;
        if (!hasBacklog) Assemble(Receiver.Expire(now), now);
        if (now >= Pattern?.EndsAt) ShowPattern(null, now);
        foreach (DeviceOutputs device in Devices) device.Advance(now, _readUntil);
        Player.Advance(now);
        if (Recorder.Deadline != Times.Never) Recorder.Advance(Running?.Strips ?? [], isMidFrame: Missing > 0, now);
    }

    /// <summary>Renders a device that is due. The caller sends its wires, and then calls its <c>Finish</c>.</summary>
    public DeviceOutputs? RenderNext(TimeSpan now)
    {
        DeviceOutputs? due = null;
        foreach (DeviceOutputs device in Devices)
        {
            if (device.DueAt > now) continue;
            if (due is null || device.State.StartedAt < due.State.StartedAt) due = device;
        }
        due?.Render(now);
        return due;
    }

    private static TimeSpan AllHeardAt(InputSettings input, TimeSpan listensFrom, TimeSpan sampledAt) =>
        input.Takes(Protocol.ArtNet) ? listensFrom + ArtNetWait : sampledAt;

    private bool HasNewUniverses(RunningPlan next)
    {
        foreach (int number in next.Table.Numbers)
        {
            if (Running?.Table.Find(number) is null) return true;
        }
        return false;
    }

    private void Assemble(Effect effect, TimeSpan now)
    {
        if (effect is not (Effect.Burst or Effect.Latch) || Running is null) return;
        bool latched = effect == Effect.Latch;
        bool isOpen = now >= _opensAt;
        foreach (LevelFeed feed in Receiver.Changed)
        {
            if (feed is Universe heard) Player.Hear(heard, now);
            if (feed is not Universe universe) NoteDdp(latched, isOpen, now);
            else if (isOpen) NoteUniverse(universe, Running.RoutesOf(universe), latched, now);
        }
        foreach (DeviceOutputs device in Devices) device.Advance(now, _readUntil, latched);
    }

    private void NoteUniverse(Universe universe, ReadOnlySpan<UniverseRoute> routes, bool latched, TimeSpan now)
    {
        bool isLive = universe.State == FeedState.Live;
        foreach (var (device, index) in routes)
        {
            if (latched) device.Assembler.Latch(index, now);
            else if (Receiver.Sender is not { } sender) device.Assembler.TimeOut(index, changesHands: isLive, now);
            else if (device.Assembler.Arrive(index, sender, now)) device.State.Torn++;
        }
    }

    private void NoteDdp(bool pushed, bool isOpen, TimeSpan now)
    {
        foreach (DeviceOutputs device in Devices)
        {
            device.Frame.Ddp.NoteShown();
            if (isOpen) device.Assembler.ArriveDdp(pushed, now);
        }
    }
}
