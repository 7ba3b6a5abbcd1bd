using Microsoft.Playwright;
using PixelBridge.Reloading;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

public sealed class ImportingTests(Chromium chromium) : PageTest(chromium)
{
    private const string Patch = "outputs:\n  - {gpio: 10, chip: sk6812, address: 1/1, pixels: 1}\n";

    private ILocator Card => Page.Locator("#import");

    private Task Choose(params string[] samples) => Card.Locator("input").SetInputFilesAsync(
        samples.Select(name => Repository.PathOf($"tests/PixelBridge.Tests/Patching/Samples/{name}")));

    [Fact]
    public async Task AnImportIsShownAndCheckedBeforeItIsSaved()
    {
        await Start(Patch);
        await Page.SetViewportSizeAsync(390, 844);
        await OpenUnlocked("Patch");
        await Choose("xlights_networks.xml");
        await Expect(Card).ToContainTextAsync("Now choose the show's other XML file");

        await Choose("cfg.json");
        await Expect(Card).ToContainTextAsync("3/10 to 4/99");
        await Expect(Card).ToContainTextAsync("brightness slider is left out");
        await IsUsable(390);
        Assert.Equal(Patch, Stored());
        await Button("Replace the patch").ClickAsync();
        await Says("Saved, and running.");
        Assert.Equal(2, Daemon.Read(show => show.NodePlan.Outputs.Count));

        // Neither controller has this node's name, so the patch cannot run here until that is changed.
        await Choose("xlights_networks.xml", "xlights_rgbeffects.xml");
        await Expect(Card).ToContainTextAsync("Model 'Fog' is left out");
        await Expect(Button("Replace the patch")).ToBeDisabledAsync();
        await Button("Edit it first").ClickAsync();
        await Expect(Page.Locator("#lines")).ToContainTextAsync("node: roof");
        string text = await Page.InputValueAsync("#text");
        await Page.FillAsync("#text", text.Replace("node: roof", $"node: {Daemon.Part<NodeOptions>().Host}"));
        await Button("Save").ClickAsync();
        await Says("Saved, and running.");
        Assert.Contains("name: Gutter", Stored());
    }

    [Fact]
    public async Task AShowsFilesMayComeOneByOneAndThisPiTakesAControllersPlace()
    {
        await Start(Patch);
        await OpenUnlocked("Patch");
        await Choose("xlights_rgbeffects.xml");
        await Expect(Card).ToContainTextAsync("xlights_rgbeffects.xml is kept");
        await Choose("xlights_networks.xml");
        await Expect(Card).ToContainTextAsync("Which controller is this Pi?");
        await Button("roof").ClickAsync();
        await Button("Replace the patch").ClickAsync();
        await Says("Saved, and running.");
        Assert.Equal("Gutter", Daemon.Read(show => show.NodePlan.Outputs.Single().Segments[0].Name));
        Assert.Contains("node: lawn", Stored());
    }

    [Fact]
    public async Task ARowThatIsLeftOutIsNamedAndItsWordsStayText()
    {
        await Start(Patch);
        await OpenUnlocked("Patch");
        string sheet = Folder.Write("desk.csv", "Address,Type\n1/1,Pixel tape 10 px\n2/1,<b>Fog</b>\n");
        await Card.Locator("input").SetInputFilesAsync(sheet);
        ILocator warning = Card.Locator(".problem", new() { HasText = "The row is left out, since '<b>Fog</b>'" });
        await Expect(warning).ToContainTextAsync("(desk.csv, line 3)");
        await Expect(Card.Locator("pre")).ToContainTextAsync("in a column Pixels (line 3)");
    }
}
