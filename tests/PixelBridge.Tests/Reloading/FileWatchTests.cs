namespace PixelBridge.Tests.Reloading;

public sealed class FileWatchTests : ReloadTest
{
    [Theory]
    [InlineData("in place")]
    [InlineData("by rename")]
    [InlineData("through a link")]
    [InlineData("by moving a link")]
    public async Task AChangeIsSeenHoweverItIsSavedAndReaddressedPixelsGoStraightToTheirNewLook(string how)
    {
        string real = Folder.Write("real/a.yaml", Patch("address: 1/1, pixels: 1"));
        string next = Folder.Write("b.yaml", Patch("address: 2/1, pixels: 1"));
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

        if (how == "by moving a link") File.CreateSymbolicLink(next = Folder.PathOf("link"), Folder.PathOf("b.yaml"));
        if (how.StartsWith("by", StringComparison.Ordinal)) File.Move(next, PatchPath, overwrite: true);
        else File.WriteAllText(how == "in place" ? PatchPath : real, File.ReadAllText(next));
        daemon.WaitUntilShowing("222222");
        Assert.Equal(["111111", "222222"], daemon.Seen());
    }
}
