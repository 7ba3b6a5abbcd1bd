using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Frames;
using PixelBridge.Engine.Layers;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine;

/// <summary>
/// The strips of one device, and when their next frame is due. A frame is copied the moment it is whole, and rendered
/// when the device is free, so a slow strip gets the newest whole frame and pays for no other.
/// </summary>
internal sealed class DeviceOutputs
{
    private static readonly TimeSpan IdleRefresh = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan FastestRefresh = TimeSpan.FromSeconds(1 / LanePlan.FastestRefresh);

    // The rest of one frame and all of the next, from a sender as slow as xLights' 20 a second.
    private static readonly TimeSpan NextDdpFrame = TimeSpan.FromMilliseconds(100);

    private readonly double? _maxFps;
    private readonly PowerSupply[] _supplies;
    private readonly bool _hasNewDdpBytes;
    private bool _hasFrame;
    private TimeSpan _firstFrameAt = Times.Never;
    private TimeSpan _sendAt;
    private TimeSpan _strobeEdge = Times.Never;
    private TimeSpan _keptFreeUntil;
    private TimeSpan? _unsentSince;

    /// <param name="index">Its place among the plan's devices.</param>
    /// <param name="previous">The same device before a reload. Only what never changes is read of it.</param>
    public DeviceOutputs(int index, LanePlan plan, DeviceState state, RunningPlan running, DeviceOutputs? previous)
    {
        Index = index;
        Plan = plan;
        State = state;
        _maxFps = plan.MaxFps;
        FrameTime = TimeSpan.FromSeconds(1 / plan.Fps);
        IEnumerable<int> numbers = plan.Outputs.SelectMany(output => output.Universes).Distinct().Order();
        Universes = [.. numbers.Select(number => running.Table.Find(number)!)];
        bool isAlike = previous is not null && previous.Universes.SequenceEqual(Universes);
        Assembler = isAlike ? previous!.Assembler : new FrameAssembler(Universes.Length);

        DdpMap ddpMap = running.Table.DdpMap;
        IEnumerable<DdpRun> ddpBytes = plan.Outputs.SelectMany(running.DdpSegmentsOf).SelectMany(each => each.Bytes);
        ByteRange ddpSpan = ddpBytes.Select(ddpMap.ChannelsOf).Aggregate((all, next) => all.With(next));
        Frame = new HeldFrame(Universes, running.Ddp, ddpMap, ddpSpan, previous?.Frame);
        _hasNewDdpBytes = previous is not null && !ddpBytes.All(previous.Frame.DdpMap.Has);
        Strips = [.. plan.Outputs.Select(MakeStrip)];
        Wires = [.. Strips.Select(strip => strip.Wire)];
        _supplies = [.. Strips.Select(strip => strip.Supply).OfType<PowerSupply>().Distinct()];

        Strip MakeStrip(OutputPlan output)
        {
            var console = new ConsoleLayer(output, running.Table, Frame, running.DdpSegmentsOf(output));
            return new Strip(this, output, console, running.SupplyOf(output));
        }
    }

    public int Index { get; }

    public LanePlan Plan { get; }

    public DeviceState State { get; }

    /// <summary>The least time from one frame to the next.</summary>
    public TimeSpan FrameTime { get; }

    public Strip[] Strips { get; }

    public byte[][] Wires { get; }

    /// <summary>In ascending order.</summary>
    public Universe[] Universes { get; }

    public FrameAssembler Assembler { get; }

    public HeldFrame Frame { get; }

    /// <summary>The strips keep what they show until then, since what they are to show is on its way.</summary>
    public TimeSpan HeldUntil { get; set; }

    /// <summary>When the device should next start a frame.</summary>
    public TimeSpan DueAt
    {
        get
        {
            if (!_hasFrame || State.IsBusy || State.IsPaused) return Times.Never;
            if (State.IsFailing) return State.NotBefore;
            TimeSpan freeAt = Times.Later(State.NotBefore, _keptFreeUntil);
            return Times.Later(freeAt, Times.Later(HeldUntil, _sendAt));
        }
    }

    /// <summary>When it next needs <see cref="Advance"/> or a thread to send.</summary>
    public TimeSpan Deadline => Times.Earlier(DueAt, Times.Earlier(_firstFrameAt, Assembler.Deadline));

