namespace PixelBridge.EndToEnd.Shipping;

/// <summary>packaging/boot-overlay, on a made-up root folder.</summary>
public sealed class BootOverlayTests : IDisposable
{
    private const string Shipped = "usr/share/pixelbridge/pixelbridge-dpi.dtbo";

    private readonly TempFolder _root = new();

    public void Dispose() => _root.Dispose();

    [Theory]
    [InlineData("boot/firmware")]
    [InlineData("boot")]
    public void TheOverlayIsCopiedUpgradedAndRemovedAndNothingElseIsTouched(string boot)
    {
        _root.Write($"{boot}/config.txt", "");
        string other = _root.Write($"{boot}/overlays/imx708.dtbo", "");
        string copy = _root.PathOf($"{boot}/overlays/pixelbridge-dpi.dtbo");
        foreach (string version in (string[])["first", "next"])
        {
            _root.Write(Shipped, version);
            Assert.Equal((0, ""), Run("install"));
            Assert.Equal(version, File.ReadAllText(copy));
        }

        Assert.Equal((0, ""), Run("remove"));
        Assert.Equal([other], Directory.GetFiles(_root.PathOf($"{boot}/overlays")));
    }

    [Fact]
    public void APcsBootFolderIsLeftAlone()
    {
        _root.Write(Shipped, "first");
        string kernel = _root.Write("boot/vmlinuz", "");

        Assert.Equal((0, ""), Run("install"));
        Assert.Equal([kernel], Directory.GetFileSystemEntries(_root.PathOf("boot")));
    }

    [Fact]
    public void ACopyThatFailsKeepsTheFormerOverlayAndSaysSo()
    {
        _root.Write("boot/firmware/config.txt", "");
        string former = _root.Write("boot/firmware/overlays/pixelbridge-dpi.dtbo", "first");

        var (code, said) = Run("install");

        Assert.Equal((1, "first"), (code, File.ReadAllText(former)));
        Assert.Contains($"could not install {former}", said);
    }

    private (int Code, string Said) Run(string action)
    {
        Needs.Linux();
        string script = Repository.PathOf("packaging/boot-overlay");
        using var program = new RunningProgram("env", $"DPKG_ROOT={_root.Root}", "sh", script, action);
        return (program.WaitForExit(), program.Said.Trim());
    }
}
