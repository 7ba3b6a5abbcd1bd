using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Shipping;

/// <summary>The Pi's package, built once.</summary>
[Collection(Collections.Heavy)]
public class DebTests
{
    private static readonly Lazy<string> Built =
        new(() => Repository.PathOf(Tool.Run(Repository.PathOf("packaging/build-deb"), "arm64").Trim()));

    private static string Deb
    {
        get
        {
            Needs.Ci();
            string[] tools = ["dpkg-deb", "git", "dtc", "clang", "aarch64-linux-gnu-gcc"];
            foreach (string tool in tools) Needs.Program(tool);
            return Built.Value;
        }
    }

    [Fact]
    public void LintianFindsNoError()
    {
        string deb = Deb;
        Assert.DoesNotMatch("(?m)^E: ", Tool.Run(Needs.Program("lintian"), "--fail-on", "error", deb));
    }

    [Fact]
    public void ItInstallsOnBookworm()
    {
        string depends = Tool.Run("dpkg-deb", "--field", Deb, "Depends");

        Version libc = Version.Parse(Regex.Match(depends, @"libc6 \(>= ([\d.]+)\)").Groups[1].Value);
        Assert.InRange(libc, new Version(2, 17), new Version(2, 36));
        string conffiles = Tool.Run("dpkg-deb", "--info", Deb, "conffiles");
        Assert.Equal("/etc/kernel/postinst.d/zz-pixelbridge\n/etc/pixelbridge/patch.yaml\n", conffiles);
    }

    [Fact]
    public void ItShipsTheOverlayButOwnsNothingOnTheBootPartition()
    {
        string files = Tool.Run("dpkg-deb", "--contents", Deb);

        Assert.Contains(" ./usr/share/pixelbridge/pixelbridge-dpi.dtbo\n", files);
        Assert.Matches(@"(?m)^-rwxr-xr-x .* \./usr/lib/pixelbridge/boot-overlay$", files);
        Assert.DoesNotContain(" ./boot/", files);
    }

    [Fact]
    public void ThePatchFindsItsSchema()
    {
        string files = Tool.Run("dpkg-deb", "--contents", Deb);

        Assert.Contains("./etc/pixelbridge/patch.schema.json -> /usr/share/pixelbridge/patch.schema.json\n", files);
        Assert.Contains(" ./usr/share/pixelbridge/patch.schema.json\n", files);
    }

    [Fact]
    public void ItsProgramRunsTheDemoOnTheZero2sProcessor()
    {
        string deb = Deb;
        string emulator = Needs.Program("qemu-aarch64-static");
        using var folder = new TempFolder();
        Tool.Run("dpkg-deb", "--extract", deb, folder.Root);

        string said = Tool.Run(
            emulator, "-cpu", "cortex-a53", "-L", "/usr/aarch64-linux-gnu", folder.PathOf("usr/bin/pixelbridge"),
            "demo", "--seconds", "5", "--web", "127.0.0.1:0");

        Assert.Matches(@"rainbow +sk6812mini-012 +60 +[1-9]\d* +0", said);
    }

    [Fact]
    public void TheBuildNamesEachToolThatItLacks()
    {
        string bash = Needs.Program("bash");
        using var path = new TempFolder();
        File.CreateSymbolicLink(path.PathOf("dirname"), Needs.Program("dirname"));

        string script = Repository.PathOf("packaging/build-deb");
        using var build = new RunningProgram("env", $"PATH={path.Root}", bash, script, "arm64");

        Assert.Equal(1, build.WaitForExit());
        Assert.Contains("clang (apt install clang)", build.Said);
        Assert.Contains("dtc (apt install device-tree-compiler)", build.Said);
        Assert.Contains("apt install gcc-aarch64-linux-gnu libc6-dev-arm64-cross", build.Said);
    }
}
