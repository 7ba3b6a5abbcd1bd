using PixelBridge.Dmx.Merging;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Tests;

/// <summary>
/// Holds each vector routine against its plain version: a check draws one case and says whether the two agree. It needs
/// no test framework, because PixelBridge.VectorCheck compiles it too, to run on other processors.
/// </summary>
internal static class VectorChecks
{
    private const int Cases = 1000;

    public static Dictionary<string, Func<Random, bool>> All { get; } = new()
    {
        ["SPI symbols"] = SpiSymbolsAgree,
        ["bit slices"] = BitSlicesAgree,
        ["highest takes precedence"] = HighestAgrees,
        ["latest takes precedence"] = LatestAgrees,
    };

    /// <summary>The seeds of the cases in which the two versions differ.</summary>
    public static int[] FailingSeeds(string name) =>
        [.. Enumerable.Range(0, Cases).Where(seed => !All[name](new Random(seed)))];

    private static bool SpiSymbolsAgree(Random random)
    {
        int symbolBits = 4 << random.Next(2);
        int zero = random.Next(1, symbolBits - 1);
        int one = random.Next(zero + 1, symbolBits);
        byte[] strip = Bytes(random, random.Next(200));
        int lead = random.Next(120);
        var waveform = new SpiWaveform(3_000_000, symbolBits, zero, one, Tick: 333, LeadBytes: lead, strip.Length);
        return new SpiEncoder(waveform).Encode(strip).SequenceEqual(new SpiEncoder(waveform).EncodePlain(strip));
    }

    private static bool BitSlicesAgree(Random random)
    {
        int sliceBytes = 1 << random.Next(3);
        int lowest = random.Next(5);
        int[] gpios = [.. Enumerable.Range(lowest, sliceBytes * 8)];
        random.Shuffle(gpios);
        int[] used = gpios[..(1 + random.Next(gpios.Length))];
        StripWiring[] wiring = [.. used.Select(gpio => new StripWiring(gpio, Chip.All[0], random.Next(100)))];
        byte[][] strips = [.. wiring.Select(strip => Bytes(random, strip.Bytes))];

        // Both start dirty, as a buffer does after the first frame.
        int length = wiring.Max(strip => strip.Bytes) * 8 * sliceBytes;
        byte[] vector = Bytes(random, length);
        byte[] plain = Bytes(random, length);
        var slicer = new BitSlicer(wiring, lowest, sliceBytes);
        slicer.Slice(strips, vector);
        slicer.SlicePlain(strips, plain);
        return vector.AsSpan().SequenceEqual(plain);
    }

    private static bool HighestAgrees(Random random)
    {
        int slots = 16 * random.Next(1, 33);
        byte[] levels = Bytes(random, slots);
        byte[] ranks = Ranks(random, slots);
        byte[] source = Bytes(random, slots);
        byte[] sourceRanks = Ranks(random, slots);
        byte[] plainLevels = [.. levels];
        byte[] plainRanks = [.. ranks];
        SlotMerge.Highest(levels, ranks, source, sourceRanks);
        SlotMerge.HighestPlain(plainLevels, plainRanks, source, sourceRanks);
        return levels.AsSpan().SequenceEqual(plainLevels) && ranks.AsSpan().SequenceEqual(plainRanks);
    }

    private static bool LatestAgrees(Random random)
    {
        int slots = 16 * random.Next(1, 4);
        byte[] levels = Bytes(random, slots);
        byte[] ranks = Ranks(random, slots);
        byte[] source = Bytes(random, slots);
        byte[] sourceRanks = Ranks(random, slots);
        byte[] movers = random.GetItems<byte>([0, 1, 15], slots);
        byte[] plainLevels = [.. levels];
        var vector = SlotMerge.Latest(levels, ranks, source, sourceRanks, movers, 1);
        var plain = SlotMerge.LatestPlain(plainLevels, ranks, source, sourceRanks, movers, 1);
        return vector == plain && levels.AsSpan().SequenceEqual(plainLevels);
    }

    // Few values, so that ties are common, and on both sides of 128, where a signed comparison would go wrong.
    private static byte[] Ranks(Random random, int count) => random.GetItems<byte>([0, 1, 101, 127, 128, 201], count);

    private static byte[] Bytes(Random random, int count)
    {
        var bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}
