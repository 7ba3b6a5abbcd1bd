using Microsoft.Playwright;
using PixelBridge.EndToEnd.Page;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace PixelBridge.EndToEnd.Page;

/// <summary>Debian's Chromium, started once, by the first test that needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> _running = new(Launch);

    /// <summary>With storage of its own.</summary>
    public async Task<IPage> NewPage()
    {
        Needs.Ci();
        Needs.Program("chromium");
        return await (await _running.Value).Browser.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (!_running.IsValueCreated) return;
        var (driver, browser) = await _running.Value;
        await browser.CloseAsync();
        driver.Dispose();
    }

    private static async Task<(IPlaywright, IBrowser)> Launch()
    {
        var launch = new BrowserTypeLaunchOptions
        {
            ExecutablePath = Needs.Program("chromium"),
            Args = ["--disable-quic", "--disable-gpu"],
        };
        IPlaywright driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(launch));
    }
}