    /// <summary>Sends again as soon as it can, though nothing new was received.</summary>
    public void Refresh() => _sendAt = Times.AtOnce;

    /// <summary>Call when its plan is installed. Until its first frame the strips keep what they show.</summary>
    /// <param name="previous">The same device before the reload.</param>
    /// <param name="waitsUntil">When every console can have been heard. Only a whole frame goes out sooner.</param>
    public void Begin(DeviceOutputs? previous, TimeSpan waitsUntil, TimeSpan now)
    {
        // A new assembler does not know which universes were still waiting, so all are copied.
        bool isNew = previous is not null && previous.Assembler != Assembler;
        if (isNew) Assembler.TakeOver(previous!.Assembler);
        Frame.UpdateAll(onlyNew: !isNew);
        foreach (Strip strip in Strips) strip.NoteFrame(now);
        bool awaitsDdp = _hasNewDdpBytes && Frame.Ddp.State == FeedState.Live;
        if (awaitsDdp) HeldUntil = Times.Later(HeldUntil, now + NextDdpFrame);
        _hasFrame = waitsUntil <= now;
        _firstFrameAt = _hasFrame ? Times.Never : waitsUntil;
        if (!isNew || !_hasFrame || !Frame.IsFull) return;

        // That copy may be of two frames.
        _hasFrame = false;
        Assembler.TakeAllBetweenFrames(now);
    }

    /// <summary>Does not wait for the first frame any longer.</summary>
    public void StopWaiting(TimeSpan now)
    {
        if (!_hasFrame) _firstFrameAt = now;
    }

    /// <summary>Takes a frame, if one is whole or has waited long enough.</summary>
    /// <param name="readUntil">No packet that came before this is still unread.</param>
    /// <param name="latched">A sync packet or a push says that the frame is whole.</param>
    public void Advance(TimeSpan now, TimeSpan readUntil, bool latched = false)
    {
        KeepFreeForStrobe(now);
        bool isTaken = Assembler.TakeDue(Frame, readUntil);
        bool isOverdue = now >= _firstFrameAt;
        if (isOverdue) Frame.UpdateAll(onlyNew: false);
        if (!isTaken && !isOverdue) return;

        foreach (Strip strip in Strips) strip.NoteFrame(now);
        if (!_hasFrame && !isOverdue && !latched && !Frame.IsFull) return;
        if (_unsentSince is not null) State.Skipped++;
        _unsentSince = isOverdue ? null : Assembler.LastArrival;
        _hasFrame = true;
        _firstFrameAt = Times.Never;
        Refresh();
    }

    /// <summary>Fills <see cref="Wires"/>. The caller sends them and then calls <see cref="Finish"/>.</summary>
    public void Render(TimeSpan now)
    {
        foreach (PowerSupply supply in _supplies) supply.ShadeOthers(this, now);
        foreach (Strip strip in Strips) strip.Shade(now);
        foreach (Strip strip in Strips) strip.Load.SendingMilliamps = strip.Supply?.KeptBy(strip) ?? 0;
        foreach (Strip strip in Strips) strip.Write(now);

        _sendAt = now + IdleRefresh;
        _strobeEdge = Times.Never;
        foreach (Strip strip in Strips)
        {
            _strobeEdge = Times.Earlier(_strobeEdge, strip.NextStrobeEdge);
            _sendAt = Times.Earlier(_sendAt, strip.NextChange);
            if (strip.IsMoving) _sendAt = Times.Earlier(_sendAt, now + FastestRefresh);
        }

        if (_unsentSince is { } received && !State.IsFailing) State.Delays.Add(now - received);
        _unsentSince = null;
        State.Start(_maxFps, now);
    }

    /// <param name="fault">Null if the frame was sent.</param>
    public void Finish(TimeSpan now, string? fault)
    {
        foreach (Strip strip in Strips) strip.Load.FinishFrame(failed: fault is not null);
        if (fault is not null)
        {
            State.Fail(fault, now);
            return;
        }
        State.Succeed(Plan.Device, now);
        foreach (PowerSupply supply in _supplies) supply.Rebalance(this);
    }

    // A frame that was still on the wire when a strobe should open or close would make its flashes uneven.
    private void KeepFreeForStrobe(TimeSpan now)
    {
        if (now + FrameTime > _strobeEdge) _keptFreeUntil = _strobeEdge;
    }
}
