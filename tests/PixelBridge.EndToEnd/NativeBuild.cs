using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PixelBridge.EndToEnd;

/// <summary>The Native AOT binary, which is what ships. It is published once a test run.</summary>
internal static class NativeBuild
{
    private static readonly Lazy<string> Published = new(Publish);

    public static string Program
    {
        get
        {
            Needs.Ci();
            bool isX64 = RuntimeInformation.RuntimeIdentifier.EndsWith("x64", StringComparison.Ordinal);
            Needs.That(OperatingSystem.IsLinux() && isX64, "Linux on x86-64");
            Needs.Program("clang");
            return Published.Value;
        }
    }

    private static string Publish()
    {
        // In a folder of its own, so that it does not disturb the build that the tests run from.
        string folder = Repository.PathOf("artifacts/native-test");
        string[] arguments =
        [
            "publish", Repository.PathOf("src/PixelBridge"), "-c", "Release", "-r", "linux-x64",
            "--artifacts-path", folder, "-o", Path.Combine(folder, "out"), "--disable-build-servers",
        ];
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true };
        using Process dotnet = Process.Start(start)!;
        string said = dotnet.StandardOutput.ReadToEnd();
        dotnet.WaitForExit();
        Assert.True(dotnet.ExitCode == 0 && !said.Contains("warning", StringComparison.OrdinalIgnoreCase), said);
        return Path.Combine(folder, "out", "pixelbridge");
    }
}
