using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Plans;

public sealed record SegmentPlan(string? Name, SegmentLayout Layout, ChannelSpan Channels, Address? Master);
