using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Show;

/// <summary>
/// The show from packet to rendered frame. It is given the time and touches no socket or device. Every method needs
/// <see cref="Gate"/>. Status readers never take the gate, so that a stalled one cannot hold up a frame.
/// </summary>
internal sealed class Engine
{
    private TimeSpan _opensAt;
    private long _packetsSinceSync, _packetsInSyncedFrame;

    public Lock Gate { get; } = new();

    public Receiver Receiver { get; } = new();

    /// <summary>Null until the first is installed.</summary>
    public Stage? Stage { get; private set; }

    public TestPattern? Pattern { get; private set; }

    /// <summary>Nothing needs doing before this, unless a packet comes.</summary>
    public TimeSpan Deadline
    {
        get
        {
            TimeSpan next = Clock.Earlier(Receiver.Deadline, Pattern?.EndsAt ?? TimeSpan.MaxValue);
            foreach (Lane lane in Lanes) next = Clock.Earlier(next, lane.Deadline);
            return next;
        }
    }

    /// <summary>About how many more packets come before any frame can be whole; 0 if none is under way.</summary>
    public long Missing
    {
        get
        {
            long fewest = _packetsSinceSync > 0 ? Math.Max(0, _packetsInSyncedFrame - _packetsSinceSync) : 0;
            foreach (Lane lane in Lanes)
            {
                if (lane.Burst.Missing > 0 && (fewest == 0 || lane.Burst.Missing < fewest)) fewest = lane.Burst.Missing;
            }
            return fewest;
        }
    }

    private Lane[] Lanes => Stage?.Lanes ?? [];

    /// <param name="listens">False if nothing is received, so that there is nothing to wait for.</param>
    public void Install(Stage stage, TimeSpan now, bool listens = true)
    {
        // At start, and when the input changes, strips keep what they have until every console has had time to be heard.
        InputSettings input = stage.Plan.Input;
        bool waits = listens && (Stage is null || input.HearsMoreThan(Stage.Plan.Input));
        TimeSpan firstFrame = waits ? now + Universe.SamplingPeriod : Clock.Later(_opensAt, now + Burst.Quiet);
        if (waits && (Stage is not null || input.Protocols.Contains(Protocol.Sacn))) _opensAt = firstFrame;
        foreach (Lane lane in stage.Lanes) lane.Burst.DueBy(firstFrame);
        foreach (Strip strip in stage.Strips)
        {
            if (Stage?.StripOn(strip.Plan.Gpio) is { } old) strip.TakeOver(old);
        }

        Receiver.Listen(stage.Table, now);
        Stage = stage;
        ShowPattern(Pattern, now);
    }

    /// <summary>Null gives the strips back to the console.</summary>
    public void ShowPattern(TestPattern? pattern, TimeSpan now)
    {
        Pattern = pattern;
        foreach (Strip strip in Stage?.Strips ?? [])
        {
            TestPattern? own = pattern?.IsFor(strip.Plan) == true ? pattern : null;
            if (own == strip.Pattern) continue;
            strip.Pattern = own;
            strip.Lane.Refresh();
            if (now >= _opensAt) strip.Lane.Burst.DueBy(Clock.Earlier(strip.Lane.Burst.Deadline, now + Burst.Quiet));
        }
    }

    public Effect Receive(Protocol protocol, ReadOnlySpan<byte> packet, Peer from, TimeSpan now)
    {
        Effect effect = Receiver.Receive(protocol, packet, from, now);
        _packetsSinceSync++;
        if (effect == Effect.Latch) (_packetsInSyncedFrame, _packetsSinceSync) = (_packetsSinceSync, 0);
        Spread(effect, now);
        return effect;
    }

    /// <summary>Applies whichever time-outs have passed.</summary>
    public void Advance(TimeSpan now)
    {
        Spread(Receiver.Expire(now), now);
        if (now >= Pattern?.EndsAt) ShowPattern(null, now);
        foreach (Lane lane in Lanes) lane.Advance(now);
    }

    /// <summary>Renders a lane that is due. The caller sends its wires, without the gate, and then calls its <c>Finish</c>.</summary>
    public Lane? Take(TimeSpan now)
    {
        Lane? due = null;
        foreach (Lane lane in Lanes)
        {
            if (lane.DueAt <= now && (due is null || lane.Device.StartedAt < due.Device.StartedAt)) due = lane;
        }
        due?.Render(now);
        return due;
    }

    private void Spread(Effect effect, TimeSpan now)
    {
        if (effect is not (Effect.Burst or Effect.Latch) || Stage is null || now < _opensAt) return;
        foreach (LevelFeed feed in Receiver.Changed)
        {
            if (feed is Universe universe)
            {
                foreach (var (lane, index) in Stage.RoutesOf(universe)) lane.Burst.Arrive(index, effect == Effect.Latch, now);
            }
            else
            {
                foreach (Lane lane in Lanes) lane.Burst.ArriveUncounted(effect == Effect.Latch, now);
            }
        }
        foreach (Lane lane in Lanes)
        {
            if (lane.Burst.IsWhole) lane.Commit(now, now);
        }
    }
}
