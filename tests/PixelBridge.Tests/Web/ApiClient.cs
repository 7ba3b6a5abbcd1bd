using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PixelBridge.Tests.Web;

internal sealed record Answer(int Status, string Body, string? Version)
{
    public JsonNode Json => JsonNode.Parse(Body)!;

    public string? Error => (string?)Json["error"];
}

/// <summary>Calls a daemon with its key, and holds every answer to the OpenAPI file.</summary>
internal sealed partial class ApiClient(TestDaemon daemon) : IDisposable
{
    public static JsonNode Spec { get; } =
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("src/PixelBridge/Web/openapi.json")))!;

    public static IEnumerable<string> Operations =>
        from path in Spec["paths"]!.AsObject()
        from method in path.Value!.AsObject()
        select $"{method.Key.ToUpperInvariant()} {path.Key}";

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = daemon.Address };

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static void AssertMatches(string name, JsonNode value)
    {
        // Closed here, so that a field that the file lacks is caught too. The file leaves room for later releases.
        string open = Spec["components"]!["schemas"]!.ToJsonString();
        string closed = open.Replace("\"required\":", "\"unevaluatedProperties\":false,\"required\":");
        var schema = global::Json.Schema.JsonSchema.FromText(
            $$"""{"$ref": "#/$defs/{{name}}", "$defs": {{closed.Replace("#/components/schemas", "#/$defs")}}}""");
        Assert.True(schema.Evaluate(JsonElement.Parse(value.ToJsonString())).IsValid, value.ToJsonString());
    }

    public Task<Answer> Send(
        string method, string path, string? body = null, string? ifMatch = null, string? authorization = null) =>
        SendContent(method, path, body is null ? null : new StringContent(body, Encoding.UTF8), ifMatch, authorization);

    public async Task<Answer> SendContent(
        string method, string path, HttpContent? content, string? ifMatch = null, string? authorization = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path) { Content = content };
        authorization ??= $"Bearer {Uri.EscapeDataString(daemon.Key ?? "")}";
        request.Headers.TryAddWithoutValidation("Authorization", authorization);
        if (ifMatch is not null) request.Headers.TryAddWithoutValidation("If-Match", ifMatch);
        request.Headers.ExpectContinue = content is not null;
        using HttpResponseMessage response = await Http.SendAsync(request, Cancel);

        string route = LastPart().Replace(path.Split('?')[0], "{id}");
        JsonNode operation = Spec["paths"]![route]![method.ToLowerInvariant()]!;
        Assert.NotNull(operation["responses"]![$"{(int)response.StatusCode}"]);
        string body = await response.Content.ReadAsStringAsync(Cancel);
        return new Answer((int)response.StatusCode, body, response.Headers.ETag?.Tag);
    }

    public async Task<JsonNode> Get(string path) => (await Send("GET", $"/api/v1/{path}")).Json;

    public void Dispose() => Http.Dispose();

    [GeneratedRegex("(?<=/(history|shows)/).*")]
    private static partial Regex LastPart();
}
