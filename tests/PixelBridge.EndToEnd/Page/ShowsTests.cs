using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

public sealed class ShowsTests(Chromium chromium) : PageTest(chromium)
{
    private const string Patch = "outputs:\n  - { gpio: 10, chip: sk6812, order: rgb, address: 1/1, pixels: 1 }\n";

    [Fact]
    public async Task ALookIsStoredPlayedMovedAndUsedAtPowerOn()
    {
        await Start(Patch);
        Send([1, 2, 3]);
        await Page.SetViewportSizeAsync(390, 800);
        await OpenUnlocked("Shows");
        Daemon.WaitUntilShowing("010203");
        await Button("Store this look").ClickAsync();
        await Field("name").FillAsync("working light");
        await Button("Store", Dialog).ClickAsync();
        await Says("Stored working light");
        Send([9, 9, 9]);
        Daemon.WaitUntilShowing("090909");

        await Button("Play").ClickAsync();
        Daemon.WaitUntilShowing("010203");
        await IsUsable(390);
        await Button("Stop playing").ClickAsync();
        Daemon.WaitUntilShowing("090909");

        IDownload file = await Page.RunAndWaitForDownloadAsync(() => Page.GetByText("Download").ClickAsync());
        await file.SaveAsAsync(Folder.PathOf("laptop/foyer.fseq"));
        await Button("Delete").ClickAsync();
        await Button("Delete", Dialog).ClickAsync();
        await Expect(Page.Locator("#shows li")).ToHaveCountAsync(0);
        await Page.Locator("input[type=file]").SetInputFilesAsync(Folder.PathOf("laptop/foyer.fseq"));
        await Says("Uploaded foyer");

        await Button("Use at power-on").ClickAsync();
        await Expect(Button("Use at power-on")).ToHaveAttributeAsync("aria-pressed", "true");
        await Says("Saved, and running.");
        Assert.Contains("on_start: play foyer", Stored());
    }

    [Fact]
    public async Task ARecordingRunsUntilItIsStoppedAndAFileThatIsNoShowIsRefused()
    {
        await Start(Patch);
        Send([1, 2, 3]);
        await OpenUnlocked("Shows");
        Daemon.WaitUntilShowing("010203");
        await Button("Record").ClickAsync();
        await Field("name").FillAsync("act 1");
        await Button("Start").ClickAsync();
        await Button("Stop recording").ClickAsync();
        await Expect(Page.Locator("#shows")).ToContainTextAsync("act 1");

        await Page.Locator("input[type=file]").SetInputFilesAsync(Folder.Write("laptop/notes.fseq", "text"));
        await Expect(Page.Locator("#notice .bad")).ToContainTextAsync("FSEQ");
        await Expect(Page.Locator("#shows li")).ToHaveCountAsync(1);
    }
}
