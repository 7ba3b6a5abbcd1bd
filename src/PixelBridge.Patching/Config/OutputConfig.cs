using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Patching.Config;

/// <summary>A value that was wrong is left at its default, or null, so that the rest can still be checked.</summary>
internal sealed record OutputConfig(
    Fields Fields, string Name, int? Gpio, Chip? Chip, string Order, IReadOnlyList<SegmentConfig> Segments)
{
    /// <summary>Null for auto.</summary>
    public DriverKind? Driver { get; init; }

    public bool DriverIsWrong { get; init; }

    public string? Device { get; init; }

    public int? SpiSymbol { get; init; }

    public double? MaxFps { get; init; }

    public string? StartShow { get; init; }

    public string? LossShow { get; init; }

    public required LossPlan Loss { get; init; }

    public bool HoldsOnStop { get; init; }

    public required ColourSettings Colour { get; init; }

    /// <summary>Null for auto.</summary>
    public bool? Dither { get; init; }

    public double? MaxAmps { get; init; }

    public SupplyPlan? Supply { get; init; }

    public double? DieMilliamps { get; init; }

    public string? Node { get; init; }

    /// <summary>The patch has several nodes, so a name alone may fit several outputs.</summary>
    public bool HasOtherNodes { get; init; }

    public string OnNode => HasOtherNodes && Node is not null ? $" on node {ProblemList.Quote(Node)}" : "";

    public string Title => $"output {ProblemList.Quote(Name)}{OnNode}";
}
