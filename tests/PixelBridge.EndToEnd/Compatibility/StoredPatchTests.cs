using System.Text.Json.Nodes;

namespace PixelBridge.EndToEnd.Compatibility;

/// <summary>Patches and sheets that were written for the release mean today what they meant then.</summary>
public class StoredPatchTests
{
    public static TheoryData<string> Patches => [.. PatchNames];

    private static IEnumerable<string> PatchNames => Release.FileNamesIn("patches");

    [Theory]
    [MemberData(nameof(Patches))]
    public async Task CheckFindsAllThatTheReleaseFound(string name)
    {
        JsonNode today = JsonNode.Parse(await Check(Release.PathOf($"patches/{name}")))!;

        JsonObject recorded = Recorded(name);
        Assert.Subset(PlacesOfProblems(today), PlacesOfProblems(recorded));
        recorded.Remove("problems");
        AssertContains(recorded, today, "$");
    }

    [Fact]
    public async Task EveryHeadingIsStillRead()
    {
        using var folder = new TempFolder();
        string[] rows = Release.Lines("patches/every-heading.csv");
        JsonNode outputs = Recorded("every-heading.csv")["outputs"]!;
        foreach (string[] pair in Release.Lines("headings.txt").Select(line => line.Split(' ')))
        {
            string header = string.Join(',', rows[0].Split(',').Select(cell => cell == pair[0] ? pair[1] : cell));
            string sheet = folder.Write("sheet.csv", string.Join('\n', [header, .. rows[1..]]));

            JsonNode today = JsonNode.Parse(await Check(sheet))!;

            AssertContains(outputs, today["outputs"], $"With the heading '{pair[1]}', $.outputs");

            // Not every column shows in the outputs, but one that is passed over is warned of in the header row.
            Assert.DoesNotContain(today["problems"]!.AsArray(), problem => (int)problem!["line"]! == 1);
        }
    }

    [Fact]
    public async Task CheckKeepsItsFields()
    {
        List<string> fields = [];
        foreach (string name in PatchNames)
            fields.AddRange(JsonFields.Of(await Check(Release.PathOf($"patches/{name}"))));
        Release.AssertKept("fields/check.txt", fields);
    }

    private static JsonObject Recorded(string name) => JsonNode.Parse(Release.Text($"checks/{name}.json"))!.AsObject();

    private static async Task<string> Check(string path)
    {
        var (code, output, error) = await Cli.Run("check", path, "--json", "--board", "pi5");
        Assert.True(code == 0, output + error);
        return output;
    }

    // A problem's wording is not promised.
    private static HashSet<string> PlacesOfProblems(JsonNode report) =>
    [
        .. from problem in report["problems"]!.AsArray()
           let file = Path.GetFileName((string?)problem["file"])
           select $"{file}:{problem["line"]}:{problem["column"]}: {problem["severity"]}",
    ];

    /// <summary>Objects may have gained fields. Everything else must be equal.</summary>
    private static void AssertContains(JsonNode? recorded, JsonNode? today, string path)
    {
        if (recorded is JsonObject fields && today is JsonObject todaysFields)
        {
            foreach (var (name, value) in fields)
            {
                Assert.True(todaysFields.ContainsKey(name), $"{path}.{name} is gone.");
                AssertContains(value, todaysFields[name], $"{path}.{name}");
            }
        }
        else if (recorded is JsonArray items && today is JsonArray todaysItems && items.Count == todaysItems.Count)
        {
            for (int at = 0; at < items.Count; at++) AssertContains(items[at], todaysItems[at], $"{path}[{at}]");
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(recorded, today), $"{path} was {recorded} and is {today}.");
        }
    }
}
