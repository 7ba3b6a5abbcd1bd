using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Show;

/// <summary>Neighbouring channels of a strip that come from one universe.</summary>
/// <param name="Slot">From 0.</param>
/// <param name="Channel">Where the first stands in the strip's row of channels.</param>
internal readonly record struct FeedRun(Universe Universe, int Slot, int Count, int Channel, MappedSegment Segment)
{
    public int CellOf(int index) => Segment.FirstCell + (Channel + index - Segment.FirstChannel) / Segment.Layout.SlotsPerCell;
}

/// <summary>Fetches one strip's channels from its universes and from DDP. It keeps no state, so a reload loses none.</summary>
internal sealed class StripFeed
{
    private readonly FeedRun[] _runs;
    private readonly (Universe Universe, int Slot, int Channel)[] _masters;
    private readonly DdpBuffer _ddp;
    private readonly int _ddpOffset;

    /// <param name="ddpOffset">How many channels the outputs before this one have.</param>
    public StripFeed(OutputPlan output, UniverseTable table, DdpBuffer ddp, int ddpOffset)
    {
        (_ddp, _ddpOffset) = (ddp, ddpOffset);
        _runs =
        [
            .. from pair in output.Segments.Zip(output.Map.Segments)
               from run in pair.First.Channels.Runs
               select new FeedRun(
                   table.Find(run.First.Universe)!, run.First.Slot - 1, run.Count, pair.Second.FirstChannel + run.Offset, pair.Second),
        ];
        _masters =
        [
            .. from segment in output.Segments.Index()
               let master = segment.Item.Master
               where master is not null
               select (table.Find(master.Value.Universe)!, master.Value.Slot - 1, output.Map.MasterChannel(segment.Index)),
        ];
    }

    public ReadOnlySpan<FeedRun> Runs => _runs;

    public DdpBuffer Ddp => _ddp;

    public void Gather(Span<byte> channels)
    {
        foreach (FeedRun run in _runs)
        {
            Span<byte> levels = channels.Slice(run.Channel, run.Count);
            run.Universe.Levels.Slice(run.Slot, run.Count).CopyTo(levels);

            var (from, to) = DdpPart(run);
            if (from == to) continue;
            ReadOnlySpan<byte> pixels = _ddp.Levels.Slice(_ddpOffset + run.Channel + from, to - from);
            int lead = DdpLead(run.Universe);
            if (lead > 0) pixels.CopyTo(levels[from..]);
            for (int at = 0; lead == 0 && at < pixels.Length; at++) levels[from + at] = Math.Max(levels[from + at], pixels[at]);
        }
        foreach (var (universe, slot, channel) in _masters) channels[channel] = universe.Levels[slot];
    }

    /// <summary>Which of a run's channels the DDP sender has written.</summary>
    public (int From, int To) DdpPart(in FeedRun run)
    {
        int first = _ddpOffset + run.Channel, from = Math.Clamp(_ddp.From - first, 0, run.Count);
        return (from, Math.Clamp(_ddp.To - first, from, run.Count));
    }

    // Above 0 DDP wins, and at 0 the two merge. As among a universe's sources, one that is lost stays until the other has sent since.
    private int DdpLead(Universe universe)
    {
        if (universe.State == FeedState.Silent || (universe.State == FeedState.Lost && _ddp.UpdatedAt > universe.LostAt)) return 1;
        return _ddp.State == FeedState.Lost && universe.UpdatedAt > _ddp.LostAt ? -1 : _ddp.Priority - universe.Priority;
    }
}
