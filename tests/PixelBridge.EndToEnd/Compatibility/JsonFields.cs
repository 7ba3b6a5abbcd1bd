using System.Text.Json;
using System.Text.Json.Nodes;

namespace PixelBridge.EndToEnd.Compatibility;

/// <summary>Lists a document's fields, as in <c>$.outputs[].gpio number</c>.</summary>
internal static class JsonFields
{
    public static IEnumerable<string> Of(string json) => Of(JsonNode.Parse(json), "$");

    private static IEnumerable<string> Of(JsonNode? node, string path)
    {
        IEnumerable<string> inside = node switch
        {
            JsonObject fields => fields.SelectMany(field => Of(field.Value, $"{path}.{field.Key}")),
            JsonArray items => items.SelectMany(item => Of(item, $"{path}[]")),
            _ => [],
        };
        return inside.Prepend($"{path} {TypeOf(node)}");
    }

    private static string TypeOf(JsonNode? node) => node?.GetValueKind() switch
    {
        null => "null",
        JsonValueKind.True or JsonValueKind.False => "boolean",
        JsonValueKind kind => kind.ToString().ToLowerInvariant(),
    };
}
