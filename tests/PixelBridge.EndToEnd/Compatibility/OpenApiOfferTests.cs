using System.Text.Json.Nodes;

namespace PixelBridge.EndToEnd.Compatibility;

/// <summary>The OpenAPI file keeps what a release's had. The API's own tests hold the daemon to that file.</summary>
public class OpenApiOfferTests
{
    private static readonly JsonNode Today =
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("src/PixelBridge/Web/openapi.json")))!;

    [Fact]
    public void EveryOperationIsStillThere() => Release.AssertKept(
        "operations.txt",
        from path in Today["paths"]!.AsObject()
        from method in path.Value!.AsObject()
        select $"{method.Key.ToUpperInvariant()} {path.Key}");

    [Fact]
    public void EverySchemaKeepsItsFields() => Release.AssertKept(
        "fields/schemas.txt",
        Today["components"]!["schemas"]!.AsObject().SelectMany(schema => FieldsOf(schema.Value!, schema.Key)));

    private static List<string> FieldsOf(JsonNode schema, string path)
    {
        List<string> fields = [];
        if (schema["type"] is JsonValue type) fields.Add($"{path} {type}");
        if (schema["type"] is JsonArray types) fields.AddRange(types.Select(each => $"{path} {each}"));
        if (schema["$ref"] is { } other) fields.Add($"{path} {other.ToString().Split('/')[^1]}");
        if (schema["items"] is { } item) fields.AddRange(FieldsOf(item, $"{path}[]"));
        foreach (JsonNode? choice in schema["anyOf"]?.AsArray() ?? []) fields.AddRange(FieldsOf(choice!, path));
        foreach (var (name, field) in schema["properties"]?.AsObject() ?? [])
            fields.AddRange(FieldsOf(field!, $"{path}.{name}"));
        return fields;
    }
}
