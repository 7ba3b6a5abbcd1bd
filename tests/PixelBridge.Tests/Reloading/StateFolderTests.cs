using System.IO.Compression;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Reloading;

namespace PixelBridge.Tests.Reloading;

public sealed class StateFolderTests : IDisposable
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly TempFolder _folder = new();

    private StateFolder State => new(_folder.Root);

    private string PatchPath => _folder.PathOf("patch.yaml");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void OpensAFormat1LastGoodPatchButOnlyForTheFileThatItCameFrom()
    {
        using (ZipArchive zip = ZipFile.Open(_folder.PathOf("last-good.zip"), ZipArchiveMode.Create))
        {
            (string, string)[] entries =
            [
                ("about.txt", $"PixelBridge last good patch, format 1\n{PatchPath}\n"),
                ("patch/patch.yaml", "p"),
                ("sheet/rig.csv", "s"),
            ];
            foreach (var (name, text) in entries)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        var (patch, sheet) = State.LoadLastGood(PatchPath)!.Value;
        Assert.Equal((PatchPath, "p", "s"), (patch!.Name, PatchText.Of(patch), PatchText.Of(sheet!)));
        Assert.Null(State.LoadLastGood(_folder.PathOf("other.yaml")));
    }

    [Fact]
    public void ASaveThatIsCutShortLeavesTheCopyBeforeItAndTheNextSaveWorks()
    {
        State.SaveLastGood(new PatchFile(PatchPath, [1]), new PatchFile("rig.csv", [1]));

        // A draft that is neither committed nor disposed is what a kill leaves.
        _ = AtomicFile.Draft(_folder.PathOf("last-good.zip"), "PK"u8);
        Assert.Equal([1], State.LoadLastGood(PatchPath)!.Value.Sheet!.Content);
        State.SaveLastGood(new PatchFile(PatchPath, [1]), new PatchFile("rig.csv", [2]));
        Assert.Equal([2], State.LoadLastGood(PatchPath)!.Value.Sheet!.Content);
        Assert.Single(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void ADamagedCopyIsNoCopy()
    {
        _folder.Write("last-good.zip", "PK");
        Assert.Null(State.LoadLastGood(PatchPath));
    }

    [Fact]
    public void TheKeyIsMadeOnceAndOnlyItsOwnerMayReadIt()
    {
        string key = State.ReadOrMakeKey();
        Assert.Matches("^([a-z2-9]{5}-){3}[a-z2-9]{5}$", key);
        Assert.Equal(key, State.ReadOrMakeKey());
        Assert.NotEqual(key, new StateFolder(_folder.PathOf("other")).ReadOrMakeKey());
        if (!OperatingSystem.IsWindows()) Assert.Equal(Private, File.GetUnixFileMode(State.KeyPath));
    }

    [Fact]
    public void SavingKeepsALinkAndTheFilesMode()
    {
        Needs.That(!OperatingSystem.IsWindows(), "symbolic links");
        if (OperatingSystem.IsWindows()) return;
        const UnixFileMode Shared = Private | UnixFileMode.GroupRead | UnixFileMode.GroupWrite;
        string real = _folder.Write("real/show.yaml", "old");
        File.SetUnixFileMode(real, Shared);
        File.CreateSymbolicLink(PatchPath, "real/show.yaml");
        AtomicFile.Write(PatchPath, "new"u8);
        Assert.Equal(("new", Shared), (File.ReadAllText(real), File.GetUnixFileMode(real)));
        Assert.Equal("real/show.yaml", new FileInfo(PatchPath).LinkTarget);
    }
}
