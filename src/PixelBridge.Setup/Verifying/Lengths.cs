namespace PixelBridge.Setup.Verifying;

/// <summary>How lengths in nanoseconds are written.</summary>
internal static class Lengths
{
    public static string Of(double length) => Range(length, length);

    /// <param name="most">Null for no limit.</param>
    public static string Range(double least, double? most)
    {
        var (scale, unit, format) = least switch
        {
            < 10_000 => (1, "ns", "0"),
            < 10_000_000 => (1e3, "µs", "0.##"),
            _ => (1e6, "ms", "0.##"),
        };
        string from = (least / scale).ToString(format, null);
        if (most is null) return $"{from} {unit} or more";
        string to = (most.Value / scale).ToString(format, null);
        return from == to ? $"{from} {unit}" : $"{from}-{to} {unit}";
    }

    public static string Rate(double sample) => $"{1000 / sample:0.###} MHz";
}
