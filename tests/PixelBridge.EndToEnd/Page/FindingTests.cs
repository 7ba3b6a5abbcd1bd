using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

public sealed class FindingTests(Chromium chromium) : PageTest(chromium)
{
    private const string Patch = """
        outputs:
          - { gpio: 10, chip: sk6812, segments: [{ name: left, address: 1/1, pixels: 1 }, { name: right, pixels: 1 }] }
        """;

    [Fact]
    public async Task IdentifyNeedsUnlockingAndFlashesASegmentOrTheNode()
    {
        await Start(Patch);
        await Page.GotoAsync($"{Daemon.Address}");
        await Expect(Button("Identify right")).ToBeDisabledAsync();
        await Page.GotoAsync("about:blank");
        await OpenUnlocked();

        await Button("Identify right").ClickAsync();
        Eventually.True(() => Daemon.Seen().Contains("000000404040"));
        await Expect(Button("Identify right")).ToHaveAttributeAsync("aria-pressed", "true");
        await Page.Locator("#identify-node").ClickAsync();
        Eventually.True(() => Daemon.Seen().Contains("404040404040"));

        await Button("Stop").ClickAsync();
        await Expect(Page.Locator("#identify-bar")).ToHaveCountAsync(0);
        Daemon.WaitUntilShowing("000000000000");
    }

    [Fact]
    public async Task TheNodesListLinksToOthersAndKeepsTheirNamesAsText()
    {
        const string Found = """
            [{"name": "<b>truss</b>", "host": "t1", "address": "10.0.0.7", "version": "1.1.0", "universes": "1-4",
              "healthy": false, "health": "Output a failing", "page": "http://10.0.0.7:8080/", "self": false}]
            """;
        await Start(Patch);
        await Page.RouteAsync("**/api/v1/nodes", route => route.FulfillAsync(new() { Body = Found }));
        await Page.GotoAsync($"{Daemon.Address}#node");
        await Expect(Page.Locator("#nodes")).ToContainTextAsync("<b>truss</b> Output a failing");
        await Expect(Page.Locator("#nodes")).ToContainTextAsync("10.0.0.7 · t1 · universes 1-4");
        ILocator link = Page.GetByRole(AriaRole.Link, new() { Name = "Open <b>truss</b>" });
        await Expect(link).ToHaveAttributeAsync("href", "http://10.0.0.7:8080/");
    }

    [Fact]
    public async Task TheNodesListWarnsOfSilenceASharedHostNameAndAClosedPage()
    {
        const string Found = """
            [{"name": "a", "host": "t1", "address": "10.0.0.7", "healthy": true, "health": "live", "self": true},
             {"name": "b", "host": "T1", "address": "10.0.0.8", "healthy": true, "health": "no signal"}]
            """;
        await Start(Patch);
        await Page.RouteAsync("**/api/v1/nodes", route => route.FulfillAsync(new() { Body = Found }));
        await Page.GotoAsync($"{Daemon.Address}#node");
        await Expect(Page.Locator("#nodes .good")).ToHaveTextAsync(["live"]);
        await Expect(Page.Locator("#nodes .warn")).ToContainTextAsync(
            ["10.0.0.8 has this host name too", "no signal", "10.0.0.7 has this host name too", "web.listen"]);
    }
}
