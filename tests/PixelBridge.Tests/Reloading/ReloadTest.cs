namespace PixelBridge.Tests.Reloading;

/// <summary>A daemon whose patch file is changed, under a console that fills universe 1 and universe 2.</summary>
public abstract class ReloadTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    private protected string PatchPath => Folder.PathOf("patch.yaml");

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string Patch(string output) =>
        $"outputs:\n  - {{gpio: 10, driver: spi, chip: sk6812, {output}}}\n";

    private protected async Task<TestDaemon> Lit(string? patch, string showing)
    {
        TestDaemon daemon = await TestDaemon.Start(Folder, patch);
        daemon.Console = frame =>
        [
            Packets.Sacn(1, Packets.Full(0x11), sequence: frame),
            Packets.Sacn(2, Packets.Full(0x22), sequence: frame),
        ];
        daemon.WaitUntilShowing(showing);
        daemon.ForgetFrames();
        daemon.WaitUntilShowing(showing);
        return daemon;
    }
}
