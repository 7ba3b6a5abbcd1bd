using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using PixelBridge.Patching;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;
using static PixelBridge.Tests.Patching.Patches;
using File = System.IO.File;

namespace PixelBridge.Tests.Patching;

/// <summary>The schema, the examples and the manual, held against the reader.</summary>
public partial class ExampleTests
{
    private static readonly string SchemaText = File.ReadAllText(Repository.PathOf("config/patch.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaText);

    private static IEnumerable<PatchFile> Examples =>
        Directory.GetFiles(Repository.PathOf("config"))
            .Where(path => Path.GetExtension(path) != ".json")
            .Select(path => PatchFile.Read(path));

    // A block is named after its page and line, and lies in config/, so that it may name the example sheet.
    private static IEnumerable<PatchFile> Blocks =>
        from folder in new[] { "docs", "" }
        from page in Directory.GetFiles(Repository.PathOf(folder), "*.md")
        let text = File.ReadAllText(page)
        from block in Fence().Matches(text)
        let name = $"config/{Path.GetFileName(page)}-{text.AsSpan(0, block.Index).Count('\n') + 1}.{block.Groups[1]}"
        select Patches.File(Repository.PathOf(name), block.Groups[2].Value);

    private static bool Fits(PatchFile file) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(ToJson(YamlReader.Read(file, new())!))).IsValid;

    // As an editor sees it, with YAML 1.2's types.
    private static JsonNode? ToJson(PatchValue value) => value switch
    {
        Mapping mapping => new JsonObject(mapping.Entries.Select(ToProperty)),
        Sequence sequence => new JsonArray([.. sequence.Items.Select(ToJson)]),
        Scalar { Text: "true" or "false" } scalar => scalar.Text == "true",
        Scalar scalar when decimal.TryParse(scalar.Text, out decimal number) => number,
        _ => ((Scalar)value).Text,
    };

    private static KeyValuePair<string, JsonNode?> ToProperty(Entry entry) => new(entry.Key.Text, ToJson(entry.Value));

    [Fact]
    public void EveryExampleLoadsWithNothingToSay()
    {
        Assert.NotEmpty(Examples);
        Assert.All(Examples, file => PatchLoader.Load(file, new Target(Board.Any), PatchFile.Read).Clean());
    }

    [Fact]
    public void EveryPatchInTheManualLoads()
    {
        Assert.NotEmpty(Blocks);
        Assert.All(Blocks, file => PatchLoader.Load(file, new Target(Board.Any), PatchFile.Read).Loaded());
    }

    [Fact]
    public void TheSchemaTakesEveryExample() => Assert.All(
        Examples.Concat(Blocks).Append(Patches.File("every.yaml", KeyTests.EveryKey))
            .Where(file => Path.GetExtension(file.Name) == ".yaml"),
        file => Assert.True(Fits(file), file.Name));

    [Theory]
    [InlineData("revrese: true")]
    [InlineData("depth: 12")]
    [InlineData("skip: 8193")]
    [InlineData("brightness: 80")]
    [InlineData("on_loss: fade")]
    [InlineData("master: one")]
    [InlineData("on_start: hold")]
    [InlineData("on_start: play")]
    [InlineData("effects: chase")]
    public void TheSchemaRefusesWhatTheReaderDoes(string keys)
    {
        PatchFile file = Patches.File("patch.yaml", Outputs($"{Strip}, {keys}"));
        Assert.Equal((false, null), (Fits(file), Load(file).Plan));
    }

    [Fact]
    public void TheSchemaAndTheManualDescribeEveryKeyAndChip()
    {
        JsonNode root = JsonNode.Parse(SchemaText)!;
        JsonNode known = root["definitions"]!;
        string manual = File.ReadAllText(Repository.PathOf("docs/patch.md"));
        (string[], JsonNode)[] places =
        [
            (Keys.Top, root), (Keys.Input, known["input"]!), (Keys.Web, known["web"]!), (Keys.Supply, known["supply"]!),
            (Keys.Output, known["output"]!), (Keys.ListedSegment, known["segment"]!), (Keys.Show, known["show"]!),
        ];
        foreach (var (keys, place) in places)
        {
            JsonObject properties = place["properties"]!.AsObject();
            Assert.Equal(keys.Order(), properties.Select(property => property.Key).Order());
            foreach (var (key, value) in properties)
            {
                JsonNode described = value!["$ref"] is { } link ? known[link.ToString().Split('/')[^1]]! : value;
                Assert.True(described["description"] is not null && manual.Contains($"`{key}`"), key);
            }
        }

        JsonArray chips = known["output"]!["properties"]!["chip"]!["enum"]!.AsArray();
        Assert.Equal(Chip.All.Select(chip => chip.Name).Order(), chips.Select(chip => chip!.ToString()).Order());
        string wiring = File.ReadAllText(Repository.PathOf("docs/wiring.md"));
        Assert.All(Chip.All, chip => Assert.Contains($"`{chip.Name}`", wiring));
    }

    [GeneratedRegex(@"^ *```(yaml|csv)\r?\n(.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
