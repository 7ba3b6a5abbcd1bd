using System.IO.Compression;

namespace PixelBridge.EndToEnd.Shipping;

[Collection(Collections.Heavy)]
public class LaptopToolTests
{
    [Fact]
    public void OnePackageForEverySystemInstallsFromAFolderAndRunsTheDemo()
    {
        Needs.Ci();
        using var folder = new TempFolder();
        string feed = folder.PathOf("feed");
        string tools = folder.PathOf("tools");
        string project = Repository.PathOf("src/PixelBridge");
        string build = folder.PathOf("build");
        Tool.Run("dotnet", "pack", project, "-o", feed, "--artifacts-path", build, "--disable-build-servers");
        using (ZipArchive package = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(feed))))
        {
            Assert.NotNull(package.GetEntry("tools/net10.0/any/pixelbridge.dll"));
            Assert.NotNull(package.GetEntry("NOTICES.txt"));
        }

        Tool.Run("dotnet", "tool", "install", "--tool-path", tools, "--source", feed, "PixelBridge");
        string said = Tool.Run(Path.Combine(tools, "pixelbridge"), "demo", "--seconds", "2", "--web", "off");

        Assert.Matches(@"rainbow +sk6812mini-012 +60 +[1-9]\d* +0", said);
    }
}
