using System.Net;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd;

/// <summary>The web page in Debian's Chromium.</summary>
public sealed class PageTests : IAsyncLifetime
{
    private const string Patch = """
        name: <b>Rig</b>
        outputs:
          - name: <i>truss</i>
            gpio: 10
            chip: sk6812
            address: 1/1
            pixels: 1

        """;

    // The colour in the middle of the first pixel's dot.
    private const string FirstPixel =
        "canvas => canvas.getContext('2d').getImageData(18, 11, 1, 1).data.slice(0, 3).join()";

    private readonly TempFolder _folder = new();
    private readonly List<string> _complaints = [];
    private TestDaemon? _daemon;
    private IPlaywright? _playwright;
    private IPage _page = null!;

    private TestDaemon Daemon => _daemon!;

    public async ValueTask InitializeAsync()
    {
        string chromium = Needs.Program("chromium");
        _daemon = await TestDaemon.Start(_folder, Patch);
        Send([255, 0, 0, 0, 0, 255]);
        _playwright = await Playwright.CreateAsync();
        var launch = new BrowserTypeLaunchOptions
        {
            ExecutablePath = chromium,
            Args = ["--disable-quic", "--disable-gpu"],
        };
        IBrowser browser = await _playwright.Chromium.LaunchAsync(launch);
        _page = await browser.NewPageAsync();
        SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
        _page.PageError += (_, error) => _complaints.Add(error);
        _page.Request += (_, request) =>
        {
            if (!new Uri(request.Url).IsLoopback) _complaints.Add(request.Url);
        };
        _page.Console += (_, line) =>
        {
            if (line.Text.Contains("Content Security", StringComparison.Ordinal)) _complaints.Add(line.Text);
        };
        await _page.GotoAsync($"{Daemon.Address}");
    }

    public async ValueTask DisposeAsync()
    {
        if (_page is not null) await _page.Context.Browser!.CloseAsync();
        _playwright?.Dispose();
        if (_daemon is not null) await _daemon.DisposeAsync();
        _folder.Dispose();
        Assert.Empty(_complaints);
    }

    [Fact]
    public async Task PixelsFollowTheConsoleAndNamesStayText()
    {
        await ShowsFirstPixel("255,0,0");
        Send([0, 255, 0]);
        await ShowsFirstPixel("0,255,0");

        await Expect(_page.Locator("#universes")).ToContainTextAsync("<img src=x>");
        await Expect(_page.Locator("h1")).ToHaveTextAsync("<b>Rig</b>");
        await Expect(_page.Locator("#strips h3")).ToHaveTextAsync("<i>truss</i>");
        await Expect(_page.Locator("main img, b, i")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task ATestPatternAsksForTheKeyRunsAndStopsByKeyboard()
    {
        await _page.Locator("#test-colour").FillAsync("#0000ff");
        await Button("Colour").PressAsync("Enter");
        await TypeKey("wrong");
        await Expect(_page.Locator("#key-why")).ToContainTextAsync("That is not the key");
        await TypeKey(Daemon.Key!);

        Daemon.WaitUntilShowing("0000FF");
        await Expect(Button("Colour")).ToHaveAttributeAsync("aria-pressed", "true");
        await Expect(_page.Locator("#hints")).ToContainTextAsync("test pattern");
        await Button("Stop").PressAsync("Enter");
        Daemon.WaitUntilShowing("00FF00");
    }

    [Fact]
    public async Task FindOrderLightsEachByteAndSpellsTheAnswers()
    {
        await _page.GotoAsync($"{Daemon.Address}#key={Daemon.Key}");
        await Expect(_page.Locator("#strips h3")).ToBeVisibleAsync();
        await Button("Find order").ClickAsync();
        foreach (var (wire, answer) in new[] { ("A00000", "Blue"), ("00A000", "Red"), ("0000A0", "Green") })
        {
            Daemon.WaitUntilShowing(wire);
            await Expect(_page.Locator("#order-dialogue")).ToContainTextAsync($"Byte {wire.IndexOf('A') / 2 + 1}");
            await Button(answer).ClickAsync();
        }
        await Expect(_page.Locator("#test-message")).ToContainTextAsync("order: brg");
    }

    [Fact]
    public async Task ABadEditShowsItsLineAndAGoodOneTakesEffect()
    {
        await _page.GotoAsync($"{Daemon.Address}#key={Daemon.Key}");
        ILocator editor = _page.Locator("#patch");
        await Expect(editor).ToHaveValueAsync(Patch);
        await editor.FillAsync(Patch.Replace("sk6812", "sk6821"));
        await Button("Save and apply").ClickAsync();
        await Expect(_page.Locator("#problems")).ToContainTextAsync("Line 5: ");
        await Expect(_page.Locator("#gutter .error")).ToHaveTextAsync("5");

        string moved = Patch.Replace("1/1", "1/4");
        await editor.FillAsync(moved);
        await Button("Save and apply").ClickAsync();
        await Expect(_page.Locator("#patch-message")).ToHaveTextAsync("Saved, and running.");
        await ShowsFirstPixel("0,0,255");
        string saved = await File.ReadAllTextAsync(_folder.PathOf("patch.yaml"), TestContext.Current.CancellationToken);
        Assert.Equal(moved, saved);
    }

    [Fact]
    public async Task SaysWhenTheDaemonIsLostAndReconnects()
    {
        await ShowsFirstPixel("255,0,0");
        var address = new IPEndPoint(IPAddress.Loopback, Daemon.Address!.Port);
        await Daemon.DisposeAsync();
        await Expect(_page.GetByRole(AriaRole.Alert)).ToContainTextAsync("does not answer");

        _daemon = await TestDaemon.Start(_folder, Patch, address);
        Send([0, 0, 255]);
        await Expect(_page.Locator("#link")).ToHaveTextAsync("Connected");
        await ShowsFirstPixel("0,0,255");
    }

    [Fact]
    public async Task FitsAPhoneWithoutScrollingSideways()
    {
        await _page.SetViewportSizeAsync(360, 740);
        await Expect(_page.Locator("#universes")).ToContainTextAsync("winning");
        Assert.Equal(360, await _page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    private void Send(byte[] levels)
    {
        Daemon.Console = frame => [Packets.Sacn(1, levels, sequence: frame, name: "<img src=x>")];
    }

    private ILocator Button(string name) => _page.Locator("button").GetByText(name, new() { Exact = true });

    private async Task TypeKey(string key)
    {
        await _page.Locator("#key").FillAsync(key);
        await _page.Keyboard.PressAsync("Enter");
    }

    private async Task ShowsFirstPixel(string colour)
    {
        ILocator canvas = _page.Locator("#strips canvas");
        await Expect(canvas).ToBeVisibleAsync();
        Eventually.Equal(colour, () => Task.Run(() => canvas.EvaluateAsync<string>(FirstPixel)).Result);
    }
}
