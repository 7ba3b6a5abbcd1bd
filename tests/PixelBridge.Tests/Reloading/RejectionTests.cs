namespace PixelBridge.Tests.Reloading;

public sealed class RejectionTests : ReloadTest
{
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
}
