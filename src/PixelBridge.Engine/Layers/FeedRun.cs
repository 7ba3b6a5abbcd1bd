using PixelBridge.Dmx.Ddp;
using PixelBridge.Engine.Frames;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

/// <summary>Neighbouring channels of a strip that come from one universe, or from neighbouring DDP bytes.</summary>
/// <param name="Slot">From 0.</param>
/// <param name="Place">Where a show's map has the first.</param>
/// <param name="Channel">Where the first stands in the strip's row of channels.</param>
/// <param name="DdpChannel">Where the first stands among the node's DDP channels.</param>
internal readonly record struct FeedRun(
    HeldUniverse Universe, int Slot, int Place, int Count, int Channel, int DdpChannel, MappedSegment Segment)
{
    /// <summary>The first cell of an effects segment stands for them all.</summary>
    public int CellOf(int index) =>
        Segment.FirstCell + (Channel + index - Segment.FirstChannel) / Segment.Layout.SlotsPerFixture;

    /// <summary>Which of its channels, counted from 0, the DDP sender drives.</summary>
    public ByteRange DrivenBy(HeldDdp ddp) =>
        new ByteRange(ddp.Written.Start - DdpChannel, ddp.Written.End - DdpChannel).Within(new ByteRange(0, Count));

    /// <summary>Which of its channels, counted from 0, belong to these cells.</summary>
    public ByteRange PartFor(Cells cells) =>
        new ByteRange(IndexOf(cells.First), IndexOf(cells.End)).Within(new ByteRange(0, Count));

    private int IndexOf(int cell) =>
        Segment.FirstChannel + (cell - Segment.FirstCell) * Segment.Layout.SlotsPerFixture - Channel;
}

/// <summary>A segment's master.</summary>
/// <inheritdoc cref="FeedRun"/>
internal readonly record struct MasterFeed(
    HeldUniverse Universe, int Slot, int Place, int Channel, MappedSegment Segment);
