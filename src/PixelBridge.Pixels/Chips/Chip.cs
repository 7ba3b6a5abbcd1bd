namespace PixelBridge.Pixels.Chips;

/// <summary>The lengths that a datasheet allows for a pulse, in nanoseconds.</summary>
public readonly record struct Window(int Least, int Most);

public enum ChipFamily { Rgb, Rgbw, Wwa }

/// <summary>One part's datasheet. <c>Order</c> names the die that each byte on the wire drives.</summary>
public sealed record Chip(
    string Name, string Order, Window T0H, Window T0L, Window T1H, Window T1L, Window Period,
    int ResetMicroseconds, double DieMilliamps, double IdleMilliamps)
{
    /// <summary>A low of this many nanoseconds inside a frame may latch the strip early.</summary>
    internal const int LongestLow = 20_000;

    /// <summary>The white die of an RGBW part.</summary>
    internal const double WhiteDieMilliamps = 16.5;

    public static IReadOnlyList<Chip> All { get; } =
    [
        new("sk6812mini-rgbw", "grbw", new(200, 400), AtLeast(800), new(650, 1000), AtLeast(200), AtLeast(1200), 200, 8, 0.29),
        new("sk6812mini-012", "grb", new(200, 400), AtLeast(800), new(600, 1000), AtLeast(200), AtLeast(1200), 80, 12, 0.65),
        new("skc6812-wwa", "caw", new(200, 400), AtLeast(800), new(580, 1000), AtLeast(200), AtLeast(1200), 80, 12, 0.65),
        new("sk6812-wwa", "caw", new(200, 400), AtLeast(800), new(580, 1000), AtLeast(200), AtLeast(1200), 80, 12, 0.65),
        new("sk6112", "grb", new(200, 400), AtLeast(800), new(650, 1000), AtLeast(200), AtLeast(1200), 250, 12, 1.2),
        new("sk6812mini", "grb", new(150, 450), new(750, 1050), new(450, 750), new(450, 750), new(650, 1850), 80, 13, 1),

        // The exact part is unknown, so these windows are the overlap of those above.
        new("sk6812", "grb", new(200, 400), new(800, 1050), new(650, 750), new(450, 750), AtLeast(1200), 250, 13, 1.2),
        new("sk6812-rgbw", "grbw", new(200, 400), new(800, 1050), new(650, 750), new(450, 750), AtLeast(1200), 250, 13, 1.2),
    ];

    public int BytesPerPixel => Order.Length;

    public ChipFamily Family => Order.Contains('a') ? ChipFamily.Wwa : Order.Length == 4 ? ChipFamily.Rgbw : ChipFamily.Rgb;

    /// <summary>The dies in the order that a console sends them.</summary>
    public string Dies => Family switch { ChipFamily.Rgb => "rgb", ChipFamily.Rgbw => "rgbw", _ => "cwa" };

    private static Window AtLeast(int least) => new(least, LongestLow);
}
