using System.Text.Json.Nodes;

namespace PixelBridge.Tests.Web;

/// <summary>The OpenAPI file keeps what a release's had. The API's own tests hold the daemon to that file.</summary>
public class OpenApiOfferTests
{
    [Fact]
    public void EveryOperationIsStillThere() => Release.AssertKept("operations.txt", ApiClient.Operations);

    [Fact]
    public void EverySchemaKeepsItsFields() => Release.AssertKept(
        "fields/schemas.txt",
        ApiClient.Spec["components"]!["schemas"]!.AsObject().SelectMany(each => FieldsOf(each.Value!, each.Key)));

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
