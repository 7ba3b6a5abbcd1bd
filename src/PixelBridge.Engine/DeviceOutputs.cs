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
    private static readonly TimeSpan FastestRefresh = TimeSpan.FromSeconds(1 / 400.0);

    private readonly double? _maxFps;
    private readonly PowerSupply[] _supplies;
    private bool _hasFrame;
    private TimeSpan _sendAt;
    private TimeSpan? _unsentSince;

    /// <param name="index">Its place among the plan's devices.</param>
    public DeviceOutputs(int index, LanePlan plan, DeviceState state, RunningPlan running)
    {
        Index = index;
        Plan = plan;
        State = state;
        _maxFps = plan.MaxFps;
        Universes = [.. plan.Outputs.SelectMany(output => output.Universes).Distinct().Select(running.UniverseOf)];
        Assembler = new FrameAssembler(Universes);

        ByteRange ddpSpan = plan.Outputs.Select(running.DdpChannelsOf).Aggregate((all, next) => all.With(next));
        Frame = new HeldFrame(Universes, running.Ddp, ddpSpan.Within(new ByteRange(0, running.Table.DdpChannels)));
        Strips = [.. plan.Outputs.Select(MakeStrip)];
        Wires = [.. Strips.Select(strip => strip.Wire)];
        _supplies = [.. Strips.Select(strip => strip.Supply).OfType<PowerSupply>().Distinct()];

        Strip MakeStrip(OutputPlan output)
        {
            var console = new ConsoleLayer(output, Frame, running.DdpChannelsOf(output).Start);
            return new Strip(this, output, console, running.SupplyOf(output));
        }
    }

    public int Index { get; }

    public LanePlan Plan { get; }

    public DeviceState State { get; }

    public Strip[] Strips { get; }

    public byte[][] Wires { get; }

    public Universe[] Universes { get; }

    public FrameAssembler Assembler { get; }

    public HeldFrame Frame { get; }

    /// <summary>When the device should next start a frame.</summary>
    public TimeSpan DueAt
    {
        get
        {
            if (!_hasFrame || State.IsBusy || State.IsPaused) return Times.Never;
            return State.IsFailing ? State.NotBefore : Times.Later(State.NotBefore, _sendAt);
        }
    }

    /// <summary>When it next needs <see cref="Advance"/> or a thread to send.</summary>
    public TimeSpan Deadline => Times.Earlier(DueAt, Assembler.Deadline);

    /// <summary>Sends again as soon as it can, though nothing new was received.</summary>
    public void Refresh() => _sendAt = TimeSpan.Zero;

    /// <summary>Copies the levels as they stand, without calling them a frame.</summary>
    public void CopyLevels(TimeSpan now)
    {
        Frame.Update();
        foreach (Strip strip in Strips) strip.Invalidate(now);
    }

    /// <summary>The levels as they stand are the next frame.</summary>
    /// <param name="lastPacket">When the packet that completed the frame came, or null if none did.</param>
    public void Commit(TimeSpan now, TimeSpan? lastPacket)
    {
        CopyLevels(now);
        Assembler.Close();
        if (_unsentSince is not null) State.Skipped++;
        _unsentSince = lastPacket;
        _hasFrame = true;
        Refresh();
    }

    public void Advance(TimeSpan now)
    {
        if (now >= Assembler.Deadline) Commit(now, _hasFrame ? Assembler.LastArrival : null);
    }

    /// <summary>Fills <see cref="Wires"/>. The caller sends them and then calls <see cref="Finish"/>.</summary>
    public void Render(TimeSpan now)
    {
        foreach (PowerSupply supply in _supplies) supply.ShadeOthers(this, now);
        foreach (Strip strip in Strips) strip.Shade(now);
        foreach (Strip strip in Strips) strip.Load.SendingMilliamps = strip.Supply?.KeptBy(strip) ?? 0;
        foreach (Strip strip in Strips) strip.Write();

        _sendAt = now + IdleRefresh;
        foreach (Strip strip in Strips)
        {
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
}
