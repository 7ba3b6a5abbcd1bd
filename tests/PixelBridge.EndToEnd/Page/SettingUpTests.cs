using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

/// <summary>From a new node to a running patch and back again, with no terminal.</summary>
public sealed class SettingUpTests(Chromium chromium) : PageTest(chromium)
{
    private const string Patch = "# One strip\noutputs:\n  - { gpio: 10, chip: sk6812, address: 1/1, pixels: 1 }\n";

    [Theory]
    [InlineData(1280)]
    [InlineData(390)]
    public async Task ClaimAddTwoStripsMendAnOrderUndoItAndRestoreABackup(int width)
    {
        Folder.Write("state/unclaimed", "");
        Folder.Write("state/proc/uptime", "45.0 80.0\n");
        await Start(Patch);
        Send([1, 2, 3]);
        await Page.SetViewportSizeAsync(width, 800);
        await Page.GotoAsync($"{Daemon.Address}");
        await Field("key").FillAsync("foyer lights");
        await IsUsable(width);
        await Button("Set the key").ClickAsync();

        await GoTo("History");
        IDownload backup = await Page.RunAndWaitForDownloadAsync(() => Page.GetByText("Download backup").ClickAsync());
        await GoTo("Form");
        await Button("Add strips").ClickAsync();
        await Field("count").FillAsync("2");
        await Button("Add", Dialog).ClickAsync();
        await Button("More").First.ClickAsync();
        await IsUsable(width);
        await Save();
        Assert.Equal(3, Daemon.Read(show => show.NodePlan.Outputs.Count));
        string withThree = Stored();

        await GoTo("Live");
        await Button("Test gpio10").ClickAsync();
        await IsUsable(width);
        await Button("Find order").ClickAsync();
        foreach (var (wire, seen) in new[] { ("A00000", "Blue"), ("00A000", "Red"), ("0000A0", "Green") })
        {
            await Expect(Page.Locator("#search")).ToContainTextAsync($"Step {wire.IndexOf('A') / 2 + 1} of 3");
            Daemon.WaitUntilShowing(wire);
            await Button(seen).ClickAsync();
        }
        await Button("Apply").ClickAsync();
        Daemon.WaitUntilShowing("030102");
        await Expect(Page.Locator("#search")).ToHaveCountAsync(0);
        await Button("Undo").ClickAsync();
        Daemon.WaitUntilShowing("020103");
        Eventually.Equal(withThree, () => Stored());

        await GoTo("Patch");
        await GoTo("History");
        await Expect(Page.Locator("#history li")).ToHaveCountAsync(4);
        await IsUsable(width);
        await Page.Locator("input[type=file]").SetInputFilesAsync(await backup.PathAsync());
        Eventually.Equal(Patch, () => Stored());
        await GoTo("Node");
        await Expect(Page.Locator("#findings")).ToBeVisibleAsync();
        await IsUsable(width);
    }

    [Fact]
    public async Task APastedPatchCannotTakeThePageAwayUnasked()
    {
        const string Web = "web: { listen: 127.0.0.2:0 }\n";
        await Start(Web + Patch, adjust: options => options with { OverridesWeb = false });
        await Paste(Web + Patch, Patch.Replace("pixels: 1", "pixels: 2"));
        await Expect(Dialog).ToContainTextAsync("127.0.0.1:8080");
        await Button("Save, but keep the page here").ClickAsync();
        await Says("Saved, and running.");
        Assert.Contains("127.0.0.2:0", Stored());
        await Expect(Page.Locator("#text")).ToHaveValueAsync(Stored());
    }

    [Fact]
    public async Task APatchThatNeedsARebootIsStoredForIt()
    {
        string next = Patch.Replace("pixels: 1", $"pixels: 1, device: {TestDaemon.MissingDevice}");
        await Start(Patch);
        await Paste(Patch, next);
        await Expect(Dialog).ToContainTextAsync("This needs a reboot");

        // Root's part is off here, so the page says how to go on.
        await Button("Save for the next boot").ClickAsync();
        await Says("sudo pixelbridge setup");
        await Expect(Page.Locator("#hints")).ToContainTextAsync("waits for a reboot");
        Assert.Equal(next, Stored());
    }

    private async Task Paste(string before, string after)
    {
        await OpenUnlocked("Patch");
        await GoTo("Text");
        await Expect(Page.Locator("#text")).ToHaveValueAsync(before);
        await Page.Locator("#text").FillAsync(after);
        await Button("Save").ClickAsync();
    }
}
