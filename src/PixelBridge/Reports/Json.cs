using System.Text.Json;
using System.Text.Json.Serialization;
using PixelBridge.Reloading;
using PixelBridge.Setup.Verifying;

namespace PixelBridge.Reports;

/// <summary>Every type that is read or written as JSON. Field names are snake_case, like the keys of a patch.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(BoardReport))]
[JsonSerializable(typeof(CheckReport))]
[JsonSerializable(typeof(ClaimReport))]
[JsonSerializable(typeof(ClaimRequest))]
[JsonSerializable(typeof(DdpReport))]
[JsonSerializable(typeof(DoctorReport))]
[JsonSerializable(typeof(FoundNode[]))]
[JsonSerializable(typeof(HistoryEntry[]))]
[JsonSerializable(typeof(IdentifyRequest))]
[JsonSerializable(typeof(ImportReply))]
[JsonSerializable(typeof(NetworkReport))]
[JsonSerializable(typeof(NetworkRequest))]
[JsonSerializable(typeof(NodeAnswer))]
[JsonSerializable(typeof(NodeStatus))]
[JsonSerializable(typeof(PlayRequest))]
[JsonSerializable(typeof(RecordingReport))]
[JsonSerializable(typeof(RecordRequest))]
[JsonSerializable(typeof(Reply))]
[JsonSerializable(typeof(SaveReply))]
[JsonSerializable(typeof(ShowList))]
[JsonSerializable(typeof(TestRequest))]
[JsonSerializable(typeof(Verification))]
internal sealed partial class Json : JsonSerializerContext
{
    public static Json Indented => field ??= new(new JsonSerializerOptions(Default.Options) { WriteIndented = true });
}
