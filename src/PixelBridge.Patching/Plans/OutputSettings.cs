using PixelBridge.Pixels.Colour;

namespace PixelBridge.Patching.Plans;

/// <summary>An output's own values, which its plan passes on as they are.</summary>
/// <param name="Node">Null for every host.</param>
/// <param name="Dither">Null for auto.</param>
internal sealed record OutputSettings(
    string Name, string? Node, int Gpio, string? StartShow, string? LossShow, LossPlan Loss, bool HoldsOnStop,
    double? MaxFps, double? MaxAmps, SupplyPlan? Supply, ColourSettings Colour, bool? Dither);
