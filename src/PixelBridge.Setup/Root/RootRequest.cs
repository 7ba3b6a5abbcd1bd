using System.Text.Json.Serialization;
using PixelBridge.Setup.Networking;

namespace PixelBridge.Setup.Root;

internal enum RootAction { MendBoot, Reboot, ReadAddresses, SetHostName, TryAddress, ConfirmAddress }

/// <summary>All that the daemon can ask of root. docs/install.md says what it comes to.</summary>
/// <param name="ReachedAt">The local address on which the page was opened.</param>
internal sealed record RootRequest(
    RootAction Action,
    LaneNeeds[]? Lanes = null,
    string? HostName = null,
    AddressChoice? Choice = null,
    string? ReachedAt = null);

/// <param name="Error">With its remedy. Null if it was done.</param>
internal sealed record RootAnswer(string? Error = null, AddressChoice[]? Choices = null);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(RootRequest))]
[JsonSerializable(typeof(RootAnswer))]
[JsonSerializable(typeof(PendingAddress))]
internal sealed partial class RootJson : JsonSerializerContext;
