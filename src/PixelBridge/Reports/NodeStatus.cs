namespace PixelBridge.Reports;

/// <summary>The answer to GET /api/v1/status. Web/openapi.json describes each field.</summary>
internal sealed record NodeStatus(
    string Name,
    string Host,
    string Version,
    long UptimeSeconds,
    string RealTime,
    IReadOnlyList<string> Hints,
    PatchStatus Patch,
    TestStatus? Test,
    IdentifyStatus Identify,
    PlayingStatus? Playing,
    RecordingStatus? Recording,
    OutputStatus[] Outputs,
    UniverseStatus[] Universes,
    DdpStatus? Ddp,
    StrayStatus[] Unpatched,
    PacketStatus Packets);

internal sealed record PatchStatus(string Path, string State, IReadOnlyList<string> Problems, long Reloads);

internal sealed record TestStatus(string Pattern, string? Output, int SecondsLeft);

internal sealed record PlayingStatus(string Name, bool Loop, double PositionSeconds, double Seconds);

internal sealed record RecordingStatus(string Name, double Seconds, long Bytes);

internal sealed record OutputStatus(
    string Name,
    int PatchIndex,
    int Gpio,
    int HeaderPin,
    string Chip,
    string Order,
    string Driver,
    int Pixels,
    double Fps,
    double MaxFps,
    long Frames,
    long SkippedFrames,
    double Amps,
    double? MaxAmps,
    string? Supply,
    double BudgetScale,
    string OnStart,
    string OnLoss,
    string Layer,
    string? Show,
    string? Fault,
    string[] Tints,
    SegmentReport[] Segments);

internal sealed record UniverseStatus(int Universe, string State, SenderStatus[] Sources);

internal sealed record SenderStatus(
    string Protocol,
    string Name,
    string Address,
    int Priority,
    bool PerAddressPriority,
    bool Winning,
    int Slots,
    string Sync,
    int? SyncAddress);

internal sealed record DdpStatus(string State, string? Address);

internal sealed record StrayStatus(string Protocol, long Number, string Address);

internal sealed record PacketStatus(
    long Taken, long Missed, long KernelDrops, IReadOnlyDictionary<string, long> Dropped);
