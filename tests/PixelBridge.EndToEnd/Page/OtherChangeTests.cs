using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

/// <summary>The patch changes while the page is open.</summary>
public sealed class OtherChangeTests(Chromium chromium) : PageTest(chromium)
{
    private const string Cove = "  - { name: cove, gpio: 10, chip: sk6812, address: 1/1, pixels: 20 }\n";
    private const string Step =
        "  - { gpio: 20, chip: sk6812, segments: [{ name: Step, address: 2/1, pixels: 20 }] }\n";
    private const string Patch = "outputs:\n" + Cove + Step;

    [Theory]
    [InlineData("/1, ", "/7, ")]
    [InlineData("name: cove", "name: bar")]
    [InlineData("}] }\n", "}] }\n  - { gpio: 6, chip: sk6812, address: 3/1, pixels: 1 }\n")]
    public async Task AnEditIsCarriedOverAChangeToOtherKeys(string before, string after)
    {
        await Edit();
        string theirs = Patch.Replace(before, after);
        Daemon.Save(theirs);
        await Says("their changes and yours");
        await Save();
        Assert.Equal(theirs.Replace("pixels: 20 }\n", "pixels: 30 }\n"), Stored());
    }

    [Theory]
    [InlineData("pixels: 20 }\n", "pixels: 25 }\n")]
    [InlineData(Cove + Step, Step + Cove)]
    [InlineData(Cove, "  - { name: new, gpio: 6, chip: sk6812, address: 3/1, pixels: 20 }\n" + Cove)]
    [InlineData("name: cove, gpio: 10", "name: other, gpio: 6")]
    public async Task ButNotIfItsKeyHasChangedOrMoved(string before, string after)
    {
        await Edit();
        string theirs = Patch.Replace(before, after);
        Daemon.Save(theirs);

        // The second request shows that the page has dealt with an answer that had the change.
        for (int poll = 0; poll < 2; poll++) await Page.WaitForRequestAsync("**/patch?as=json");
        await Button("Save").ClickAsync();
        await Says("Discard yours");
        Assert.Equal(theirs, Stored());
    }

    [Fact]
    public async Task BringBackFirstShowsWhatDiffers()
    {
        await Start(Patch);
        string later = "# checked\n" + Patch.Replace("2/1", "2/7");
        Daemon.Save(later);
        await OpenUnlocked("Patch");
        await Expect(Page.Locator(".output > .quiet")).ToHaveTextAsync("Step");
        await GoTo("History");

        await Button("Bring back").ClickAsync();
        string gone = Step.Replace("2/1", "2/7");
        await Expect(Dialog.Locator("pre")).ToHaveTextAsync($"− 1: # checked − 4: {gone} + 3: {Step}");
        await Button("Cancel", Dialog).ClickAsync();
        Assert.Equal(later, Stored());

        await Button("Bring back").ClickAsync();
        await Button("Bring back", Dialog).ClickAsync();
        await Says("Saved, and running.");
        Assert.Equal(Patch, Stored());
    }

    private async Task Edit()
    {
        await Start(Patch);
        await OpenUnlocked("Patch");
        await Field("/outputs/0/pixels").FillAsync("30");
        await Says("Not saved yet.");
    }
}
