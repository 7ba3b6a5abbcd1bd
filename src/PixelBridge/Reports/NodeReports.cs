using System.Text.Json.Serialization;

namespace PixelBridge.Reports;

/// <summary>What a node says of itself when it is searched for.</summary>
/// <param name="Id">The same on all its interfaces, until it restarts.</param>
/// <param name="PagePort">Null if the page is not served on the interface that was asked.</param>
internal sealed record NodeAnswer(
    string? Id,
    string? Name,
    string? Host,
    string? Version,
    string? Universes,
    bool Healthy,
    string? Health,
    int? PagePort);

/// <summary>One of the answer to GET /api/v1/nodes, and of <c>find --json</c>.</summary>
internal sealed record FoundNode(
    string Name, string Host, string Address, string Version, string Universes, bool Healthy, string Health,
    string? Page)
{
    /// <summary>It is the node that searched.</summary>
    public bool Self { get; init; }
}

/// <param name="Output">Null for the whole node.</param>
/// <param name="Segment">From 1. Null for all of the output.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record IdentifyRequest(string? Output = null, int? Segment = null, bool? On = null);

internal sealed record IdentifyStatus(bool Node, FlashingSegment[] Segments);

/// <param name="Segment">From 1.</param>
internal sealed record FlashingSegment(string Output, int Segment);
