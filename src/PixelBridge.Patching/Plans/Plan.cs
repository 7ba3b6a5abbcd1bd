using System.Net;
using PixelBridge.Dmx;
using PixelBridge.Patching.Written;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Patching.Plans;

/// <summary>A patch compiled. Nothing in it changes; a reload swaps in another.</summary>
public sealed class Plan
{
    internal Plan(WrittenPatch written, IReadOnlyList<OutputPlan> outputs, IReadOnlyList<NodePlan> nodes) =>
        (Written, Outputs, Nodes) = (written, outputs, nodes);

    public string? Name => Written.Name;

    public InputSettings Input => Written.Input;

    /// <summary>Null for off.</summary>
    public IPEndPoint? Web => Written.Web;

    /// <summary>Those of the whole rig, in patch order.</summary>
    public IReadOnlyList<OutputPlan> Outputs { get; }

    /// <summary>One for each node that is named, and one without a name if any output is for every host.</summary>
    public IReadOnlyList<NodePlan> Nodes { get; }

    internal WrittenPatch Written { get; }

    /// <summary>Null if this host has nothing to drive.</summary>
    public NodePlan? NodeOf(string host) =>
        Nodes.FirstOrDefault(node => string.Equals(node.Name, host, StringComparison.OrdinalIgnoreCase))
        ?? Nodes.FirstOrDefault(node => node.Name is null);
}

/// <summary>What one host drives.</summary>
public sealed record NodePlan(string? Name, IReadOnlyList<OutputPlan> Outputs, IReadOnlyList<LanePlan> Lanes)
{
    public IEnumerable<int> Universes => Outputs.SelectMany(output => output.Universes).Distinct().Order();

    public LanePlan LaneOf(OutputPlan output) => Lanes.First(lane => lane.Outputs.Contains(output));
}

/// <summary>A device and the outputs that share its frames, in the order of the device's strips.</summary>
public sealed record LanePlan(DevicePlan Device, IReadOnlyList<OutputPlan> Outputs)
{
    // Below this rate the eye sees dithering as flicker.
    private const double SlowestDither = 100;

    public double WireFps => 1 / Device.Waveform.FrameTime.TotalSeconds;

    /// <summary>The lowest <c>max_fps</c> of the outputs.</summary>
    public double? MaxFps => Outputs.Min(output => output.MaxFps);

    public double Fps => Math.Min(WireFps, MaxFps ?? WireFps);

    /// <summary>The output's colour settings, with <c>dither: auto</c> decided.</summary>
    public ColourSettings ColourOf(OutputPlan output) => output.Colour with
    {
        Dither = output.Written.Dither ?? (Fps >= SlowestDither && output.HasFractions),
    };
}

public enum LossAction { Hold, Blackout, Fade, Look }

public sealed record LossPlan(LossAction Action, TimeSpan Delay = default, TimeSpan Fade = default);

public sealed record SupplyPlan(string Name, double Amps);

public sealed record SegmentPlan(string? Name, SegmentLayout Layout, ChannelSpan Channels, Address? Master);

public sealed class OutputPlan
{
    internal OutputPlan(WrittenOutput written, IReadOnlyList<SegmentPlan> segments)
    {
        (Written, Segments) = (written, segments);
        Map = new StripMap(written.Chip!, written.Order, [.. segments.Select(segment => segment.Layout)]);
        Current = new CurrentModel(Map, written.DieMilliamps);
    }

    public string Name => Written.Name;

    public int Gpio => Written.Gpio!.Value;

    /// <summary>In the same order as the map's.</summary>
    public IReadOnlyList<SegmentPlan> Segments { get; }

    public StripMap Map { get; }

    public CurrentModel Current { get; }

    public LossPlan Loss => Written.Loss;

    public bool HoldsOnStop => Written.HoldsOnStop;

    public double? MaxFps => Written.MaxFps;

    public double? MaxAmps => Written.MaxAmps;

    public SupplyPlan? Supply => Written.Supply;

    public bool HasBudget => MaxAmps is not null || Supply is not null;

    public bool HasMaster => Segments.Any(segment => segment.Master is not null);

    /// <summary>May repeat.</summary>
    public IEnumerable<int> Universes => Segments.SelectMany(segment =>
        segment.Master is { } master ? segment.Channels.Universes.Append(master.Universe) : segment.Channels.Universes);

    internal WrittenOutput Written { get; }

    internal ColourSettings Colour => Written.Colour;

    internal bool HasFractions => Colour.ChangesLevels || HasMaster || HasBudget ||
        Segments.Any(segment => segment.Layout is { Depth: 16 } or { Channels: "it" } or { WhiteKelvin: not null });
}
