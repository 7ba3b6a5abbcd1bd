using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Plans;

/// <summary>A picture that panels share. Two panels are of one picture if these are equal.</summary>
/// <param name="Slots">What a console sends for all of it.</param>
internal sealed record PicturePlan(GridSize Size, Address First, Address Last, int Slots);
