using System.Reflection;
using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Shipping;

[Collection(Collections.Heavy)]
public class ManyNodesTests
{
    [Fact]
    public void FourNodesOnOneSyncShowTheSameFrameAndOutliveEachOther()
    {
        Needs.Ci();
        Needs.Root();
        foreach (string tool in (string[])["ip", "unshare", "nsenter"]) Needs.Program(tool);

        // The projects that it uses were built for these tests.
        string project = Repository.PathOf("tests/PixelBridge.Soak");
        Assembly tests = typeof(ManyNodesTests).Assembly;
        string configuration = tests.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        Tool.Run("dotnet", "build", project, "-c", configuration, "--no-dependencies", "--disable-build-servers");

        Assert.Equal(
            """
            ok   each node drives only its own outputs
            ok   all four hold each frame until the sync packet, then show it whole
            ok   with one node dead the others miss no frame
            ok   a restarted node joins in, and the others are not disturbed

            """,
            Tool.Run(Path.Combine(project, "bin", configuration, "net10.0", "PixelBridge.Soak"), "many"));
    }

    [Fact]
    public async Task TheDocumentedAlertsUseMetricsThatANodeServes()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/many-nodes.md"));
        string[] command = [RunningProgram.PixelBridge, "demo", "--seconds", "60", "--web", "127.0.0.1:0"];
        using var demo = new RunningProgram(command);
        Match Address() => Regex.Match(demo.Said, @"http://127\.0\.0\.1:\d+");
        Eventually.True(() => Address().Success, () => demo.Said);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        string metrics = await http.GetStringAsync($"{Address().Value}/metrics", TestContext.Current.CancellationToken);

        string[] used = [.. Regex.Matches(page, @"pixelbridge_[a-z_]+(\{[^}]*\})?").Select(match => match.Value)];
        Assert.NotEmpty(used);
        Assert.All(used, metric => Assert.Matches($"\n{Regex.Escape(metric)}[ {{]", metrics));
    }
}
