using System.Text.Json;

namespace PixelBridge.EndToEnd.Image;

/// <summary>What packaging/build-image does before it needs root. tests/image/run has the rest.</summary>
public sealed class BuildImageTests : IDisposable
{
    private readonly TempFolder _folder;

    public BuildImageTests()
    {
        Needs.Ci();
        Needs.Linux();
        foreach (string tool in (string[])["sfdisk", "mcopy", "debugfs", "dpkg-deb", "xz"]) Needs.Program(tool);
        if (!Environment.IsPrivilegedProcess) Needs.Program("sudo");
        _folder = new TempFolder();
    }

    private string Base => _folder.PathOf("base.img");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AFileThatIsNoImageIsRefused()
    {
        File.WriteAllText(Base, "<html>Not found</html>");
        AssertRefused("has no partition table");
    }

    [Fact]
    public void ABaseWithOnePartitionIsRefused()
    {
        Partition("1MiB,2MiB,c");
        AssertRefused("has no second partition");
    }

    [Fact]
    public void ADownloadThatWasCutShortIsRefused()
    {
        MakeBase();
        Tool.Run("truncate", "-s", "-1", Base);
        AssertRefused("is cut short");
    }

    [Fact]
    public void A32BitBaseIsRefusedThoughItIsPacked()
    {
        MakeBase(arch: "armhf");
        Tool.Run("xz", "-0", Base);
        File.Move(Base + ".xz", Base);
        AssertRefused("is a 32-bit system (armhf); use Raspberry Pi OS Lite (64-bit)");
    }

    [Fact]
    public void ABaseFromBeforeBookwormIsRefused()
    {
        MakeBase(boot: "/boot");
        AssertRefused("older than Bookworm");
    }

    [Fact]
    public void ACopyOfACardThatHasBootedIsRefused()
    {
        _folder.Write("root/etc/machine-id", "0123456789abcdef0123456789abcdef\n");
        MakeBase();
        AssertRefused("has been booted");
    }

    [Fact]
    public void APackageForAnotherProcessorIsRefused()
    {
        MakeBase();
        _folder.Write("deb/DEBIAN/control", Control("pixelbridge", "amd64"));
        Tool.Run("dpkg-deb", "--build", _folder.PathOf("deb"), _folder.PathOf("pc.deb"));
        AssertRefused("is not for arm64", "--deb", _folder.PathOf("pc.deb"));
    }

    [Fact]
    public void TheOutputCannotBeTheBaseByAnotherName()
    {
        MakeBase();
        Tool.Run("ln", Base, _folder.PathOf("same.img"));
        AssertRefused("would replace the base", "--output", _folder.PathOf("same.img"));
    }

    [Fact]
    public void TheManifestFindsAnImageWithAnyName()
    {
        const string Final = "/home/Zoë/\"tour\" #2 at 100%/pixelbridge.img";
        string script = Repository.PathOf("packaging/image/imager-manifest");
        using var manifest = JsonDocument.Parse(Tool.Run(script, _folder.Write("abc", "abc"), Final, "1.0", "systemd"));

        JsonElement entry = manifest.RootElement.GetProperty("os_list")[0];
        Assert.Equal(Final, new Uri(entry.GetProperty("url").GetString()!).LocalPath);
        Assert.Equal(3, entry.GetProperty("extract_size").GetInt32());
        Assert.StartsWith("ba7816bf8f01cfea", entry.GetProperty("extract_sha256").GetString());
    }

    private static string Control(string package, string arch) =>
        $"Package: {package}\nVersion: 1\nArchitecture: {arch}\nMaintainer: a\nDescription: a\n";

    private void Partition(string table)
    {
        Tool.Run("truncate", "-s", "5M", Base);
        Tool.Run("sh", "-c", "echo \"$1\" | \"$0\" --quiet \"$2\"", Needs.Program("sfdisk"), table, Base);
    }

    private void MakeBase(string arch = "arm64", string boot = "/boot/firmware")
    {
        Partition("1MiB,2MiB,c\n3MiB,2MiB,83");
        Tool.Run("mformat", "-i", $"{Base}@@1M", "-T", "4096", "::");
        Tool.Run("mcopy", "-i", $"{Base}@@1M", _folder.Write("config.txt", ""), _folder.Write("cmdline.txt", ""), "::");

        string[] packages = ["dpkg", "network-manager", "avahi-daemon"];
        string Entry(string name) => $"{Control(name, arch)}Status: install ok installed\n\n";
        _folder.Write("root/var/lib/dpkg/status", string.Concat(packages.Select(Entry)));
        _folder.Write("root/etc/fstab", $"PARTUUID=1a2b3c4d-01 {boot} vfat defaults 0 2\n");
        Tool.Run(Needs.Program("mkfs.ext4"), "-qF", "-E", "offset=3145728", "-d", _folder.PathOf("root"), Base, "2M");
    }

    private void AssertRefused(string reason, params string[] options)
    {
        byte[] before = File.ReadAllBytes(Base);
        string output = Directory.CreateDirectory(_folder.PathOf("out")).FullName;
        string script = Repository.PathOf("packaging/build-image");

        using var program = new RunningProgram([script, Base, "--output", $"{output}/new.img", .. options]);

        Assert.Equal(1, program.WaitForExit());
        Assert.Contains(reason, program.Said);
        Assert.Empty(Directory.GetFileSystemEntries(output));
        Assert.True(before.AsSpan().SequenceEqual(File.ReadAllBytes(Base)));
    }
}
