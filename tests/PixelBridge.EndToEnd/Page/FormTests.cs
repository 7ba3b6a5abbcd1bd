using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

public sealed class FormTests(Chromium chromium) : PageTest(chromium)
{
    private const string Patch = """
        # Foyer
        outputs:
          - name: cove      # over the bar
            gpio: 10
            chip: sk6812
            address: 1/1
            pixels: 200

        """;

    [Theory]
    [InlineData("universes", "3/1 5/1 7/1 9/1 11/1 13/1 15/1 17/1")]
    [InlineData("channels", "3/1 4/391 6/271 8/151 10/31 11/421 13/301 15/181")]
    public async Task EightStripsWithAddressesFollowingOnAreOneAction(string packing, string addresses)
    {
        await Start(Patch);
        await OpenUnlocked("Patch");
        await Button("Add strips").ClickAsync();
        await Field("count").FillAsync("8");
        await Field("pixels").FillAsync("300");
        await Field("packing").SelectOptionAsync(packing);
        await Button("Add", Dialog).ClickAsync();
        await Save();

        var added = Daemon.Read(show => show.NodePlan.Outputs).Skip(1);
        Assert.Equal(addresses, string.Join(' ', added.Select(output => output.Segments[0].Channels.First)));
        Assert.StartsWith(Patch, Stored());
    }

    [Fact]
    public async Task FiguresAndProblemsFollowTheTypingAndEveryKeyHasAField()
    {
        await Start(Patch);
        await OpenUnlocked("Patch");
        await Field("/outputs/0/pixels").FillAsync("171");
        await Expect(Page.Locator(".facts")).ToContainTextAsync("2/3");
        await Field("/outputs/0/address").FillAsync("1/600");
        await Expect(Field("/outputs/0/address")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(Page.Locator(".output .problem")).ToContainTextAsync("1/600");
        await Field("/outputs/0/address").FillAsync("1/1");

        await Button("More").ClickAsync();
        JsonNode schema = JsonNode.Parse(File.ReadAllText(Repository.PathOf("config/patch.schema.json")))!;
        foreach (var (definition, path) in new[] { ("output", "/outputs/0"), ("input", "/input"), ("web", "/web") })
        {
            var keys = schema["definitions"]![definition]!["properties"]!.AsObject().Select(each => each.Key);
            foreach (string key in keys.Except(["gpio", "segments"]))
                await Expect(Field($"{path}/{key}").First).ToBeVisibleAsync();
        }
        await Field("/outputs/0/name").FillAsync("bar: #1");
        await Field("/input/merge").SelectOptionAsync("ltp");
        await Page.Locator(".gpio button").ClickAsync();
        await Button("Pin 12, GPIO 18").ClickAsync();
        await Save();

        var (plan, output) = Daemon.Read(show => (show.Plan, show.NodePlan.Outputs[0]));
        Assert.Equal(("bar: #1", 18, 171, "Ltp"), (output.Name, output.Gpio, output.Map.Pixels, $"{plan.Input.Merge}"));
        Assert.Contains("# over the bar", Stored());
    }

    [Fact]
    public async Task RowsAreDuplicatedSplitMovedAndRemoved()
    {
        await Start(Patch);
        await OpenUnlocked("Patch");
        await Button("Duplicate").DblClickAsync();
        await Button("More", Strip("cove 2")).ClickAsync();
        await Button("Split into segments").ClickAsync();
        await Field("/outputs/1/segments/1/pixels").FillAsync("10");
        await Button("Move up", Strip("cove 2").Locator(".part").Last).ClickAsync();
        await Button("Move down", Strip("cove")).ClickAsync();
        await Save();
        Assert.Equal("cove 2: 10 at 3/1, 100 at 3/31; cove: 200 at 1/1", Running());

        await Button("Remove", Strip("cove 2").Locator(".part").First).ClickAsync();
        await Button("Remove", Strip("cove")).ClickAsync();
        await Save();
        Assert.Equal("cove 2: 100 at 3/1", Running());
    }

    [Fact]
    public async Task ANewStripGoesOnThisNodeAndUndoSparesALaterSave()
    {
        const string Nodes = """
            outputs:
              - { node: here, gpio: 10, chip: sk6812, address: 1/1, pixels: 1 }
              - { node: there, gpio: 10, chip: sk6812, address: 2/1, pixels: 1 }

            """;
        await Start(Nodes, adjust: options => options with { Host = "here" });
        await OpenUnlocked("Patch");
        await Button("Add strips").ClickAsync();
        await Button("Add", Dialog).ClickAsync();
        await Save();
        Assert.Equal("gpio10: 1 at 1/1; strip 3: 1 at 3/1", Running());

        string later = Stored() + "# checked\n";
        Daemon.Save(later);
        await Button("Undo").ClickAsync();
        await Says("Someone else");
        await Says("Open History");
        Assert.Equal(later, Stored());
    }

    [Fact]
    public async Task ASheetIsEditedInTheFormAndAsText()
    {
        const string Sheet = "GPIO,Chip,Universe,Address,Pixels,Notes\r\n10,sk6812,1,1,2,door\r\n";
        Folder.Write("rig.csv", Sheet);
        await Start("sheet: rig.csv\n");
        await OpenUnlocked("Patch");
        await Field("/outputs/0/segments/0/pixels").FillAsync("5");
        await Save();
        Assert.Equal(Sheet.Replace(",2,", ",5,"), Stored("rig.csv"));

        await GoTo("Sheet");
        ILocator text = Page.Locator("#text");
        await Expect(text).ToHaveValueAsync(Stored("rig.csv").ReplaceLineEndings("\n"));
        await text.FillAsync(Sheet.ReplaceLineEndings("\n").Replace("sk6812", "sk6821"));
        await Button("Save").ClickAsync();
        await Says("Line 2: ");
        await Expect(Page.Locator("#lines .error")).ToContainTextAsync("sk6821");
        await text.FillAsync(Sheet.ReplaceLineEndings("\n"));
        await Save();
        await Expect(Button("Save")).ToBeFocusedAsync();
        Assert.Equal(Sheet, Stored("rig.csv"));
    }

    private ILocator Strip(string name) =>
        Page.GetByRole(AriaRole.Group, new() { Name = $"Strip {name}", Exact = true });

    private string Running()
    {
        IEnumerable<string> outputs =
            from output in Daemon.Read(show => show.NodePlan.Outputs)
            let segments = output.Segments.Select(segment => $"{segment.Layout.Pixels} at {segment.Channels.First}")
            select $"{output.Name}: {string.Join(", ", segments)}";
        return string.Join("; ", outputs);
    }
}
