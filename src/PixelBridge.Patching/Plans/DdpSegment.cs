using PixelBridge.Dmx;

namespace PixelBridge.Patching.Plans;

/// <summary>A segment's place among a node's DDP bytes.</summary>
/// <param name="FirstByte">As on the wire. For a panel, that of its picture.</param>
internal sealed record DdpSegment(OutputPlan Output, SegmentPlan Segment, long FirstByte)
{
    /// <summary>For a panel, with the rest of its picture.</summary>
    public DdpRun WholeBytes => new(FirstByte, Segment.Channels.Whole.Count);

    /// <summary>Those that it shows.</summary>
    public IEnumerable<DdpRun> Bytes => Segment.Channels.Runs.Select(BytesOf);

    /// <summary>In patch order, each after the one before. A picture is placed once, with its first panel.</summary>
    /// <param name="offset">The patch's <c>ddp_offset</c>.</param>
    public static IEnumerable<DdpSegment> AllOf(IEnumerable<OutputPlan> outputs, int offset)
    {
        var pictures = new Dictionary<PicturePlan, long>();
        long next = offset;
        foreach (OutputPlan output in outputs)
        {
            foreach (SegmentPlan segment in output.Segments)
            {
                PicturePlan? picture = segment.Picture;
                if (segment.DdpByte is null && picture is not null && pictures.TryGetValue(picture, out long first))
                {
                    yield return new DdpSegment(output, segment, first);
                    continue;
                }

                var placed = new DdpSegment(output, segment, segment.DdpByte ?? next);
                if (picture is not null) pictures[picture] = placed.FirstByte;
                next = placed.WholeBytes.End;
                yield return placed;
            }
        }
    }

    /// <param name="run">One of the segment's.</param>
    public DdpRun BytesOf(ChannelRun run) => new(FirstByte + Segment.Channels.OffsetInWhole(run.Offset), run.Count);
}
