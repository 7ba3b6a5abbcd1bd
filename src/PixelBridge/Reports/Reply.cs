namespace PixelBridge.Reports;

/// <summary>The answer to a change, or to any request that failed.</summary>
internal sealed record Reply(string? Error, IReadOnlyList<ProblemReport> Problems);
