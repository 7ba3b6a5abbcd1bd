namespace PixelBridge.Reports;

/// <param name="State">open, late or claimed.</param>
internal sealed record ClaimReport(string State, int SecondsLeft);

internal sealed record ClaimRequest(string? Key);
