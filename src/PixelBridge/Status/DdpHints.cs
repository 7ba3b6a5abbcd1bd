using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Status;

/// <summary>The hints about a DDP sender.</summary>
internal static class DdpHints
{
    public static IEnumerable<string> Frozen(NodeSnapshot node)
    {
        if (!node.Show.Ddp.IsFrozen) yield break;
        yield return
            $"The look is frozen: the DDP sender at {node.Show.Ddp.Sender} has stopped sending its push. " +
            "Turn its sync on again, or set sync: lenient.";
    }

    public static IEnumerable<string> Refused(NodeSnapshot node)
    {
        if (node.Show.Ddp.Refused is not { } refused) yield break;
        yield return
            $"DDP from {refused} is refused, because {node.Show.Ddp.Sender} is sending and DDP takes one sender at " +
            "a time. Stop one of them.";
    }

    public static IEnumerable<string> PixelTypes(NodeSnapshot node)
    {
        DdpSnapshot ddp = node.Show.Ddp;
        if (ddp.State != FeedState.Live) yield break;
        if (OutputsThatTake(node, slots: 4, ddp.Rgb) is [_, ..] rgbw)
        {
            yield return
                $"{Phrases.Outputs(rgbw)}: the DDP sender at {ddp.Sender} calls its pixels RGB, but the patch " +
                "takes four channels a pixel. If the colours are shifted, set channels: rgb, or make it send RGBW.";
        }
        if (OutputsThatTake(node, slots: 3, ddp.Rgbw) is [_, ..] rgb)
        {
            yield return
                $"{Phrases.Outputs(rgb)}: the DDP sender at {ddp.Sender} calls its pixels RGBW, but the patch " +
                "takes three channels a pixel. Make it send RGB, or on an RGBW strip set channels: rgbw.";
        }
    }

    private static OutputPlan[] OutputsThatTake(NodeSnapshot node, int slots, ByteRange declared)
    {
        if (declared.IsEmpty) return [];
        IEnumerable<OutputPlan> outputs =
            from each in node.Show.NodePlan.DdpSegments
            let layout = each.Segment.Layout
            where !layout.HasEffects && layout.Depth == 8 && layout.SlotsPerCell == slots
            where node.Show.DdpMap.ChannelsOf(each.WholeBytes).Overlaps(declared)
            select each.Output;
        return [.. outputs.Distinct()];
    }
}
