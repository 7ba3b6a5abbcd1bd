using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Frames;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>The console's levels, from the universes and from DDP. It keeps no state, so a reload loses none.</summary>
internal sealed class ConsoleLayer : ILayer
{
    private readonly FeedRun[] _runs;
    private readonly MasterFeed[] _masters;
    private readonly (Universe Live, HeldUniverse Held)[] _universes;
    private readonly Dictionary<MappedSegment, Range> _runsOfSegment = new(ReferenceEqualityComparer.Instance);

    /// <param name="ddp">One for each of the output's segments.</param>
    public ConsoleLayer(OutputPlan output, UniverseTable table, HeldFrame frame, IEnumerable<DdpSegment> ddp)
    {
        HeldUniverse UniverseOf(Address address) => frame.CopyOf(table.Find(address.Universe)!);
        var runs = new List<FeedRun>();
        var masters = new List<MasterFeed>();
        foreach (var (index, placed) in ddp.Index())
        {
            SegmentPlan segment = placed.Segment;
            MappedSegment mapped = output.Map.Segments[index];
            int firstRun = runs.Count;
            foreach (ChannelRun run in segment.Channels.Runs)
            {
                runs.Add(new FeedRun(
                    Universe: UniverseOf(run.First),
                    Slot: run.First.Slot - 1,
                    Place: ShowMap.PlaceOf(run.First),
                    Count: run.Count,
                    Channel: mapped.FirstChannel + run.Offset,
                    DdpChannel: table.DdpMap.ChannelsOf(placed.BytesOf(run)).Start,
                    Segment: mapped));
            }
            _runsOfSegment[mapped] = firstRun..runs.Count;
            if (segment.Master is not { } master) continue;
            masters.Add(new MasterFeed(
                Universe: UniverseOf(master),
                Slot: master.Slot - 1,
                Place: ShowMap.PlaceOf(master),
                Channel: output.Map.MasterChannel(index),
                Segment: mapped));
        }
        _runs = [.. runs];
        _masters = [.. masters];
        IEnumerable<Universe> universes = output.Universes.Distinct().Select(number => table.Find(number)!);
        _universes = [.. universes.Select(universe => (universe, frame.CopyOf(universe)))];
        Ddp = frame.Ddp;
    }

    public ReadOnlySpan<FeedRun> Runs => _runs;

    public ReadOnlySpan<MasterFeed> Masters => _masters;

    public HeldDdp Ddp { get; }

    public bool IsLive => HasAny(FeedState.Live);

    public bool WasHeard => IsLive || HasAny(FeedState.Lost);

    /// <summary>A console has been heard on a universe whose first frame is still to come.</summary>
    public bool IsArriving =>
        Array.Exists(_universes, each => each.Held.State == FeedState.Silent && !each.Live.Sources.IsEmpty);

    public TimeSpan NextChange => Times.Never;

    public ReadOnlySpan<FeedRun> RunsOf(MappedSegment segment) => _runs.AsSpan(_runsOfSegment[segment]);

    /// <summary>When the packet with the segment's levels came, which is the same for every device.</summary>
    public TimeSpan ArrivalOf(MappedSegment segment)
    {
        TimeSpan latest = TimeSpan.Zero;
        foreach (FeedRun run in RunsOf(segment))
        {
            latest = Times.Later(latest, run.Universe.UpdatedAt);
            if (!run.DrivenBy(Ddp).IsEmpty) latest = Times.Later(latest, Ddp.UpdatedAt);
        }
        return latest;
    }

    public void Paint(Canvas canvas, TimeSpan now)
    {
        Span<byte> channels = canvas.Channels;
        foreach (FeedRun run in _runs)
        {
            Span<byte> levels = channels.Slice(run.Channel, run.Count);
            run.Universe.Levels.Slice(run.Slot, run.Count).CopyTo(levels);
            MergeDdp(run, levels);
        }
        foreach (MasterFeed master in _masters) channels[master.Channel] = master.Universe.Levels[master.Slot];
    }

    private bool HasAny(FeedState state)
    {
        foreach (FeedRun run in _runs)
        {
            if (run.Universe.State == state || (Ddp.State == state && !run.DrivenBy(Ddp).IsEmpty)) return true;
        }
        return false;
    }

    private void MergeDdp(in FeedRun run, Span<byte> levels)
    {
        ByteRange part = run.DrivenBy(Ddp);
        if (part.IsEmpty) return;
        ReadOnlySpan<byte> pixels = Ddp.LevelsOf(new ByteRange(run.DdpChannel + part.Start, run.DdpChannel + part.End));
        levels = levels[part.Start..part.End];

        int lead = DdpLead(run.Universe);
        if (lead > 0) pixels.CopyTo(levels);
        if (lead != 0) return;
        for (int at = 0; at < pixels.Length; at++) levels[at] = Math.Max(levels[at], pixels[at]);
    }

    // Above 0 DDP wins, and at 0 the two merge. As among a universe's sources, one that is lost stays until the other
    // has sent since.
    private int DdpLead(HeldUniverse universe)
    {
        if (universe.State == FeedState.Silent) return 1;
        if (universe.State == FeedState.Lost && Ddp.UpdatedAt > universe.LostAt) return 1;
        if (Ddp.State == FeedState.Lost && universe.UpdatedAt > Ddp.LostAt) return -1;
        return Ddp.Priority - universe.Priority;
    }
}
