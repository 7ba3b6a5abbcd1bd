using Microsoft.Playwright;

namespace PixelBridge.EndToEnd.Page;

/// <summary>Debian's Chromium, started once for all the tests of a class.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    /// <summary>With storage of its own.</summary>
    public async Task<IPage> NewPage()
    {
        var launch = new BrowserTypeLaunchOptions
        {
            ExecutablePath = Needs.Program("chromium"),
            Args = ["--disable-quic", "--disable-gpu"],
        };
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(launch);
        return await _browser.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null) await _browser.CloseAsync();
        _playwright?.Dispose();
    }
}
