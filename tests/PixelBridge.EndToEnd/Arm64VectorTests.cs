namespace PixelBridge.EndToEnd;

[Collection(Collections.Heavy)]
public class Arm64VectorTests
{
    [Fact]
    public void OnTheZero2sProcessorEveryVectorRoutineEqualsItsPlainVersion()
    {
        Needs.Ci();
        Needs.Linux();
        string emulator = Needs.Program("qemu-aarch64-static");
        string objcopy = Needs.Program("aarch64-linux-gnu-objcopy");
        Needs.Program("clang");
        Needs.Program("aarch64-linux-gnu-gcc");

        using var folder = new TempFolder();
        string project = Repository.PathOf("tests/PixelBridge.VectorCheck");
        Tool.Run(
            "dotnet", "publish", project, "-c", "Release", "-r", "linux-arm64", $"-p:ObjCopyName={objcopy}",
            "--artifacts-path", folder.PathOf("build"), "-o", folder.Root, "--disable-build-servers");
        string program = folder.PathOf("PixelBridge.VectorCheck");

        Assert.Equal(
            """
            Arm64, vectors in hardware
            SPI symbols: equal
            bit slices: equal
            highest takes precedence: equal
            latest takes precedence: equal

            """,
            Tool.Run(emulator, "-cpu", "cortex-a53", "-L", "/usr/aarch64-linux-gnu", program));
    }
}
