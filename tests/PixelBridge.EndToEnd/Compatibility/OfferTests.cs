using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Compatibility;

/// <summary>What scripts and dashboards that were written for the release rely on.</summary>
[Collection(Collections.RealPorts)]
public sealed class OfferTests(SharedNode shared) : IClassFixture<SharedNode>
{
    private const string TestRequest =
        """{"pattern": "pixel", "number": 2, "colour": "red", "output": "truss", "seconds": 600}""";

    private VirtualNode Node => shared.Node;

    [Fact]
    public async Task EveryCommandKeepsItsFlags()
    {
        List<string> today = [];
        foreach (string command in Release.Lines("flags.txt").Select(line => line.Split(" -")[0]).Distinct())
        {
            string help = (await Cli.Run([.. command.Split(' ')[1..], "--help"])).Output;
            today.AddRange(FlagsIn(help).Select(flag => $"{command} {flag}"));
        }
        Release.AssertKept("flags.txt", today);
    }

    [Fact]
    public async Task CallsKeepTheirExitCodes()
    {
        List<string> today = [];
        foreach (string call in Release.Lines("calls.txt").Select(line => line.Split(' ', 2)[1]))
        {
            int code = (await Cli.Run([.. call.Split(' ').Select(FillIn)])).Code;
            today.Add($"{code} {call}");
        }
        Release.AssertKept("calls.txt", today);
    }

    [Fact]
    public void EveryRouteAnswersItsMethod()
    {
        List<string> today = [];
        foreach (string[] words in Release.Lines("routes.txt").Select(line => line.Split(' ')))
        {
            string method = words[0];
            string path = words[1];
            string? key = method == "GET" ? null : shared.Key;
            string? body = method switch
            {
                "PUT" => Release.Text("daemon.yaml"),
                "POST" => TestRequest,
                _ => null,
            };
            using HttpResponseMessage response = Node.Send(method, path, key, body, ifMatch: "*");
            today.Add($"{method} {path} {(int)response.StatusCode} {response.Content.Headers.ContentType?.MediaType}");
        }
        Release.AssertKept("routes.txt", today);
    }

    [Fact]
    public void RepliesKeepTheirStatusAndFields()
    {
        const string Refusal = "fields/refusal.txt";
        string key = shared.Key;
        string patch = Release.Text("daemon.yaml");
        string broken = Release.Text("broken.yaml");

        AssertReply(200, "fields/success.txt", Node.Ask("DELETE", "/api/v1/test", key));
        AssertReply(400, Refusal, Node.Ask("POST", "/api/v1/test", key, "{"));
        AssertReply(401, Refusal, Node.Ask("DELETE", "/api/v1/test"));
        AssertReply(404, Refusal, Node.Ask("GET", "/api/v1/none"));
        AssertReply(405, Refusal, Node.Ask("DELETE", "/api/v1/status", key));
        AssertReply(412, Refusal, Node.Ask("PUT", "/api/v1/patch", key, patch, ifMatch: "\"0\""));
        AssertReply(422, "fields/bad-patch.txt", Node.Ask("PUT", "/api/v1/patch?check", key, broken));
        AssertReply(428, Refusal, Node.Ask("PUT", "/api/v1/patch", key, patch));
    }

    [Fact]
    public void StatusKeepsItsFieldsInTheApiAndOnTheCommandLine()
    {
        // A pattern, a rejected patch and every kind of packet, so that each list has an item and each field a value.
        Assert.Equal(200, Node.Ask("POST", "/api/v1/test", shared.Key, TestRequest).Status);
        shared.Folder.Write("patch.yaml", Release.Text("broken.yaml"));

        AssertStatusFields(shared.IdleStatus, () => Node.Ask("GET", "/api/v1/status").Text);
        AssertStatusFields(shared.IdlePrinted, () => Cli.Run("status", "--json", "--web", Node.Web).Result.Output);
    }

    [Fact]
    public void PixelEventsKeepTheirFields()
    {
        using HttpResponseMessage response = Node.Send("GET", "/api/v1/pixels?universes=1");
        using var events = new StreamReader(response.Content.ReadAsStream(TestContext.Current.CancellationToken));
        string line = events.ReadLine()!;

        Assert.StartsWith("data: ", line);
        Release.AssertKept("fields/pixels.txt", JsonFields.Of(line["data: ".Length..]));
    }

    [Fact]
    public void MetricsKeepTheirNamesTypesAndLabels()
    {
        string[] lines = Node.Ask("GET", "/metrics").Text.Split('\n');
        Release.AssertKept("metrics.txt", lines.Select(ShapeOfMetric));
    }

    private static IEnumerable<string> FlagsIn(string help) =>
        from option in Regex.Matches(help, @"^  ((?:-[-?a-z]+, )*-[-a-z]+)( <)?", RegexOptions.Multiline)
        from flag in option.Groups[1].Value.Split(", ")
        select option.Groups[2].Success ? $"{flag} VALUE" : flag;

    private static string ShapeOfMetric(string line)
    {
        if (line.StartsWith("# TYPE ", StringComparison.Ordinal)) return line["# TYPE ".Length..];
        var labels = Regex.Matches(line, @"(\w+)=""").Select(label => label.Groups[1].Value).Order();
        return $"{line.Split('{', ' ')[0]}{{{string.Join(',', labels)}}}";
    }

    private static void AssertReply(int status, string fields, (int Status, string Text) reply)
    {
        Assert.Equal(status, reply.Status);
        Release.AssertKept(fields, JsonFields.Of(reply.Text));
    }

    private static void AssertStatusFields(string idle, Func<string> read)
    {
        HashSet<string> lost = [.. Release.Lines("fields/status.txt").Except(JsonFields.Of(idle))];
        int sequence = 0;
        Eventually.True(
            () =>
            {
                SendEveryKindOfPacket(sequence++);
                lost.ExceptWith(JsonFields.Of(read()));
                return lost.Count == 0;
            },
            () => $"Lost from the status:\n{string.Join('\n', lost)}");
    }

    private static void SendEveryKindOfPacket(int sequence)
    {
        using var desk = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        void Send(int port, byte[] packet) => desk.Send(packet, new IPEndPoint(IPAddress.Loopback, port));

        Send(5568, Packets.Sacn(1, [1, 2, 3], sequence: sequence, sync: 7));
        Send(5568, Packets.SacnSync(7, sequence: sequence));
        Send(5568, Packets.Sacn(99, [1, 2, 3], sequence: sequence));
        Send(6454, Packets.ArtDmx(2, [1, 2, 3, 4]));
        Send(4048, Packets.Ddp(0, [1, 2, 3]));
    }

    private string FillIn(string word) =>
        word.Replace("{web}", Node.Web).Replace("{folder}", shared.Folder.Root).Replace("{release}", Release.First);
}
