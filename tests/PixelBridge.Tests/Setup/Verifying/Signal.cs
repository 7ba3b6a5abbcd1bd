namespace PixelBridge.Tests.Setup.Verifying;

public enum Fault
{
    None, LongHigh, ShortLow, ShortGap, LongGap, GapBetweenPixels, ShortReset, WrongBit, StartsHigh, EndsHigh,
}

/// <summary>A data line, drawn from the SK6812's datasheet: 1,250 ns a bit, high for 300 or 700 of them.</summary>
internal static class Signal
{
    private const int FaultyBit = 29;
    private const double StuckHigh = 50e6;

    /// <summary>A reset, then the bits. Lengths are in nanoseconds.</summary>
    public static List<(bool High, double Length)> Frame(byte[] bytes, Fault fault = Fault.None)
    {
        List<(bool, double)> runs = [(false, fault == Fault.ShortReset ? 100_000 : 300_000)];
        for (int bit = 0; bit < bytes.Length * 8; bit++)
        {
            Fault here = bit == (fault == Fault.GapBetweenPixels ? 23 : FaultyBit) ? fault : Fault.None;
            bool one = (bytes[bit / 8] & 0x80 >> bit % 8) != 0 ^ here == Fault.WrongBit;
            double high = one ? 700 : 300;
            double low = here switch
            {
                Fault.ShortLow => 200,
                Fault.ShortGap => 5_000,
                Fault.LongGap or Fault.GapBetweenPixels => 400_000,
                _ => 1250 - high,
            };
            runs.Add((true, here == Fault.LongHigh ? high + 200 : high));
            runs.Add((false, low));
        }
        return runs;
    }

    /// <summary>Three frames of four RGB pixels, and a low after them.</summary>
    public static List<(bool High, double Length)> Show(Fault fault = Fault.None)
    {
        byte[] bytes = [0xFF, 0x00, 0xAA, 0x0F, 0xFF, 0x00, 0xAA, 0x0F, 0xFF, 0x00, 0xAA, 0x0F];
        List<(bool, double)> frames = [.. Frame(bytes), .. Frame(bytes, fault), .. Frame(bytes)];
        return fault switch
        {
            Fault.StartsHigh => [(true, StuckHigh), .. frames, (false, 50_000)],
            Fault.EndsHigh => [.. frames, (false, 300_000), (true, StuckHigh)],
            _ => [.. frames, (false, 50_000)],
        };
    }

    /// <summary>What an analyser sees whose clock is a little out, as a byte of 0 or 1 for each sample.</summary>
    public static byte[] Sample(this IEnumerable<(bool High, double Length)> runs, double megahertz)
    {
        List<byte> samples = [];
        double end = 0;
        foreach (var (high, length) in runs)
        {
            end += length * 1.0007;
            while (samples.Count * 1000 / megahertz < end) samples.Add(high ? (byte)1 : (byte)0);
        }
        return [.. samples];
    }
}
