using System.CommandLine;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Running;
using PixelBridge.Show;
using PixelBridge.Status;

namespace PixelBridge.Commands;

/// <summary>Talks to a running daemon through its web API.</summary>
internal sealed class DaemonClient : IDisposable
{
    private readonly HttpClient _http =
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { Timeout = TimeSpan.FromSeconds(5) };

    /// <param name="web">As typed; null for where the patch says.</param>
    public DaemonClient(string? web, string patchPath, string? state = null)
    {
        // The last good patch is the one that runs, even while the file has been rejected.
        Target target = Options.TargetOf(null);
        Plan? Running() => FolderOf(state).LastGoodPlan(patchPath, target) ?? PatchLoader.Load(patchPath, target).Plan;
        IPEndPoint listen = (web is null ? Running()?.Web : Options.WebAddress(web)) ?? ListenAddress.Default;
        bool isWildcard = listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any);
        _http.BaseAddress = new Uri($"http://{(isWildcard ? new IPEndPoint(IPAddress.Loopback, listen.Port) : listen)}/api/v1/");
    }

    public string Unreachable =>
        $"No daemon answers at {_http.BaseAddress!.Authority}; see 'systemctl status pixelbridge', or give its web address with --web.";

    public static Option<string> WebOption() =>
        new("--web") { Description = "The daemon's web address [default: the patch's web.listen]", HelpName = "ADDR:PORT" };

    public static string ReadKey(string? state)
    {
        StateFolder folder = FolderOf(state);
        try
        {
            return folder.ReadKey() ??
                   throw new FailureException(
                       $"There is no key in {folder.Path} yet; start the daemon once, or name its folder with --state.");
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
            return await _http.GetFromJsonAsync("status", Json.Default.NodeStatus) is { Outputs: not null } status ? status : null;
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
            if ((await response.Content.ReadFromJsonAsync(Json.Default.Reply))?.Error is { } mistake) throw new UsageException(mistake);
        }
        catch (Exception e) when (e is HttpRequestException or TaskCanceledException or JsonException)
        {
            throw new FailureException(Unreachable);
        }
    }

    public void Dispose() => _http.Dispose();

    /// <summary>The folder that was named; else the service's, else this user's.</summary>
    private static StateFolder FolderOf(string? state)
    {
        bool named = state is not null || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("STATE_DIRECTORY"));
        return !named && Directory.Exists(StateFolder.ServicePath) ? new StateFolder(StateFolder.ServicePath) : StateFolder.Choose(state);
    }
}
