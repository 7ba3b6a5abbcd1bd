using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Plans;

public sealed class OutputPlan
{
    private readonly OutputSettings _settings;

    internal OutputPlan(
        OutputSettings settings, IReadOnlyList<SegmentPlan> segments, StripMap map, CurrentModel current,
        TypedValues typed)
    {
        _settings = settings;
        Segments = segments;
        Map = map;
        Current = current;
        Typed = typed;
    }

    public string Name => _settings.Name;

    public int Gpio => _settings.Gpio;

    /// <summary>In the same order as the map's.</summary>
    public IReadOnlyList<SegmentPlan> Segments { get; }

    public StripMap Map { get; }

    public CurrentModel Current { get; }

    public LossPlan Loss => _settings.Loss;

    public bool HoldsOnStop => _settings.HoldsOnStop;

    public double? MaxFps => _settings.MaxFps;

    public double? MaxAmps => _settings.MaxAmps;

    public SupplyPlan? Supply => _settings.Supply;

    public bool HasBudget => MaxAmps is not null || Supply is not null;

    public bool HasMaster => Segments.Any(segment => segment.Master is not null);

    /// <summary>May repeat.</summary>
    public IEnumerable<int> Universes => Segments.SelectMany(segment =>
        segment.Master is { } master ? segment.Channels.Universes.Append(master.Universe) : segment.Channels.Universes);

    internal string? Node => _settings.Node;

    /// <summary>The name in <c>on_start: play NAME</c>.</summary>
    internal string? StartShow => _settings.StartShow;

    /// <summary>The name in <c>on_loss: play NAME</c>. <see cref="Loss"/> then holds, until the show plays.</summary>
    internal string? LossShow => _settings.LossShow;

    internal bool HasStartColour => Colour.StartLook is not null;

    internal ColourSettings Colour => _settings.Colour;

    internal bool? Dither => _settings.Dither;

    internal TypedValues Typed { get; }

    internal bool HasFractions => Colour.ChangesLevels || HasMaster || HasBudget || Segments.Any(segment =>
        segment.Layout.Painted is { Depth: 16 } or { Channels: "it" } or { WhiteKelvin: not null });
}
