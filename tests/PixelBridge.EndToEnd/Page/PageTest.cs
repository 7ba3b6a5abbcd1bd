using System.Net;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using PixelBridge.Reloading;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

/// <summary>A daemon with its page open. Any script error, or any request to another host, fails the test.</summary>
public abstract class PageTest(Chromium chromium) : IAsyncLifetime
{
    private readonly List<string> _complaints = [];
    private TestDaemon? _daemon;
    private IPage? _page;

    private protected TempFolder Folder { get; } = new();

    private protected TestDaemon Daemon => _daemon!;

    private protected IPage Page => _page!;

    private protected ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    public async ValueTask InitializeAsync()
    {
        _page = await chromium.NewPage();
        SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
        Page.PageError += (_, error) => _complaints.Add(error);
        Page.Request += (_, request) =>
        {
            if (!new Uri(request.Url).IsLoopback) _complaints.Add(request.Url);
        };
        Page.Console += (_, line) =>
        {
            if (line.Text.Contains("Content Security", StringComparison.Ordinal)) _complaints.Add(line.Text);
        };
    }

    public async ValueTask DisposeAsync()
    {
        if (_page is not null) await _page.Context.CloseAsync();
        if (_daemon is not null) await _daemon.DisposeAsync();
        Folder.Dispose();
        GC.SuppressFinalize(this);
        Assert.Empty(_complaints);
    }

    private protected async Task Start(
        string? patch, IPEndPoint? web = null, Func<NodeOptions, NodeOptions>? adjust = null) =>
        _daemon = await TestDaemon.Start(Folder, patch, web, adjust: adjust);

    /// <param name="tab">Null for the first.</param>
    private protected async Task OpenUnlocked(string? tab = null)
    {
        await Page.GotoAsync($"{Daemon.Address}#key={Daemon.Key}");
        if (tab is not null) await GoTo(tab);
    }

    private protected Task GoTo(string tab) =>
        Page.GetByRole(AriaRole.Navigation).GetByText(tab, new() { Exact = true }).ClickAsync();

    private protected void Send(byte[] levels) =>
        Daemon.Console = frame => [Packets.Sacn(1, levels, sequence: frame, name: "<img src=x>")];

    private protected ILocator Button(string name, ILocator? within = null) =>
        (within ?? Page.Locator("body")).GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private protected ILocator Field(string name) => Page.Locator($"[name='{name}']");

    private protected Task Says(string text) => Expect(Page.Locator("#bars")).ToContainTextAsync(text);

    private protected async Task Save()
    {
        await Button("Save").ClickAsync();
        await Says("Saved, and running.");
        await Expect(Page.Locator("#form-bar")).ToHaveCountAsync(0);
    }

    private protected string Stored(string file = "patch.yaml") => File.ReadAllText(Folder.PathOf(file));

    /// <summary>It does not scroll sideways, and axe-core finds nothing serious.</summary>
    private protected async Task IsUsable(int width)
    {
        Assert.Equal(width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        AxeResult result = await Page.RunAxe();
        IEnumerable<string> serious =
            from violation in result.Violations
            where violation.Impact is "serious" or "critical"
            select $"{violation.Id}: {violation.Nodes[0].Html}";
        Assert.Equal("", string.Join('\n', serious));
    }
}
