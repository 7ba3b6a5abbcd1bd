using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Config;

/// <param name="Layout">Null if the segment has a mistake.</param>
internal sealed record SegmentConfig(
    Fields Fields, string? Name, Address? Address, SegmentLayout? Layout, Packing Packing, int UniverseSize,
    Address? Master, int? DdpByte);
