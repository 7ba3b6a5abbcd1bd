using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Frames;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>The console's levels, from the universes and from DDP. It keeps no state, so a reload loses none.</summary>
internal sealed class ConsoleLayer : ILayer
{
    private readonly FeedRun[] _runs;
    private readonly Master[] _masters;

    /// <param name="ddpChannel">Where the output's first channel stands among the node's DDP channels.</param>
    public ConsoleLayer(OutputPlan output, UniverseTable table, HeldFrame frame, int ddpChannel)
    {
        HeldUniverse UniverseOf(Address address) => frame.CopyOf(table.Find(address.Universe)!);
        var runs = new List<FeedRun>();
        var masters = new List<Master>();
        foreach (var (index, segment) in output.Segments.Index())
        {
            MappedSegment mapped = output.Map.Segments[index];
            foreach (ChannelRun run in segment.Channels.Runs)
            {
                int channel = mapped.FirstChannel + run.Offset;
                runs.Add(new FeedRun(
                    Universe: UniverseOf(run.First),
                    Slot: run.First.Slot - 1,
                    Count: run.Count,
                    Channel: channel,
                    DdpChannel: ddpChannel + channel,
                    Segment: mapped));
            }
            if (segment.Master is not { } master) continue;
            masters.Add(new Master(UniverseOf(master), master.Slot - 1, output.Map.MasterChannel(index)));
        }
        _runs = [.. runs];
        _masters = [.. masters];
        Ddp = frame.Ddp;
    }

    public ReadOnlySpan<FeedRun> Runs => _runs;

    public HeldDdp Ddp { get; }

    public TimeSpan NextChange => Times.Never;

    public void Paint(Canvas canvas, TimeSpan now)
    {
        Span<byte> channels = canvas.Channels;
        foreach (FeedRun run in _runs)
        {
            Span<byte> levels = channels.Slice(run.Channel, run.Count);
            run.Universe.Levels.Slice(run.Slot, run.Count).CopyTo(levels);
            MergeDdp(run, levels);
        }
        foreach (Master master in _masters) channels[master.Channel] = master.Universe.Levels[master.Slot];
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

    private readonly record struct Master(HeldUniverse Universe, int Slot, int Channel);
}
