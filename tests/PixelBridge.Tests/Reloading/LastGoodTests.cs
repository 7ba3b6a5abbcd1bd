namespace PixelBridge.Tests.Reloading;

public sealed class LastGoodTests : ReloadTest
{
    [Fact]
    public async Task AChangedSheetIsReloadedAndTheLastGoodPatchIncludesIt()
    {
        string sheet = Folder.Write("rig.csv", "gpio,chip,universe,address,pixels\n10,sk6812,1,1,1\n");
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
            await Assert.ThrowsAsync<SetupException>(() => TestDaemon.Start(Folder, edit));
            return;
        }
        await using TestDaemon second = await Lit(null, "111111");
        Assert.Contains("does not exist", Assert.Single(second.Patch.State.Rejection));
    }
}
