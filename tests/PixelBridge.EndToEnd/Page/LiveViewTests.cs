using System.Net;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

public sealed class LiveViewTests(Chromium chromium) : PageTest(chromium)
{
    private const string Patch = """
        name: <b>Rig</b>
        outputs:
          - { name: <i>truss</i>, gpio: 10, driver: spi, chip: sk6812, address: 1/1, pixels: 1 }
          - { name: constructor, gpio: 20, driver: spi, chip: sk6812, address: 1/4, pixels: 3 }

        """;

    // The colour in the middle of the first pixel's dot.
    private const string FirstPixel =
        "canvas => canvas.getContext('2d').getImageData(18, 11, 1, 1).data.slice(0, 3).join()";

    [Fact]
    public async Task PixelsFollowTheConsoleNamesStayTextAndALostDaemonIsFoundAgain()
    {
        await Start(Patch);
        Send([255, 0, 0, 7]);
        await Page.GotoAsync($"{Daemon.Address}");
        await ShowsFirstPixel("255,0,0");
        await Expect(Page.Locator("#universes")).ToContainTextAsync("<img src=x>");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("<b>Rig</b>");
        await Expect(Page.Locator("#strips h3")).ToHaveTextAsync(["<i>truss</i>", "constructor"]);
        await Expect(Page.Locator("main img, b, i")).ToHaveCountAsync(0);
        await Expect(Page.Locator("#strips")).ToContainTextAsync("Pin 38 (GPIO 20)");
        await Page.GetByText("Channel values").ClickAsync();
        await Expect(Page.Locator("#universes pre")).ToContainTextAsync("1 │ 255 0 0 7");

        var address = new IPEndPoint(IPAddress.Loopback, Daemon.Address!.Port);
        await Daemon.DisposeAsync();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("does not answer");
        await Start(Patch, address);
        Send([0, 0, 255]);
        await ShowsFirstPixel("0,0,255");
    }

    [Fact]
    public async Task ATestNeedsUnlockingMovesNoButtonAndStopsThroughTheLock()
    {
        await Start(Patch);
        Send([255, 0, 0]);
        await Page.GotoAsync($"{Daemon.Address}");
        await Button("Test constructor").PressAsync("Enter");
        await Expect(Button("Blue")).ToBeDisabledAsync();
        await Button("Unlock").PressAsync("Enter");
        await TypeKey("wrong");
        await Expect(Dialog).ToContainTextAsync("That is not the key");
        await TypeKey(Daemon.Key!.ToUpperInvariant());
        await Expect(Button("Blue")).ToBeEnabledAsync();

        float top = (await Button("Blue").BoundingBoxAsync())!.Y;
        await Button("Blue").PressAsync("Enter");
        Daemon.WaitUntilShowing("000060000060000060", gpio: 20);
        await Expect(Page.Locator("#hints")).ToContainTextAsync("test pattern");
        Assert.Equal(top, (await Button("Blue").BoundingBoxAsync())!.Y);
        await Button("Next pixel").ClickAsync();
        Daemon.WaitUntilShowing("000000000060000000", gpio: 20);
        Daemon.WaitUntilShowing("00FF00");

        await Button("Test all").ClickAsync();
        await Button("Green").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("A console is sending");
        await Button("Test every strip").ClickAsync();
        Daemon.WaitUntilShowing("600000");
        await Button("Lock").ClickAsync();
        await Button("Stop").PressAsync("Enter");
        Daemon.WaitUntilShowing("00FF00");
    }

    [Fact]
    public async Task FindLengthLightsPastThePatchAndAppliesWhatItFinds()
    {
        const int RealLength = 5;
        await Start(Patch);
        await OpenUnlocked();
        await Button("Test constructor").ClickAsync();
        await Button("Find length").ClickAsync();
        foreach (int lit in new[] { 3, 6, 5, 4 })
        {
            await Expect(Page.Locator("#search")).ToContainTextAsync($"{lit} pixels lit");
            Eventually.Equal(lit, () => Daemon.Frames(20).LastOrDefault()?.Count(level => level > 0));
            await Button(lit >= RealLength ? "It is lit" : "It is dark").ClickAsync();
        }

        // Someone puts the strips in another order meanwhile.
        await Expect(Button("Apply")).ToBeVisibleAsync();
        string[] lines = Patch.Split('\n');
        string swapped = string.Join('\n', lines[0], lines[1], lines[3], lines[2], "");
        Daemon.Save(swapped);
        await Button("Apply").ClickAsync();
        await Says("Saved, and running.");
        Assert.Equal(swapped.Replace("pixels: 3", "pixels: 5"), Stored());
    }

    private async Task TypeKey(string key)
    {
        await Field("key").FillAsync(key);
        await Page.Keyboard.PressAsync("Enter");
    }

    private async Task ShowsFirstPixel(string colour)
    {
        ILocator canvas = Page.Locator("#strips canvas").First;
        await Expect(canvas).ToBeVisibleAsync();
        Eventually.Equal(colour, () => Task.Run(() => canvas.EvaluateAsync<string>(FirstPixel)).Result);
    }
}
