namespace PixelBridge.EndToEnd;

[Collection(Collections.Heavy)]
public class Arm64VectorTests
{
    [Fact]
    public void OnTheZero2sProcessorEveryVectorRoutineEqualsItsPlainVersion()
    {
        Needs.Ci();
        Needs.Linux();
        string emulator = Needs.Program("qemu-aarch64-static"), objcopy = Needs.Program("aarch64-linux-gnu-objcopy");
        Needs.Program("clang");
        Needs.Program("aarch64-linux-gnu-gcc");

        using var folder = new TempFolder();
        Tool.Run(
            "dotnet", "publish", Repository.PathOf("tests/PixelBridge.VectorCheck"), "-c", "Release", "-r", "linux-arm64",
            $"-p:ObjCopyName={objcopy}", "--artifacts-path", folder.PathOf("build"), "-o", folder.Root, "--disable-build-servers");

        Assert.Equal(
            """
            Arm64, vectors in hardware
            SPI symbols: equal
            bit slices: equal
            highest takes precedence: equal
            latest takes precedence: equal

            """,
            Tool.Run(emulator, "-cpu", "cortex-a53", "-L", "/usr/aarch64-linux-gnu", folder.PathOf("PixelBridge.VectorCheck")));
    }
}
