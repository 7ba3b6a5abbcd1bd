using System.Text.Json.Nodes;
using PixelBridge.Shows;
using PixelBridge.Tests.Engine.Fseq;

namespace PixelBridge.Tests.Web;

public class RecordRouteTests : NodeTest
{
    private static readonly byte[] Earlier = FseqFile.Ramp(3).ToBytes();

    private ShowRecorder Recorder => Daemon.Part<ShowRecorder>();

    [Fact]
    public async Task ALookAndARecordingAreStoredAndOnlyThenReplaceTheEarlierOnes()
    {
        await StartWithEarlier();
        Assert.Equal(200, (await Record("""{"name": "look", "still": true}""")).Status);
        Assert.Equal([1, 2, 3, 0], Assert.Single(FramesOf("look"))[..4]);

        Assert.Equal(200, (await Record("""{"name": "TAKE", "seconds": null}""")).Status);
        Assert.Equal(409, (await Record("""{"name": "other"}""")).Status);
        Eventually.True(() => Recorder.Report.Seconds > 0.1);
        JsonNode status = await Api.Get("status");
        ApiClient.AssertMatches("Status", status);
        Assert.Equal("TAKE", (string?)status["recording"]!["name"]);
        Assert.Equal(Earlier, File.ReadAllBytes(PathOf("take")));

        Assert.Equal(200, (await Api.Send("DELETE", "/api/v1/record")).Status);
        ApiClient.AssertMatches("Recording", await Api.Get("record"));
        Assert.All(FramesOf("take"), frame => Assert.Equal([1, 2, 3, 0], frame[..4]));
        Assert.Equal(["look.fseq", "take.fseq"], StoredFiles());

        foreach (string wrong in (string[])["{}", """{"name": "a/b"}""", """{"name": "a", "seconds": 0}"""])
            Assert.Equal(400, (await Record(wrong)).Status);
    }

    [Fact]
    public async Task ALookWithNoSignalIsRefusedAndOneWithAStripMissingIsWarnedOf()
    {
        const string Unheard = "  - {gpio: 20, chip: sk6812, address: 7/1, pixels: 1}\n";
        await Start("outputs:\n" + Unheard);
        Assert.Contains("would be black", (await Record("""{"name": "look", "still": true}""")).Error);

        await Start(Patch("pixels: 1") + Unheard);
        Daemon.WaitUntilShowing("010203");
        Assert.Equal(200, (await Record("""{"name": "look", "still": true}""")).Status);
        Assert.Contains("gpio20 had no signal", await Hints());
    }

    [Fact]
    public async Task ARecordingOfDdpStripsThatShareAddressesIsWarnedOf()
    {
        const string Twin = "  - {gpio: 20, chip: sk6812, address: 1/1, pixels: 1}\n";
        await Start("input: {protocols: [sacn, ddp]}\n" + Patch("pixels: 1") + Twin);
        await Record("""{"name": "take"}""");
        Assert.Contains("play back alike", await Hints());
    }

    [Fact]
    public async Task AFullCardKeepsWhatWasRecordedBesideTheEarlierRecording()
    {
        int looks = 0;
        await StartWithEarlier(_ => Interlocked.Increment(ref looks) == 1 ? (0, 1_000_000) : (900_000, 100_000));

        await Record("""{"name": "take"}""");
        Eventually.True(() => !Recorder.Report.Running);

        Assert.Matches("nine tenths full.*first 1 s are kept as 'take \\(cut short\\)'", Recorder.Report.Problem);
        Assert.Contains("nine tenths", await Hints());
        Assert.Equal(40, FramesOf("take (cut short)").Length);
        Assert.Equal(Earlier, File.ReadAllBytes(PathOf("take")));
        Assert.Equal(507, (await Record("""{"name": "take"}""")).Status);
    }

    [Fact]
    public async Task WhatAPowerCutOrAStopLeftIsKeptAndHarmsNothing()
    {
        await StartWithEarlier();
        await Record("""{"name": "take"}""");
        Eventually.True(() => Recorder.Report.Seconds > 1);
        File.Copy(PathOf("take") + ".part", PathOf("new") + ".part");
        File.Copy(PathOf("take") + ".part", Folder.PathOf("cut"));
        await Daemon.Stop();
        File.Move(Folder.PathOf("cut"), PathOf("take") + ".part");
        Folder.Write("state/shows/empty.fseq.part", "");
        Folder.Write("state/shows/.1.upload", "half");

        await Start(null);

        Assert.Equal(["new.fseq", "take (cut short 2).fseq", "take (cut short).fseq", "take.fseq"], StoredFiles());
        foreach (string name in (string[])["new", "take (cut short)", "take (cut short 2)"])
            Assert.InRange(FramesOf(name).Length, 40, 4000);
        Assert.Equal(Earlier, File.ReadAllBytes(PathOf("take")));
        Assert.Contains("power cut", await Hints());
    }

    private string PathOf(string name) => Folder.PathOf($"state/shows/{name}.fseq");

    private byte[][] FramesOf(string name) => FseqReaderTests.Decode(File.ReadAllBytes(PathOf(name)));

    private IEnumerable<string?> StoredFiles() =>
        Directory.GetFiles(Folder.PathOf("state/shows")).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    private Task<Answer> Record(string body) => Api.Send("POST", "/api/v1/record", body);

    private async Task StartWithEarlier(Func<string, (long, long)>? disk = null)
    {
        Directory.CreateDirectory(Folder.PathOf("state/shows"));
        File.WriteAllBytes(PathOf("take"), Earlier);
        await Start(Patch("pixels: 1"), options => options with { MeasureDisk = disk ?? (_ => (0, 1_000_000_000)) });
        Daemon.WaitUntilShowing("010203");
    }
}
