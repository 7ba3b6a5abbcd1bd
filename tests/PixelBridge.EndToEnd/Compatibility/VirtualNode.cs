using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Compatibility;

/// <summary>The daemon in a process of its own, on loopback, with its patch and its state in one folder.</summary>
internal sealed class VirtualNode(TempFolder folder) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 });

    public RunningProgram Program { get; } = new(
        RunningProgram.PixelBridge, "run", folder.PathOf("patch.yaml"), "--virtual", "--interface", "lo",
        "--web", "127.0.0.1:0", "--state", folder.Root);

    /// <summary>The address and port of the page, once it is served.</summary>
    public string Web
    {
        get
        {
            const string Address = @"(?<=http://)127\.0\.0\.1:\d+";
            Eventually.True(() => Regex.IsMatch(Program.Said, Address), () => Program.Said);
            return Regex.Match(Program.Said, Address).Value;
        }
    }

    public HttpResponseMessage Send(
        string method, string path, string? key = null, string? body = null, string? ifMatch = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), $"http://{Web}{path}");
        if (key is not null) request.Headers.Add("Authorization", $"Bearer {key}");
        if (ifMatch is not null) request.Headers.Add("If-Match", ifMatch);
        if (body is not null) request.Content = new StringContent(body);
        return _http.Send(request, HttpCompletionOption.ResponseHeadersRead);
    }

    public (int Status, string Text) Ask(
        string method, string path, string? key = null, string? body = null, string? ifMatch = null)
    {
        using HttpResponseMessage response = Send(method, path, key, body, ifMatch);
        using var text = new StreamReader(response.Content.ReadAsStream());
        return ((int)response.StatusCode, text.ReadToEnd());
    }

    public void Dispose()
    {
        _http.Dispose();
        Program.Dispose();
    }
}
