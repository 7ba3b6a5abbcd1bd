using PixelBridge.Reloading;

namespace PixelBridge.Tests.Web;

/// <summary>A test of one daemon through its API, with a console that sends 1, 2, 3 and so on in universe 1.</summary>
public abstract class NodeTest : IAsyncDisposable
{
    private TestDaemon? _daemon;
    private ApiClient? _api;

    private protected static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private protected TempFolder Folder { get; } = new();

    private protected TestDaemon Daemon => _daemon!;

    private protected ApiClient Api => _api!;

    public async ValueTask DisposeAsync()
    {
        await Stop();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string Patch(string keys) =>
        $"outputs:\n  - {{gpio: 10, chip: sk6812, order: rgb, address: 1/1, {keys}}}\n";

    private protected string Stored(string file = "patch.yaml") => File.ReadAllText(Folder.PathOf(file));

    /// <param name="patch">Null leaves the file as it is.</param>
    private protected async Task Start(string? patch, Func<NodeOptions, NodeOptions>? adjust = null)
    {
        await Stop();
        _daemon = await TestDaemon.Start(Folder, patch, adjust: adjust);
        _daemon.Console = frame => [Packets.Sacn(1, [1, 2, 3, 4, 5, 6, 7, 8, 9], sequence: frame)];
        _api = new ApiClient(_daemon);
    }

    private protected Task<Answer> Put(string query, string patch) => Api.Send("PUT", $"/api/v1/{query}", patch, "*");

    private protected async Task<string> Hints() => (await Api.Get("status"))["hints"]!.ToJsonString();

    private async Task Stop()
    {
        _api?.Dispose();
        if (_daemon is not null) await _daemon.DisposeAsync();
    }
}
