using PixelBridge.Hardware;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Model;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Tests.Hardware;

/// <summary>Device plans and frames for the drivers' tests.</summary>
internal static class Plans
{
    public static Chip ChipNamed(string name) => Chip.All.Single(chip => chip.Name == name);

    public static StripWiring Strip(int gpio, int pixels, string chip = "sk6812") =>
        new(gpio, ChipNamed(chip), pixels * ChipNamed(chip).BytesPerPixel);

    /// <summary>The SK6812 and its relatives, which release 1.0.0 drove.</summary>
    public static Chip[] Sk6812s => [.. Chip.All.Where(chip => chip.Name.Contains("6812") || chip.Name == "sk6112")];

    /// <summary>Every chip, at lengths that differ, on pins from 4 to 25.</summary>
    public static StripWiring[] EveryChip =>
        [.. Chip.All.Select((chip, index) => Strip(gpio: 4 + 3 * index / 2, pixels: 1 + index * 5 % 23, chip.Name))];

    public static StripWiring[] TwentyFourStrips(int pixels) =>
        [.. Enumerable.Range(4, 24).Select(gpio => Strip(gpio, pixels))];

    public static DevicePlan Pio(params StripWiring[] strips) =>
        new(DriverKind.Pio, "/dev/pio0", PioWaveform.Choose(strips)!, strips);

    public static DevicePlan Dpi(params StripWiring[] strips) =>
        new(DriverKind.Dpi, null, DpiWaveform.Choose(strips)!, strips);

    public static DevicePlan Spi(StripWiring strip, Board board, int symbolBits = 4) =>
        new(DriverKind.Spi, "/dev/spidev0.0", SpiWaveform.Choose(strip, board, symbolBits)!, [strip]);

    public static uint Pins(DevicePlan plan) => (uint)plan.Strips.Sum(strip => 1 << strip.Gpio);

    public static byte[][] Noise(DevicePlan plan, int seed = 1)
    {
        var random = new Random(seed);
        byte[][] frame = [.. plan.Strips.Select(strip => new byte[strip.Bytes])];
        Array.ForEach(frame, random.NextBytes);
        return frame;
    }

    /// <summary>Configures the driver and sends a frame of noise, which it returns.</summary>
    public static byte[][] Play(this IStripDriver driver, DevicePlan plan, int seed = 1)
    {
        byte[][] frame = Noise(plan, seed);
        driver.Configure(plan);
        driver.Send(frame);
        return frame;
    }

    public static void AssertShowing(IReadOnlyList<StripModel> strips, byte[][] frame)
    {
        Assert.All(strips, strip => Assert.Null(strip.FirstFault));
        Assert.Equal(frame, strips.Select(strip => strip.Showing.ToArray()));
    }

    public static void AssertSendingAllocatesNothing(IStripDriver driver, DevicePlan plan)
    {
        // The first frames load code, and each of two buffers is prepared once.
        byte[][] frame = driver.Play(plan);
        driver.Send(frame);

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int count = 0; count < 5; count++) driver.Send(frame);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
