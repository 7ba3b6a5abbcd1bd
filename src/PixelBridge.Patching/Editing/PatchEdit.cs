using System.Text.Json;
using System.Text.Json.Nodes;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Editing;

internal enum EditKind { Add, Remove, Replace, Move }

/// <summary>One operation of a JSON Patch (RFC 6902) on a <see cref="PatchTree"/>.</summary>
internal sealed record PatchEdit(EditKind Kind, string Path, JsonNode? Value = null, string? From = null)
{
    public const int Most = 2000;

    private const string Example = """send a list such as [{"op": "replace", "path": "/name", "value": "Foyer"}]""";

    /// <summary>Sets a key, or inserts into a list at an index or, with "-", at its end.</summary>
    public static PatchEdit Add(string path, JsonNode value) => new(EditKind.Add, path, value);

    public static PatchEdit Remove(string path) => new(EditKind.Remove, path);

    public static PatchEdit Replace(string path, JsonNode value) => new(EditKind.Replace, path, value);

    public static PatchEdit Move(string from, string path) => new(EditKind.Move, path, From: from);

    /// <exception cref="EditException">It is not a list of add, remove, replace and move.</exception>
    public static PatchEdit[] Parse(byte[] json)
    {
        const string Place = "the edits";
        if (json.Length > Limits.FileBytes) throw EditException.At(Place, "they are over 1 MB", "send fewer at once");
        try
        {
            var options = new JsonDocumentOptions { MaxDepth = Limits.Nesting, AllowDuplicateProperties = false };
            if (JsonNode.Parse(json, documentOptions: options) is not JsonArray list)
                throw EditException.At(Place, "they are not a list", Example);
            if (list.Count > Most) throw EditException.At(Place, $"there are over {Most}", "send fewer at once");
            return [.. list.Select((edit, index) => Read(edit, $"edit {index + 1}"))];
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            string found = $"they are not valid JSON, or are nested more than {Limits.Nesting} deep";
            throw EditException.At(Place, found, Example);
        }
    }

    private static PatchEdit Read(JsonNode? node, string place)
    {
        if (node is not JsonObject edit) throw EditException.At(place, "it is not an object", Example);

        string Text(string member) => edit[member]?.GetValueKind() == JsonValueKind.String
            ? edit[member]!.GetValue<string>()
            : throw EditException.At(place, $"it has no text for '{member}'", Example);

        string Pointer(string member)
        {
            JsonPointer.Steps(Text(member));
            return Text(member);
        }

        // JSON's strings are decoded only when they are read, so the copy also finds any that is damaged.
        JsonNode Value() => TreeValues.Copy(edit["value"], key: "", place);

        return Text("op") switch
        {
            "add" => Add(Pointer("path"), Value()),
            "remove" => Remove(Pointer("path")),
            "replace" => Replace(Pointer("path"), Value()),
            "move" => Move(Pointer("from"), Pointer("path")),
            var other => throw EditException.At(
                place, $"'op' is {ProblemList.Quote(other)}", "use add, remove, replace or move"),
        };
    }
}
