using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace PixelBridge.EndToEnd.Networks;

/// <summary>The daemon on virtual strips, seen as a user sees it: through its web API and its log.</summary>
internal sealed class PixelNode
{
    private readonly HttpClient _web;

    /// <param name="universes">Each has one RGB pixel at its first slot, and they make one strip.</param>
    public PixelNode(Host host, IEnumerable<int> universes, string input = "{}", params string[] options)
    {
        TempFolder files = host.Own(new TempFolder());
        IEnumerable<string> segments = universes.Select(universe => $"{{ address: {universe}/1, pixels: 1 }}");
        PatchPath = files.Write("patch.yaml", $$"""
            name: Stage left
            input: {{input}}
            outputs:
              - name: strip
                gpio: 10
                chip: sk6812
                order: rgb
                segments: [{{string.Join(", ", segments)}}]
            """);

        // Like the service, it may not go past the kernel's network limits.
        Program = host.Start(
        [
            Needs.Program("setpriv"), "--bounding-set=-net_admin,-net_raw", "--inh-caps=-all",
            RunningProgram.PixelBridge, "run", PatchPath, "--virtual", "--state", files.Root, .. options,
        ]);
        _web = host.Own(new HttpClient(new SocketsHttpHandler
        {
            UseProxy = false,
            MaxResponseDrainSize = 0,
            ConnectCallback = async (_, cancel) =>
            {
                var stream = host.NewSocket(AddressFamily.InterNetwork, SocketType.Stream);
                await stream.ConnectAsync(IPAddress.Loopback, 8080, cancel);
                return new NetworkStream(stream, ownsSocket: true);
            },
        }));
    }

    public RunningProgram Program { get; }

    public string PatchPath { get; }

    public JsonNode Status => Get("status");

    public long Taken => (long)Status["packets"]!["taken"]!;

    /// <summary>The sources of every universe.</summary>
    public JsonNode[] Sources =>
    [
        .. from universe in Status["universes"]!.AsArray()
           from source in universe["sources"]!.AsArray()
           select source,
    ];

    /// <summary>What the strip shows.</summary>
    public byte[] Pixels
    {
        get
        {
            using var events = new StreamReader(_web.GetStreamAsync("http://127.0.0.1:8080/api/v1/pixels").Result);
            string line;
            do line = events.ReadLine() ?? throw new IOException("The stream of pixels ended.");
            while (!line.StartsWith("data:", StringComparison.Ordinal));
            return Convert.FromBase64String((string)JsonNode.Parse(line[5..])!["outputs"]!["strip"]!);
        }
    }

    public JsonNode Get(string route) =>
        JsonNode.Parse(_web.GetStringAsync($"http://127.0.0.1:8080/api/v1/{route}").Result)!;

    public PixelNode Started()
    {
        Program.WaitUntilSaid("is running");
        Program.WaitUntilSaid(":8080");
        return this;
    }

    /// <param name="send">Done again and again meanwhile, as a console would.</param>
    public void WaitUntilShowing(byte[] pixels, Action? send = null) =>
        WaitUntil(() => Pixels.SequenceEqual(pixels), send);

    public void WaitUntil(Func<bool> condition, Action? send = null)
    {
        bool SendAndTest()
        {
            send?.Invoke();
            return condition();
        }

        // Each look at the strip is a new connection, with a thread to make its socket.
        Eventually.True(SendAndTest, Describe, pauseMilliseconds: 80);
    }

    private string Describe()
    {
        string first = Convert.ToHexString([.. Pixels.Take(30)]);
        return $"The strip shows {first}. {Status["packets"]!.ToJsonString()}\n{Program.Said}";
    }
}
