using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Reloading;
using PixelBridge.Reports;

namespace PixelBridge.Status;

/// <summary>The node at one moment, as status, hints and metrics see it: the show, and what is around it.</summary>
internal sealed record NodeSnapshot(ShowSnapshot Show, PatchedChannels Channels, Trends Trends)
{
    public string Name { get; init; } = "";

    public string Host { get; init; } = "";

    public string PatchPath { get; init; } = "";

    public PatchState Patch { get; init; } = PatchState.AtStart;

    public RealTimeState RealTime { get; init; }

    /// <summary>Every strip is simulated, whatever the patch says.</summary>
    public bool IsVirtual { get; init; }

    public long KernelDrops { get; init; }

    /// <summary>The interfaces that are listened on.</summary>
    public IReadOnlyList<Link> Links { get; init; } = [];

    /// <summary>Null if every interface is listened on.</summary>
    public string? OnlyInterface { get; init; }

    public string? AbsentInterface { get; init; }

    public IReadOnlyList<string> ShowProblems { get; init; } = [];

    /// <summary>The one under way.</summary>
    public RecordingStatus? Recording { get; init; }

    public string? RecordingProblem { get; init; }

    public IdentifyStatus Identify { get; init; } = new(Node: false, Segments: []);

    public SourceTable Sources => Show.Sources;
}
