using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Plans;

public sealed record SegmentPlan(string? Name, SegmentLayout Layout, ChannelSpan Channels, Address? Master)
{
    /// <summary>The patch's <c>ddp_byte</c>. <see cref="DdpSegment"/> places those that have none.</summary>
    internal int? DdpByte { get; init; }

    /// <summary>Null unless it is a panel.</summary>
    internal PicturePlan? Picture => Layout.Matrix is { IsPanel: true } panel
        ? new PicturePlan(panel.Picture, Channels.Whole.First, Channels.Whole.Last, Channels.Whole.Count)
        : null;
}
