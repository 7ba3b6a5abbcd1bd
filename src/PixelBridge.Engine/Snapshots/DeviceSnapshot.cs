using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine.Snapshots;

internal sealed class DeviceSnapshot(LanePlan plan)
{
    public LanePlan Plan => plan;

    /// <summary>The same for as long as the device stays open, through any reloads.</summary>
    public int Id { get; set; }

    /// <summary>When the transfer that is under way began; null if there is none.</summary>
    public TimeSpan? BusySince { get; set; }

    public bool IsFailing { get; set; }

    /// <summary>Why it last failed, even if it has worked since.</summary>
    public string? LastFault { get; set; }

    /// <summary>Why it is not working, or null.</summary>
    public string? Fault => IsFailing ? LastFault : null;

    public long Frames { get; set; }

    public long Skipped { get; set; }

    public long Torn { get; set; }

    public long Failures { get; set; }

    public int SlowTransfers { get; set; }

    public DelayHistogram Delays { get; } = new();
}
