namespace PixelBridge.Reports;

/// <summary>The answer to GET /api/v1/shows. Web/openapi.json describes each field of these.</summary>
internal sealed record ShowList(ShowReport[] Shows, long FreeBytes);

internal sealed record ShowReport(
    string Name, double Seconds, long Frames, long Bytes, string? Universes, string? Problem, bool Stored, int? Number);

internal sealed record PlayRequest(string? Name, bool? Loop);

internal sealed record RecordRequest(string? Name, double? Seconds, bool? Still)
{
    public const double LeastSeconds = 0.05;
    public const double MostSeconds = 86_400;
}

/// <summary>The answer to GET /api/v1/record.</summary>
internal sealed record RecordingReport(bool Running, string? Name, double Seconds, long Bytes, string? Problem)
{
    public static RecordingReport None { get; } = new(Running: false, Name: null, Seconds: 0, Bytes: 0, Problem: null);
}
