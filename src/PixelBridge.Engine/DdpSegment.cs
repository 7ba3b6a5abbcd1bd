using PixelBridge.Dmx.Ddp;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine;

/// <summary>A segment's place among DDP's channels, which are those of every segment of a node, end to end.</summary>
internal readonly record struct DdpSegment(OutputPlan Output, SegmentPlan Segment, ByteRange Channels)
{
    public static IEnumerable<DdpSegment> AllOf(NodePlan node)
    {
        int start = 0;
        foreach (OutputPlan output in node.Outputs)
        {
            foreach (SegmentPlan segment in output.Segments)
            {
                yield return new DdpSegment(output, segment, new ByteRange(start, start + segment.Channels.Count));
                start += segment.Channels.Count;
            }
        }
    }
}
