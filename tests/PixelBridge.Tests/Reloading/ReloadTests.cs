using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Hosting;
using PixelBridge.Network;
using PixelBridge.Reloading;

namespace PixelBridge.Tests.Reloading;

public sealed class ReloadTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string PatchPath => _folder.PathOf("patch.yaml");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("in place")]
    [InlineData("by rename")]
    [InlineData("through a link")]
    [InlineData("by moving a link")]
    public async Task AChangeIsSeenHoweverItIsSavedAndReaddressedPixelsGoStraightToTheirNewLook(string how)
    {
        string real = _folder.Write("real/a.yaml", Patch("address: 1/1, pixels: 1"));
        string next = _folder.Write("b.yaml", Patch("address: 2/1, pixels: 1"));
        if (how.EndsWith("link", StringComparison.Ordinal))
        {
            Needs.That(!OperatingSystem.IsWindows(), "symbolic links");
            File.CreateSymbolicLink(PatchPath, real);
        }
        else
        {
            File.Copy(real, PatchPath);
        }
        await using TestDaemon daemon = await Lit(null, "111111");

        if (how == "by moving a link") File.CreateSymbolicLink(next = _folder.PathOf("link"), _folder.PathOf("b.yaml"));
        if (how.StartsWith("by", StringComparison.Ordinal)) File.Move(next, PatchPath, overwrite: true);
        else File.WriteAllText(how == "in place" ? PatchPath : real, File.ReadAllText(next));
        daemon.WaitUntilShowing("222222");
        Assert.Equal(["111111", "222222"], daemon.Seen());
    }

    [Fact]
    public async Task PixelsThatLeaveThePatchGetOneBlackFrameAndTheRestNeverBlink()
    {
        const string Other = "  - {gpio: 20, driver: spi, chip: sk6812, address: 2/1, pixels: 1}\n";
        await using TestDaemon daemon = await Lit(Patch("address: 1/1, pixels: 2") + Other, "111111111111");
        daemon.WaitUntilShowing("222222", gpio: 20);
        File.WriteAllText(PatchPath, Patch("address: 1/1, pixels: 1"));
        daemon.WaitUntilShowing("111111");
        Assert.Equal(["111111111111", "111111000000", "111111"], daemon.Seen());
        Assert.Equal(["222222", "000000"], daemon.Seen(20));
        Assert.Single(daemon.Frames(), frame => frame is [_, _, _, 0, 0, 0]);
    }

    [Theory]
    [InlineData("outputs:\n  - {gpio: 10, chip: sk68", "patch.yaml:2:")]
    [InlineData("", "patch.yaml:1:")]
    [InlineData(
        "outputs: [{gpio: 10, chip: sk6812, address: 2/1, pixels: 1, device: /dev/spidev9.0}]",
        "does not exist")]
    [InlineData(
        "outputs: [{gpio: 10, chip: sk6812, address: 1/1, pixels: 1, node: elsewhere}]",
        "no output for this host")]
    public async Task APatchThatCannotRunLeavesTheShowAloneUntilItIsMended(string bad, string said)
    {
        await using TestDaemon daemon = await Lit(Patch("address: 1/1, pixels: 2"), "111111111111");
        File.WriteAllText(PatchPath, bad);
        Eventually.Equal(1, () => daemon.Patch.State.Rejections);
        Assert.Contains(said, daemon.Log);
        Assert.Equal([1], daemon.Listened());
        int frames = daemon.Frames().Length;
        Eventually.True(() => daemon.Frames().Length > frames);

        File.WriteAllText(PatchPath, Patch("address: 1/1, pixels: 3"));
        daemon.WaitUntilShowing("111111111111111111");
        Assert.Equal(2, daemon.Seen().Length);
        Eventually.True(() => daemon.Patch.State.Rejection.Count == 0);
    }

    [Fact]
    public void AFileThatIsHalfWrittenForAMomentIsPassedOver()
    {
        string whole = "outputs:\n- gpio: 10\n  chip: sk6812\n  address: 1/1\n  pixels: 12";
        string path = _folder.Write("patch.yaml", whole);
        var options = new NodeOptions(path, new(_folder.Root)) { Virtual = true, Reception = Reception.None };
        using ServiceProvider parts = NodeHost.CreateShowOnly(options);
        var applier = parts.GetRequiredService<PlanApplier>();
        var records = new PatchRecords(options, new PatchHistory(options), NullLogger.Instance);
        var keeper = new PatchKeeper(options, applier, new PatchStore(options), records, NullLogger.Instance);
        keeper.Start(TestContext.Current.CancellationToken);

        // Cut short it is still a sound patch, of one pixel.
        foreach (var (text, pixels) in new[] { (whole[..^1], 12), (whole + "0", 12), (whole + "0", 120) })
        {
            File.WriteAllText(PatchPath, text);
            keeper.CheckFiles(force: false, TestContext.Current.CancellationToken);
            Assert.Equal(pixels, applier.Current.NodePlan.Outputs[0].Map.Pixels);
        }
    }

    [Fact]
    public async Task ReloadsUnderLoadNeverShowAWrongFrame()
    {
        byte[] unchanged = [.. Packets.Full(0x11, 510), 0x22, 0x22, 0x22];
        await using TestDaemon daemon = await Lit(Patch("address: 1/1, pixels: 171"), Convert.ToHexString(unchanged));
        for (int reload = 0; reload < 60; reload++)
        {
            string onLoss = reload % 2 == 0 ? "blackout" : "hold";
            string patch = Patch($"address: 1/1, pixels: {171 + reload % 3}, on_loss: {onLoss}");
            daemon.Save(patch);
            int frames = daemon.Frames().Length;
            Eventually.True(() => daemon.Frames().Length > frames);
        }
        Assert.All(daemon.Frames(), frame => Assert.Equal(unchanged, frame[..513]));
        Assert.Single(daemon.Log.Split('\n'), line => line.Contains("appeared", StringComparison.Ordinal));
    }

    [Fact]
    public async Task AChangedSheetIsReloadedAndTheLastGoodPatchIncludesIt()
    {
        string sheet = _folder.Write("rig.csv", "gpio,chip,universe,address,pixels\n10,sk6812,1,1,1\n");
        await using (TestDaemon first = await Lit("sheet: rig.csv\n", "111111"))
        {
            File.WriteAllText(sheet, "gpio,chip,universe,address,pixels\n10,sk6812,2,1,1\n");
            first.WaitUntilLogged("Reloaded");
        }

        File.Delete(sheet);
        await using TestDaemon second = await Lit(null, "222222");
        Assert.Contains("Error: RUNNING THE LAST GOOD PATCH", second.Log);
        File.WriteAllText(sheet, "gpio,chip,universe,address,pixels\n10,sk6812,1,1,1\n");
        second.WaitUntilShowing("111111");
        Eventually.True(() => !second.Patch.State.IsLastGood);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task AMissingDeviceStopsTheStartUnlessTheRunningShowHadRejectedThatEdit(bool editedLive)
    {
        string edit = Patch($"address: 2/1, pixels: 1, device: {TestDaemon.MissingDevice}");
        await using (TestDaemon first = await Lit(Patch("address: 1/1, pixels: 1"), "111111"))
        {
            if (editedLive) File.WriteAllText(PatchPath, edit);
            Eventually.Equal(editedLive ? 1 : 0, () => first.Patch.State.Rejections);
        }

        if (!editedLive)
        {
            await Assert.ThrowsAsync<SetupException>(() => TestDaemon.Start(_folder, edit));
            return;
        }
        await using TestDaemon second = await Lit(null, "111111");
        Assert.Contains("does not exist", Assert.Single(second.Patch.State.Rejection));
    }

    private static string Patch(string output) => $"outputs:\n  - {{gpio: 10, driver: spi, chip: sk6812, {output}}}\n";

    private async Task<TestDaemon> Lit(string? patch, string showing)
    {
        TestDaemon daemon = await TestDaemon.Start(_folder, patch);
        daemon.Console = frame =>
        [
            Packets.Sacn(1, Packets.Full(0x11), sequence: frame),
            Packets.Sacn(2, Packets.Full(0x22), sequence: frame),
        ];
        daemon.WaitUntilShowing(showing);
        daemon.ForgetFrames();
        daemon.WaitUntilShowing(showing);
        return daemon;
    }
}
