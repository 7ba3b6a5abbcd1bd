using PixelBridge.Engine.Layers;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine.Snapshots;

internal sealed class StripSnapshot(OutputPlan plan, DeviceSnapshot device, Memory<byte> wire)
{
    public OutputPlan Plan => plan;

    public DeviceSnapshot Device => device;

    /// <summary>The frame last rendered, if the snapshot has levels.</summary>
    public Span<byte> Wire => wire.Span;

    /// <summary>Calculated from <see cref="Wire"/>.</summary>
    public double Amps => (plan.Current.Idle + plan.Current.LoadOf(Wire)) / 1000;

    /// <summary>What a current budget left of that frame, from 0 to 1.</summary>
    public double Scale { get; set; }

    public bool IsHeldByMaxAmps { get; set; }

    /// <summary>The highest layer that has any of its pixels.</summary>
    public LayerKind Layer { get; set; }

    /// <summary>The show that any of its pixels play, on whichever layer.</summary>
    public string? Show { get; set; }

    public bool IsFlashing { get; set; }

    public bool ShowsPattern => Layer == LayerKind.Test;
}
