namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>A zip's check sum.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] Table = [.. Enumerable.Range(0, 256).Select(value => Divide((uint)value))];

    /// <param name="sum">Of the bytes before these; 0 for none.</param>
    public static uint Append(uint sum, ReadOnlySpan<byte> bytes)
    {
        uint[] table = Table;
        uint rest = ~sum;
        foreach (byte value in bytes) rest = table[(byte)(rest ^ value)] ^ rest >> 8;
        return ~rest;
    }

    private static uint Divide(uint rest)
    {
        for (int bit = 0; bit < 8; bit++) rest = rest >> 1 ^ (rest & 1) * Polynomial;
        return rest;
    }
}
