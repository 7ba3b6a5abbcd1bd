using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Hosting;
using PixelBridge.Network;
using PixelBridge.Reloading;

namespace PixelBridge.Tests.Reloading;

public sealed class ReloadTests : ReloadTest
{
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

    [Fact]
    public void AFileThatIsHalfWrittenForAMomentIsPassedOver()
    {
        string whole = "outputs:\n- gpio: 10\n  chip: sk6812\n  address: 1/1\n  pixels: 12";
        string path = Folder.Write("patch.yaml", whole);
        var options = new NodeOptions(path, new(Folder.Root)) { Virtual = true, Reception = Reception.None };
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
}
