using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Show;

/// <summary>
/// The strips of one device, and when their next frame is due. A frame is committed the moment it is whole and sent when the device
/// is free, so a slow strip gets the newest whole frame and never half of two.
/// </summary>
internal sealed class Lane
{
    private static readonly TimeSpan IdleRefresh = TimeSpan.FromSeconds(1), FastestRefresh = TimeSpan.FromSeconds(1 / 400.0);

    private readonly double? _maxFps;
    private readonly PowerSupply[] _supplies;
    private bool _committed, _stale;
    private TimeSpan? _unsentSince;

    public Lane(LanePlan plan, Device device, UniverseTable table, Func<Lane, OutputPlan, Strip> makeStrip)
    {
        (Plan, Device, _maxFps) = (plan, device, plan.MaxFps);
        Strips = [.. plan.Outputs.Select(output => makeStrip(this, output))];
        Wires = [.. Strips.Select(strip => strip.Wire)];
        Universes = [.. plan.Outputs.SelectMany(output => output.Universes).Distinct().Select(number => table.Find(number)!)];
        Burst = new Burst(Universes);
        _supplies = [.. Strips.Select(strip => strip.Supply).OfType<PowerSupply>().Distinct()];
    }

    public LanePlan Plan { get; }

    public Device Device { get; }

    public Strip[] Strips { get; }

    public byte[][] Wires { get; }

    public Universe[] Universes { get; }

    public Burst Burst { get; }

    /// <summary>When the device should next start a frame.</summary>
    public TimeSpan DueAt
    {
        get
        {
            if (!_committed || Device.IsBusy || Device.IsPaused) return TimeSpan.MaxValue;
            if (_stale || Device.Fault is not null) return Device.NotBefore;
            TimeSpan pause = IdleRefresh;
            foreach (Strip strip in Strips) pause = Clock.Earlier(pause, strip.IsMoving ? FastestRefresh : strip.Pattern?.Step ?? pause);
            return Clock.Later(Device.NotBefore, Device.StartedAt + pause);
        }
    }

    /// <summary>When it next needs <see cref="Advance"/> or a thread to send.</summary>
    public TimeSpan Deadline
    {
        get
        {
            TimeSpan next = Clock.Earlier(DueAt, Burst.Deadline);
            foreach (Strip strip in Strips) next = Clock.Earlier(next, strip.NextLossStep);
            return next;
        }
    }

    /// <summary>Sends again, though nothing new was received.</summary>
    public void Refresh() => _stale = true;

    /// <param name="lastPacket">When the packet that completed the frame came, or null if none did.</param>
    public void Commit(TimeSpan now, TimeSpan? lastPacket)
    {
        foreach (Strip strip in Strips) strip.Commit(now);
        Burst.Close();
        if (_unsentSince is not null) Device.Skipped++;
        (_committed, _stale, _unsentSince) = (true, true, lastPacket);
    }

    public void Advance(TimeSpan now)
    {
        if (now >= Burst.Deadline) Commit(now, _committed ? Burst.LastArrival : null);
        foreach (Strip strip in Strips)
        {
            if (now < strip.NextLossStep) continue;
            strip.StepLoss(now);
            _stale = true;
        }
    }

    /// <summary>Fills <see cref="Wires"/>. The caller sends them and then calls <see cref="Finish"/>.</summary>
    public void Render(TimeSpan now)
    {
        foreach (PowerSupply supply in _supplies) supply.ShadeOthers(this, now);
        foreach (Strip strip in Strips) strip.Shade(now);
        foreach (Strip strip in Strips) strip.Sending = strip.Supply?.KeptBy(strip) ?? 0;
        foreach (Strip strip in Strips) strip.Write();

        if (_unsentSince is { } received && Device.Fault is null) Device.Delays.Add(now - received);
        (_stale, _unsentSince) = (false, null);
        Device.Start(_maxFps, now);
    }

    public void Finish(TimeSpan now, string? fault)
    {
        // After a failure there is no knowing which of the two frames the strips have.
        foreach (Strip strip in Strips) strip.Shown = fault is null ? strip.Sending : Math.Max(strip.Shown, strip.Sending);
        if (fault is not null)
        {
            Device.Fail(fault, now);
            return;
        }
        Device.Succeed(Plan.Device, now);
        foreach (PowerSupply supply in _supplies) supply.Rebalance(this);
    }
}
