using System.CommandLine;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

/// <summary>Talks to a running daemon through its web API.</summary>
internal sealed class DaemonClient : IDisposable
{
    /// <summary>For a status with no outputs, which <c>run --stay</c> gives until it can light them.</summary>
    public const string Unlit = "PixelBridge is running, but cannot drive its strips yet.";

    private const string OtherKey =
        "That node has another key; run this on the node itself, and name its state folder with --state.";

    private static readonly TimeSpan ReadTime = TimeSpan.FromSeconds(5);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        // A change may have to wait for a slow card.
        Timeout = TimeSpan.FromSeconds(30),
    };

    private readonly Uri _page;
    private readonly string? _state;

    /// <param name="web">As typed; null for where the patch says.</param>
    public DaemonClient(string? web, string patchPath, string? state = null)
    {
        _state = state;
        _page = PageAt(web ?? (PlanThatRuns(patchPath, state)?.Web ?? ListenAddress.Default).ToString());
        bool isWildcard = _page.Host is "0.0.0.0" or "[::]";
        string host = isWildcard ? "127.0.0.1" : _page.IdnHost;
        _http.BaseAddress = new UriBuilder(Uri.UriSchemeHttp, host, _page.Port, "api/v1/").Uri;
    }

    public string Unreachable =>
        $"PixelBridge does not answer at {_http.BaseAddress!.Host}:{_page.Port}; " +
        "see 'systemctl status pixelbridge', or give its page's address with --web.";

    public static Option<string> WebOption() =>
        Options.Text("--web", "HOST[:PORT]", "The address of the node's page [default: the patch's web.listen]");

    public static string ReadKey(string? state)
    {
        StateFolder folder = FolderOf(state);
        try
        {
            return folder.ReadKey() ?? throw new FailureException(WhyNoKey(folder));
        }
        catch (UnauthorizedAccessException)
        {
            throw new FailureException($"{folder.KeyPath} may not be read by {Environment.UserName}; use sudo.");
        }
        catch (IOException e)
        {
            throw new FailureException($"{folder.KeyPath} cannot be read ({e.Message}); the card may be failing.");
        }
    }

    /// <summary>Null if no daemon answers.</summary>
    public async Task<NodeStatus?> Status()
    {
        NodeStatus? status = await Read("status", Json.Default.NodeStatus);
        return status?.Outputs is null ? null : status;
    }

    /// <inheritdoc cref="Status"/>
    public async Task<T?> Read<T>(string route, JsonTypeInfo<T> type) where T : class
    {
        using var patience = new CancellationTokenSource(ReadTime);
        try
        {
            return await _http.GetFromJsonAsync(route, type, patience.Token);
        }
        catch (Exception e) when (e is HttpRequestException or OperationCanceledException or JsonException)
        {
            return null;
        }
    }

    /// <summary>Makes sure that a daemon answers and drives strips, and returns its key.</summary>
    public async Task<string> Greet() => KeyFor(await Status() ?? throw new FailureException(Unreachable));

    /// <summary>As <see cref="Greet"/>, for a daemon that has answered.</summary>
    public string KeyFor(NodeStatus status)
    {
        if (status.Outputs is []) throw new FailureException(string.Join(' ', [Unlit, .. status.Hints]));

        // A link such as the demo prints ends in the key.
        return _page.Fragment.Split("#key=") is ["", var key] ? key : ReadKey(_state);
    }

    /// <param name="test">Null ends the pattern.</param>
    public Task Show(TestRequest? test, string key) =>
        test is null ? Change(HttpMethod.Delete, "test", key) : Post("test", test, Json.Default.TestRequest, key);

    public Task Post<T>(string route, T body, JsonTypeInfo<T> type, string key) =>
        Change(HttpMethod.Post, route, key, JsonContent.Create(body, type));

    public async Task Change(HttpMethod method, string route, string key, HttpContent? content = null)
    {
        using var request = new HttpRequestMessage(method, route) { Content = content };
        request.Headers.TryAddWithoutValidation("Authorization", $"Bearer {key}");
        try
        {
            using HttpResponseMessage response = await _http.SendAsync(request);
            if (response.StatusCode == HttpStatusCode.Unauthorized)
                throw new FailureException(OtherKey);
            Reply? reply = await response.Content.ReadFromJsonAsync(Json.Default.Reply);
            if (reply?.Error is not { } why) return;
            bool isWrongCall = route == "test" || response.StatusCode == HttpStatusCode.BadRequest;
            throw isWrongCall ? new UsageException(why) : new FailureException(why);
        }
        catch (Exception e) when (e is HttpRequestException or TaskCanceledException or JsonException)
        {
            throw new FailureException(Unreachable);
        }
    }

    public void Dispose() => _http.Dispose();

    private static Uri PageAt(string web)
    {
        string port = web.StartsWith(':') ? web[1..] : web;
        string address = ushort.TryParse(port, out ushort number) ? $"127.0.0.1:{number}" : web;
        if (web != "off" && PageAddress.Parse(address) is { } page) return page;
        throw new UsageException($"--web is '{web}'; give an address such as 10.0.0.20 or http://10.0.0.20:8080/.");
    }

    private static string WhyNoKey(StateFolder folder)
    {
        if (folder.IsUnclaimed)
        {
            return "This node has no key yet. The first visitor to its web page sets one, within 15 minutes of " +
                "power-on; if those have passed, switch the node off and on again.";
        }
        return $"There is no key in {folder.Root}. PixelBridge makes one there when it starts, unless the folder is " +
            "read-only or full, which its log then says ('journalctl -u pixelbridge'). " +
            "If it runs with another folder, name that with --state.";
    }

    // The last good patch is the one that runs, even while the file has been rejected.
    private static Plan? PlanThatRuns(string patchPath, string? state)
    {
        Target target = Options.TargetOf(null);
        return FolderOf(state).LastGoodPlan(patchPath, target) ?? PatchLoader.Load(patchPath, target).Plan;
    }

    /// <summary>The folder that was named; else the service's, else this user's.</summary>
    private static StateFolder FolderOf(string? state)
    {
        string? inherited = Environment.GetEnvironmentVariable("STATE_DIRECTORY");
        bool isNamed = state is not null || !string.IsNullOrEmpty(inherited);
        bool isService = !isNamed && Directory.Exists(StateFolder.ServicePath);
        return isService ? new StateFolder(StateFolder.ServicePath) : StateFolder.Choose(state);
    }
}
