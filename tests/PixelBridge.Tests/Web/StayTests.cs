using System.Net;
using PixelBridge.Hardware;
using PixelBridge.Reloading;

namespace PixelBridge.Tests.Web;

/// <summary>A patch that cannot run yet: <c>run --stay</c>, <c>?check</c> and <c>?at=boot</c>.</summary>
public sealed class StayTests : NodeTest
{
    private static readonly string NeedsDevice = Patch($"pixels: 2, device: {TestDaemon.MissingDevice}");

    [Fact]
    public async Task ItStaysUpSaysWhyOnceAndLightsWhenTheDeviceComes()
    {
        await Start(NeedsDevice, Stay);
        Assert.Contains("does not exist", await Hints());
        Assert.Equal(503, (await Api.Send("GET", "/healthz")).Status);
        Assert.Contains("patch_ok 0", (await Api.Send("GET", "/metrics")).Body);
        ApiClient.AssertMatches("Status", await Api.Get("status"));
        Assert.Equal(400, (await Api.Send("POST", "/api/v1/test", """{"pattern": "chase"}""")).Status);
        string logged = Daemon.Log;
        for (int retry = 0; retry < 3; retry++) Daemon.Patch.CheckFiles(force: true, Cancel);
        Assert.Equal(logged, Daemon.Log);

        Daemon.HasEveryDevice = true;
        Daemon.WaitUntilShowing("010203040506");
        Assert.Equal(["010203040506"], Daemon.Seen());
        Assert.Equal(200, (await Api.Send("GET", "/healthz")).Status);
    }

    [Theory]
    [InlineData(null, "no such file")]
    [InlineData("outputs: [{gpio: 10}]", "chip")]
    public async Task WithNoPatchThatReadsItTakesOneFromThePage(string? patch, string said)
    {
        await Start(patch, Stay);
        Assert.Contains(said, await Hints());
        Assert.Equal(200, (await Put("patch", Patch("pixels: 1"))).Status);
        Daemon.WaitUntilShowing("010203");
        Assert.Equal("ok", (string?)(await Api.Get("status"))["patch"]!["state"]);
    }

    [Fact]
    public async Task WithNoPatchThePageIsWhereItWasLastServed()
    {
        static NodeOptions ByPatch(NodeOptions options) => Stay(options) with { OverridesWeb = false };
        Assert.Equal(new IPEndPoint(IPAddress.Loopback, 8080), new StateFolder(Folder.Root).LastPageAddress());
        await Start("web: {listen: 127.0.0.2:0}\n" + NeedsDevice, ByPatch);
        Eventually.True(() => File.Exists(Folder.PathOf("state/page-address")));
        await Start("[", ByPatch);
        Assert.Equal("127.0.0.2", Daemon.Address!.Host);
    }

    [Fact]
    public async Task CheckAndSaveAgreeAboutADeviceAndThePatchCanWaitForTheBoot()
    {
        await Start(Patch("pixels: 1"));
        Daemon.WaitUntilShowing("010203");
        Answer check = await Put("patch?check", NeedsDevice);
        Assert.Equal(check, await Put("patch", NeedsDevice));
        Assert.Equal((422, true), (check.Status, (bool)check.Json["needs_boot"]!));
        ApiClient.AssertMatches("SaveReply", check.Json);
        Assert.Equal(400, (await Put("patch?at=noon", NeedsDevice)).Status);
        Assert.Equal(422, (await Put("patch?at=boot", Patch("pixels: 0"))).Status);
        Assert.Equal(422, (await Put("patch?at=boot", Patch("pixels: 1, node: elsewhere"))).Status);
        Assert.Equal(202, (await Put("patch?at=boot&check", NeedsDevice)).Status);
        Assert.Equal(Patch("pixels: 1"), Stored());

        Assert.Equal(202, (await Put("patch?at=boot", NeedsDevice)).Status);
        Daemon.HasEveryDevice = true;
        for (int look = 0; look < 3; look++) Daemon.Patch.CheckFiles(force: false, Cancel);
        Assert.Equal((NeedsDevice, 1), (Stored(), Daemon.Read(show => show.NodePlan.Outputs[0].Map.Pixels)));
        Assert.Contains("reboot", await Hints());
    }

    [Fact]
    public async Task APowerCutBeforeTheBootLinesKeepsTheOldShowUntilTheDeviceIsThere()
    {
        await Start(Patch("pixels: 1"));
        await Put("patch?at=boot", NeedsDevice);
        await Start(null);
        Daemon.WaitUntilShowing("010203");

        // It is there before it can be opened.
        int tries = 0;
        Daemon.OnConfigure = _ =>
        {
            if (++tries == 1) throw new DeviceException("No permission yet.");
        };
        Daemon.HasEveryDevice = true;
        Daemon.WaitUntilShowing("010203040506");
    }

    [Fact]
    public void ADeviceThatIsThereButBusyIsTriedLessAndLessOften()
    {
        var retries = new StartRetries(new SystemFiles(Folder.Root));
        List<int> tried = [];
        for (int second = 0; second <= 70; second++)
        {
            if (!retries.IsDue(TimeSpan.FromSeconds(second))) continue;
            tried.Add(second);
            retries.NoteFailure(new SetupException("busy"), TimeSpan.FromSeconds(second));
        }
        Assert.Equal([0, 1, 3, 6, 10, 15, 21, 28, 36, 45, 55, 65], tried);
    }

    private static NodeOptions Stay(NodeOptions options) => options with { Stays = true };
}
