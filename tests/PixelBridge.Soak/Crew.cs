using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text;

namespace PixelBridge.Soak;

/// <summary>The people during a soak. They edit the patch in every way there is, read the status, and leave browsers hanging.</summary>
internal sealed class Crew(Lab lab, NodeProcess node, Wiring[] outputs) : IDisposable
{
    private const int Port = 8080, StalledClients = 8;
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(3);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri($"http://{node.Address}:{Port}/"),
        Timeout = TimeSpan.FromSeconds(20),
    };

    private readonly Queue<Socket> _stalled = [];

    public int GoodEdits { get; private set; }

    public int BadEdits { get; private set; }

    public int Stalls { get; private set; }

    public List<string> Failures { get; } = [];

    public async Task Work(CancellationToken stopping)
    {
        for (int round = 0; !stopping.IsCancellationRequested; round++)
        {
            try
            {
                await Edit(round);
                for (int count = 0; count < (round == 0 ? StalledClients : 2); count++) Stall();
                foreach (string path in (string[])["healthz", "metrics", "api/v1/status"])
                    await _http.GetByteArrayAsync(path, CancellationToken.None);
            }
            catch (Exception e) when (e is HttpRequestException or TaskCanceledException or SocketException)
            {
                Failures.Add(e.Message);
            }
            await Task.Delay(Pause, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void Dispose()
    {
        foreach (Socket socket in _stalled) socket.Dispose();
        _http.Dispose();
    }

    // The spare strip joins and leaves the device of the others, which must not blink for it.
    private async Task Edit(int round)
    {
        string patch = Wiring.Patch(round % 3 == 0 ? [.. outputs, new Wiring(Wiring.SpareGpio, 1, 1)] : outputs, $"Edit {round}");
        if (round % 4 == 3)
        {
            lab.WritePatch(patch.Replace("pixels:", "pixles:", StringComparison.Ordinal));
            BadEdits++;
            return;
        }

        if (round % 4 == 2) await Save(patch);
        else lab.WritePatch(patch);
        if (round % 4 == 1) Lab.Shell($"kill -HUP {node.Id}");
        GoodEdits++;
    }

    private async Task Save(string patch)
    {
        using HttpResponseMessage current = (await _http.GetAsync("api/v1/patch")).EnsureSuccessStatusCode();
        using var request = new HttpRequestMessage(HttpMethod.Put, "api/v1/patch") { Content = new StringContent(patch) };
        request.Headers.IfMatch.Add(current.Headers.ETag!);
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", WatchedNode.StateOf(lab.PatchPath, node.Name).ReadKey());
        using HttpResponseMessage saved = (await _http.SendAsync(request)).EnsureSuccessStatusCode();
    }

    // Half of them ask for the live pixels and never read. The others never finish asking.
    private void Stall()
    {
        if (_stalled.Count == StalledClients) _stalled.Dequeue().Dispose();
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 4096 };
        _stalled.Enqueue(socket);
        socket.Connect(node.Address, Port);
        string end = Stalls++ % 2 == 0 ? "\r\n" : "";
        socket.Send(Encoding.ASCII.GetBytes($"GET /api/v1/pixels HTTP/1.1\r\nHost: {node.Address}:{Port}\r\n{end}"));
    }
}
