using System.Text.Json.Nodes;
using PixelBridge.Tests.Engine.Fseq;

namespace PixelBridge.Tests.Web;

/// <summary>Shows' files, and playing them, through the whole daemon.</summary>
public class ShowRouteTests : NodeTest
{
    private static readonly byte[] Red = new FseqFile([[9, 0, 0], [9, 0, 0]]).ToBytes();
    private static readonly byte[] Green = new FseqFile([[0, 9, 0], [0, 9, 0]]).ToBytes();

    [Fact]
    public async Task AShowIsUploadedListedPlayedDownloadedAndDeleted()
    {
        const string Name = "Tür #3, 50%2F";
        await Start($"shows: [{{name: gone}}, {{name: '{Name}', address: 1/2}}]\n" + Patch("pixels: 1"));
        Assert.Equal(200, (await Upload(Name, Red)).Status);

        JsonNode list = await Api.Get("shows");
        ApiClient.AssertMatches("Shows", list);
        string expected = $$"""
            {"name": "{{Name}}", "seconds": 0.05, "frames": 2, "bytes": {{Red.Length}}, "universes": "1",
             "problem": null, "stored": true, "number": 2}
            """;
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), list["shows"]![1]), list.ToJsonString());
        Assert.Contains("gone.fseq", (string?)list["shows"]![0]!["problem"]);

        Assert.Equal(200, (await Play(Name.ToUpperInvariant())).Status);
        Daemon.WaitUntilShowing("010900");
        JsonNode status = await Api.Get("status");
        ApiClient.AssertMatches("Status", status);
        Assert.Equal((Name, "show"), ((string?)status["playing"]!["name"], (string?)status["outputs"]![0]!["layer"]));

        using HttpResponseMessage download = await Api.Http.GetAsync(RouteOf(Name), Cancel);
        Assert.Equal(Red, await download.Content.ReadAsByteArrayAsync(Cancel));
        Assert.Equal($"{Name}.fseq", download.Content.Headers.ContentDisposition?.FileNameStar);

        Assert.Equal(200, (await Api.Send("DELETE", RouteOf(Name))).Status);
        Daemon.WaitUntilShowing("010203");
        Assert.Equal(404, (await Play(Name)).Status);
    }

    [Fact]
    public async Task AnUploadMayBeLargeAndOneThatFailsLeavesTheEarlierFile()
    {
        long free = 1_000_000_000;
        await Start(Patch("pixels: 1"), options => options with { MeasureDisk = _ => (1_000_000_000 - free, free) });
        byte[] large = new FseqFile([.. Enumerable.Repeat(new byte[1000], 5000)], "none").ToBytes();
        Assert.Equal(200, (await Upload("a", large)).Status);

        byte[] damaged = new FseqFile(FseqReaderTests.Noise(30, 50), "zlib").ToBytes();
        damaged[^1]++;
        Assert.Contains("damaged at frame 30 of 30", (await Upload("a", damaged)).Error);
        Assert.Contains("not an FSEQ file", (await Upload("a", [1, 2, 3])).Error);
        free = 100_000_000 + Red.Length - 1;
        Assert.Contains("nine tenths", (await Upload("a", Red)).Error);

        Assert.Equal(Red.Length - 1, (long)(await Api.Get("shows"))["free_bytes"]!);
        Assert.Equal(large, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Folder.PathOf("state/shows")))));
    }

    [Fact]
    public async Task ANameIsNeverAPathAndOnlyTheStateFolderIsChanged()
    {
        File.WriteAllBytes(Folder.PathOf("mine.fseq"), Red);
        Folder.Write("notes.fseq", "not for the network");
        await Start(Patch("pixels: 1"));

        foreach (string name in (string[])["../mine", "a/b", "a\\b", ".hidden", "a\nb", new('a', 65)])
        {
            Assert.Equal(400, (await Upload(name, Green)).Status);
            Assert.Equal(400, (await Api.Send("GET", RouteOf(name))).Status);
            Assert.Equal(400, (await Api.Send("DELETE", RouteOf(name))).Status);
            Assert.Equal(400, (await Play(name)).Status);
        }
        Assert.Equal(409, (await Upload("mine", Green)).Status);
        Assert.Equal(409, (await Api.Send("DELETE", RouteOf("mine"))).Status);
        Assert.Equal(422, (await Api.Send("GET", RouteOf("notes"))).Status);
        Assert.Equal(401, (await Api.Send("DELETE", RouteOf("mine"), authorization: "Bearer wrong")).Status);
        Assert.Equal(Red, File.ReadAllBytes(Folder.PathOf("mine.fseq")));
    }

    [Fact]
    public async Task AMissingShowIsAHintUntilItComesAndThePatchGoesFromShowToShowWithNoBlink()
    {
        const string Unheard =
            "outputs: [{gpio: 10, chip: sk6812, order: rgb, address: 5/1, pixels: 1, on_start: play ";
        const string Top = "input: {protocols: [sacn]}\nshows: [{name: a, address: 5/1}, {name: b, address: 5/1}]\n";
        await Start(Top + Unheard + "a}]");
        Daemon.WaitUntilLogged("The show 'a' is missing");
        Assert.Contains("a.fseq", await Hints());

        await Upload("a", Red);
        await Upload("b", Red);
        Daemon.WaitUntilShowing("090000");
        Daemon.ForgetFrames();
        await Upload("a", Green);
        Daemon.WaitUntilShowing("000900");
        Daemon.Save(Top + Unheard + "b}]");
        Daemon.WaitUntilShowing("090000");
        Daemon.Save(Top.Replace("b, address: 5/1", "b, address: 5/3") + Unheard + "b}]");
        Daemon.WaitUntilShowing("000009");

        Assert.DoesNotContain("000000", Daemon.Seen());
        Assert.DoesNotContain("a.fseq", await Hints());
    }

    [Fact]
    public async Task AShowThatFailsInTheMiddleGivesTheStripsBackAndIsNotStartedAgain()
    {
        byte[] file = (FseqFile.Ramp(60, first: 100) with { Kind = "zlib" }).ToBytes();
        file[^1]++;
        File.WriteAllBytes(Folder.PathOf("a.fseq"), file);
        await Start("input: {show_channel: 2/1}\nshows: [{name: a}]\n" + Patch("pixels: 1"));
        Daemon.WaitUntilShowing("010203");
        Daemon.Console = at => [Packets.Sacn(1, [1, 2, 3], sequence: at + 100), Packets.Sacn(2, [1], sequence: at)];

        Daemon.WaitUntilLogged("a.fseq: it is damaged at frame 60 of 60");
        Daemon.WaitUntilShowing("010203");
        Assert.Null((await Api.Get("status"))["playing"]);
        Assert.Contains("damaged", (string?)(await Api.Get("shows"))["shows"]![0]!["problem"]);
    }

    [Fact]
    public async Task AShowWithNothingForThesePixelsSaysSo()
    {
        File.WriteAllBytes(Folder.PathOf("a.fseq"), Red);
        await Start("shows: [{name: a, address: 7/1}]\n" + Patch("pixels: 1, on_loss: play a"));

        Assert.Contains("has levels for universe 7, and none", (await Play("a")).Error);
        Daemon.WaitUntilLogged("Output gpio10: The show 'a' has levels for universe 7");
    }

    private static string RouteOf(string name) => $"/api/v1/shows/{Uri.EscapeDataString(name)}";

    private Task<Answer> Upload(string name, byte[] file) =>
        Api.SendContent("PUT", RouteOf(name), new ByteArrayContent(file));

    private Task<Answer> Play(string name) =>
        Api.Send("POST", "/api/v1/play", new JsonObject { ["name"] = name, ["loop"] = true }.ToJsonString());
}
