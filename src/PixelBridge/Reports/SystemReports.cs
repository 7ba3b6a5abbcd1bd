using System.Text.Json.Serialization;

namespace PixelBridge.Reports;

/// <summary>What <c>doctor</c> says of the stored patch. openapi.json describes the fields of all these.</summary>
internal sealed record DoctorReport(
    IReadOnlyList<FindingReport> Findings,
    IReadOnlyList<RemedyReport> Remedies,
    bool CanMend,
    bool NeedsReboot,
    bool MayChange);

internal sealed record FindingReport(string Verdict, string Text);

internal sealed record RemedyReport(string Instruction, IReadOnlyList<string> Lines);

internal sealed record NetworkReport(
    bool MayChange, string? WhyNot, string HostName, IReadOnlyList<AdapterReport> Interfaces, PendingReport? Pending);

internal sealed record AdapterReport(
    string Name, string Mac, string? Method, string? Address, string? Gateway, IReadOnlyList<string> Addresses);

internal sealed record PendingReport(string Interface, string? Address, int SecondsLeft);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record NetworkRequest(
    string? HostName, string? Interface, string? Method, string? Address, string? Gateway);
