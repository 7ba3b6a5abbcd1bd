using System.Net;
using PixelBridge.Dmx;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Patching.Written;

/// <summary>A patch with each value read and checked by itself. Whether the values fit together is for the compiler.</summary>
internal sealed record WrittenPatch(
    Fields Fields, string? Name, InputSettings Input, IPEndPoint? Web, IReadOnlyList<SupplyPlan> Supplies,
    IReadOnlyList<WrittenOutput> Outputs);

/// <summary>A value that was wrong is left at its default, or null, so that the rest can still be checked.</summary>
internal sealed record WrittenOutput(
    Fields Fields, string Name, int? Gpio, Chip? Chip, string Order, IReadOnlyList<WrittenSegment> Segments)
{
    /// <summary>Null for auto.</summary>
    public DriverKind? Driver { get; init; }

    public bool DriverIsWrong { get; init; }

    public string? Device { get; init; }

    public int? SpiSymbol { get; init; }

    public double? MaxFps { get; init; }

    public required LossPlan Loss { get; init; }

    public bool HoldsOnStop { get; init; }

    public required ColourSettings Colour { get; init; }

    /// <summary>Null for auto.</summary>
    public bool? Dither { get; init; }

    public double? MaxAmps { get; init; }

    public SupplyPlan? Supply { get; init; }

    public double? DieMilliamps { get; init; }

    public string? Node { get; init; }

    public string Title => $"output {ProblemList.Quote(Name)}";
}

/// <param name="Layout">Null if the segment has a mistake.</param>
internal sealed record WrittenSegment(
    Fields Fields, string? Name, Address? Address, SegmentLayout? Layout, Packing Packing, int UniverseSize, Address? Master);
