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

    public bool ShowsPattern { get; set; }
}
