using System.CommandLine;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

/// <summary>Talks to a running daemon through its web API.</summary>
internal sealed class DaemonClient : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromSeconds(5),
    };

    /// <param name="web">As typed; null for where the patch says.</param>
    public DaemonClient(string? web, string patchPath, string? state = null)
    {
        IPEndPoint? named = web is null ? PlanThatRuns(patchPath, state)?.Web : Options.WebAddress(web);
        IPEndPoint listen = named ?? ListenAddress.Default;
        bool isWildcard = listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any);
        if (isWildcard) listen = new IPEndPoint(IPAddress.Loopback, listen.Port);
        _http.BaseAddress = new Uri($"http://{listen}/api/v1/");
    }

    public string Unreachable =>
        $"No daemon answers at {_http.BaseAddress!.Authority}; " +
        "see 'systemctl status pixelbridge', or give its web address with --web.";

    public static Option<string> WebOption() =>
        Options.Text("--web", "ADDR:PORT", "The daemon's web address [default: the patch's web.listen]");

    public static string ReadKey(string? state)
    {
        StateFolder folder = FolderOf(state);
        try
        {
            return folder.ReadKey() ?? throw new FailureException(
                $"There is no key in {folder.Root} yet; start the daemon once, or name its folder with --state.");
        }
        catch (Exception e) when (e is UnauthorizedAccessException or IOException)
        {
            throw new FailureException($"{folder.KeyPath} may not be read by {Environment.UserName}; use sudo.");
        }
    }

    /// <summary>Null if no daemon answers.</summary>
    public async Task<NodeStatus?> Status()
    {
        try
        {
            NodeStatus? status = await _http.GetFromJsonAsync("status", Json.Default.NodeStatus);
            return status?.Outputs is null ? null : status;
        }
        catch (Exception e) when (e is HttpRequestException or TaskCanceledException or JsonException)
        {
            return null;
        }
    }

    /// <param name="test">Null ends the pattern.</param>
    public async Task Show(TestRequest? test, string key)
    {
        using var request = new HttpRequestMessage(test is null ? HttpMethod.Delete : HttpMethod.Post, "test");
        request.Headers.TryAddWithoutValidation("Authorization", $"Bearer {key}");
        if (test is not null) request.Content = JsonContent.Create(test, Json.Default.TestRequest);
        try
        {
            using HttpResponseMessage response = await _http.SendAsync(request);
            if (response.StatusCode == HttpStatusCode.Unauthorized)
                throw new FailureException("The daemon has another key; name its state folder with --state.");
            Reply? reply = await response.Content.ReadFromJsonAsync(Json.Default.Reply);
            if (reply?.Error is { } mistake) throw new UsageException(mistake);
        }
        catch (Exception e) when (e is HttpRequestException or TaskCanceledException or JsonException)
        {
            throw new FailureException(Unreachable);
        }
    }

    public void Dispose() => _http.Dispose();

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
