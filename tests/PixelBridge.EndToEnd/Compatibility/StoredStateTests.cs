using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace PixelBridge.EndToEnd.Compatibility;

/// <summary>A state folder that the release wrote, opened by today's daemon.</summary>
[Collection(Collections.RealPorts)]
public sealed class StoredStateTests : IDisposable
{
    private const int DdpPort = 4048;

    private readonly TempFolder _folder = new();

    public StoredStateTests()
    {
        foreach (string name in (string[])["web.key", "last-good.zip", "rejected"]) Copy($"state/{name}");
        Release.PointArchiveAt(_folder.PathOf("last-good.zip"), _folder.PathOf("patch.yaml"));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task WithABrokenPatchTheLastGoodOneRunsAndTheOldKeyIsTaken()
    {
        // There is no sheet beside it, so the outputs can only come from the stored one.
        _folder.Write("patch.yaml", Release.Text("broken.yaml"));
        string key = Release.Text("state/web.key").Trim();

        using var node = new VirtualNode(_folder);

        AssertRunsTheLastGoodPatch(node);
        Assert.Equal(200, node.Ask("DELETE", "/api/v1/test", key).Status);
        Assert.Equal(401, node.Ask("DELETE", "/api/v1/test", "another-key").Status);
        Assert.Equal((0, key + "\n", ""), await Cli.Run("key", "--state", _folder.Root));
    }

    [Fact]
    public void AnEditThatTheReleaseRejectedDoesNotStopTheStartButAnyOtherExitsWith78()
    {
        // The edit adds DDP, and cannot run while its port is taken.
        Needs.Linux();
        using var taken = new UdpClient(new IPEndPoint(IPAddress.Loopback, DdpPort));
        Copy("etc/patch.yaml");
        Copy("etc/rig.csv");
        using (var node = new VirtualNode(_folder)) AssertRunsTheLastGoodPatch(node);

        File.AppendAllText(_folder.PathOf("patch.yaml"), "# Edited since.\n");
        using var refused = new VirtualNode(_folder);
        Assert.Equal(78, refused.Program.WaitForExit());
    }

    private static void AssertRunsTheLastGoodPatch(VirtualNode node)
    {
        JsonNode status = JsonNode.Parse(node.Ask("GET", "/api/v1/status").Text)!;
        Assert.Equal("Last good", (string?)status["name"]);
        Assert.Equal("last_good", (string?)status["patch"]!["state"]);
        Assert.Equal(Segments(JsonNode.Parse(Release.Text("checks/rig.csv.json"))!), Segments(status));
    }

    private static IEnumerable<string> Segments(JsonNode report) =>
        from output in report["outputs"]!.AsArray()
        from segment in output["segments"]!.AsArray()
        select $"{output["name"]} {segment["name"]} {segment["pixels"]} {segment["first"]} {segment["last"]}";

    private void Copy(string recorded) =>
        File.Copy(Release.PathOf(recorded), _folder.PathOf(Path.GetFileName(recorded)));
}
