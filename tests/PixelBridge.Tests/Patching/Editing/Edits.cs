using System.Text;
using System.Text.Json.Nodes;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;

namespace PixelBridge.Tests.Patching.Editing;

/// <summary>Edits in short: "add /name 5", "remove /name" or "move /from /to", with " | " between them.</summary>
internal static class Edits
{
    public static PatchEdit[] Parse(string edits) => [.. edits.Split(" | ").Select(edit => edit.Split(' ', 3) switch
    {
        ["add", var path, var json] => PatchEdit.Add(path, JsonNode.Parse(json)!),
        ["replace", var path, var json] => PatchEdit.Replace(path, JsonNode.Parse(json)!),
        ["move", var from, var path] => PatchEdit.Move(from, path),
        ["remove", var path] => PatchEdit.Remove(path),
        _ => throw new ArgumentException(edit),
    })];

    public static string Yaml(string text, string edits) => Apply(Patches.File("patch.yaml", text), edits).Text();

    public static string Sheet(string text, string edits) => Apply(Patches.File("rig.csv", text), edits).Text();

    public static PatchFile Apply(PatchFile file, string edits) => PatchEditor.Apply(file, null, Parse(edits)).Patch;

    public static string Text(this PatchFile file) => Encoding.UTF8.GetString(file.Content);

    public static JsonObject Tree(PatchFile file, PatchFile? sheet = null) => PatchTree.Read(file, sheet)!.Root;

    public static void AssertSame(JsonNode? expected, JsonNode? actual) =>
        Assert.True(JsonNode.DeepEquals(expected, actual), $"{expected?.ToJsonString()}\n{actual?.ToJsonString()}");
}
