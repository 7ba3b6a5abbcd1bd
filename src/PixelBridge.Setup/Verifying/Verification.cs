using System.Text.Json.Serialization;

namespace PixelBridge.Setup.Verifying;

/// <summary>From best to worst.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Outcome>))]
internal enum Outcome
{
    [JsonStringEnumMemberName("passed")]
    Passed,

    /// <summary>What was measured is right, but some pulse or the whole of a frame was not.</summary>
    [JsonStringEnumMemberName("partly_measured")]
    PartlyMeasured,

    [JsonStringEnumMemberName("not_judged")]
    NotJudged,

    [JsonStringEnumMemberName("failed")]
    Failed,
}

/// <summary>A measured range, in nanoseconds, beside its window.</summary>
/// <param name="Shortest">Null if there was none.</param>
/// <param name="Most">Null for no limit.</param>
internal sealed record Measurement(
    string Name, long Count, double? Shortest, double? Longest, double Least, double? Most, Outcome Result);

/// <summary>One output, or one channel of a capture.</summary>
internal sealed record VerifiedLine(string Name, Outcome Result)
{
    /// <summary>Null where no whole frame was seen.</summary>
    public long? Pixels { get; init; }

    /// <summary>Null where the pin was not sampled.</summary>
    public long? Frames { get; init; }

    public long? CutFrames { get; init; }

    public double? SampleNs { get; init; }

    public IReadOnlyList<Measurement> Measurements { get; init; } = [];

    public IReadOnlyList<string> Problems { get; init; } = [];

    public IReadOnlyList<string> NotMeasured { get; init; } = [];
}

/// <summary>What <c>verify</c> found. A capture does not say which board, kernel and driver made it.</summary>
/// <param name="NotMeasured">On any line.</param>
internal sealed record Verification(
    IReadOnlyList<VerifiedLine> Lines, IReadOnlyList<string> Notes, IReadOnlyList<string> NotMeasured,
    string? Board, string? Kernel, string? Driver, string Chip)
{
    [JsonPropertyOrder(-1)]
    public bool Ok => Result <= Outcome.PartlyMeasured;

    [JsonPropertyOrder(-1)]
    public Outcome Result => Lines.Max(line => line.Result);
}
