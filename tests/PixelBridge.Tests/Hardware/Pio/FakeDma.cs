namespace PixelBridge.Tests.Hardware.Pio;

/// <summary>A Pi 5's DMA channels, linked as sysfs links them. The processor's own one is free.</summary>
internal static class FakeDma
{
    public const string Oops = "DMA was asked for with no channel free, which can oops the kernel.";

    /// <param name="last">What in_use says for the last of RP1's channels. The other seven are taken.</param>
    public static void Write(TempFolder files, string last)
    {
        Needs.Linux();
        Directory.CreateDirectory(files.PathOf("sys/class/dma"));
        Add(files, "1000010000.dma", "dma0chan0", "0");
        for (int index = 0; index < 8; index++)
            Add(files, "1f00188000.dma", $"dma2chan{index}", index < 7 ? "1" : last);
    }

    public static bool IsExhausted(FakeKernel kernel) => kernel.System.Read("/sys/class/dma/dma2chan7/in_use") == "1\n";

    private static void Add(TempFolder files, string device, string channel, string users)
    {
        string folder = $"devices/{device}/dma/{channel}";
        files.Write($"sys/{folder}/in_use", $"{users}\n");
        Directory.CreateSymbolicLink(files.PathOf($"sys/{folder}/device"), $"../../../{device}");
        Directory.CreateSymbolicLink(files.PathOf($"sys/class/dma/{channel}"), $"../../{folder}");
    }
}
