using PixelBridge.Dmx.Ddp;
using PixelBridge.Engine.Frames;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>Neighbouring channels of a strip that come from one universe, or from neighbouring DDP bytes.</summary>
/// <param name="Slot">From 0.</param>
/// <param name="Channel">Where the first stands in the strip's row of channels.</param>
/// <param name="DdpChannel">Where the first stands among the node's DDP channels.</param>
internal readonly record struct FeedRun(
    HeldUniverse Universe, int Slot, int Count, int Channel, int DdpChannel, MappedSegment Segment)
{
    public int CellOf(int index) =>
        Segment.FirstCell + (Channel + index - Segment.FirstChannel) / Segment.Layout.SlotsPerCell;

    /// <summary>Which of its channels, counted from 0, the DDP sender drives.</summary>
    public ByteRange DrivenBy(HeldDdp ddp) =>
        new ByteRange(ddp.Written.Start - DdpChannel, ddp.Written.End - DdpChannel).Within(new ByteRange(0, Count));
}
