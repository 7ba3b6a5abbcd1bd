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
        new("sk6812mini-rgbw", Order: "grbw",
            T0H: new(200, 400), T0L: AtLeast(800), T1H: new(650, 1000), T1L: AtLeast(200), Period: AtLeast(1200),
            ResetMicroseconds: 200, DieMilliamps: 8, IdleMilliamps: 0.29),
        new("sk6812mini-012", Order: "grb",
            T0H: new(200, 400), T0L: AtLeast(800), T1H: new(600, 1000), T1L: AtLeast(200), Period: AtLeast(1200),
            ResetMicroseconds: 80, DieMilliamps: 12, IdleMilliamps: 0.65),

        // One sheet of this part has a T1H from 580 ns and a reset of 80 µs. The 2021 sheet's figures satisfy both.
        new("skc6812-wwa", Order: "caw",
            T0H: new(200, 400), T0L: AtLeast(800), T1H: new(650, 1000), T1L: AtLeast(200), Period: AtLeast(1200),
            ResetMicroseconds: 200, DieMilliamps: 12, IdleMilliamps: 0.65),
        new("sk6812-wwa", Order: "caw",
            T0H: new(200, 400), T0L: AtLeast(800), T1H: new(650, 1000), T1L: AtLeast(200), Period: AtLeast(1200),
            ResetMicroseconds: 200, DieMilliamps: 12, IdleMilliamps: 0.65),
        new("sk6112", Order: "grb",
            T0H: new(200, 400), T0L: AtLeast(800), T1H: new(650, 1000), T1L: AtLeast(200), Period: AtLeast(1200),
            ResetMicroseconds: 250, DieMilliamps: 12, IdleMilliamps: 1.2),
        new("sk6812mini", Order: "grb",
            T0H: new(150, 450), T0L: new(750, 1050), T1H: new(450, 750), T1L: new(450, 750), Period: new(650, 1850),
            ResetMicroseconds: 80, DieMilliamps: 13, IdleMilliamps: 1),

        // The exact part is unknown, so these windows are the overlap of those above.
        new("sk6812", Order: "grb",
            T0H: new(200, 400), T0L: new(800, 1050), T1H: new(650, 750), T1L: new(450, 750), Period: AtLeast(1200),
            ResetMicroseconds: 250, DieMilliamps: 13, IdleMilliamps: 1.2),
        new("sk6812-rgbw", Order: "grbw",
            T0H: new(200, 400), T0L: new(800, 1050), T1H: new(650, 750), T1L: new(450, 750), Period: AtLeast(1200),
            ResetMicroseconds: 250, DieMilliamps: 13, IdleMilliamps: 1.2),

        // WS2812B-V5, sheet V6.1.
        WorldSemi("ws2812b", "grb", resetMicroseconds: 280, dieMilliamps: 12, idleMilliamps: 0.6),

        // Sheet V2.1 has a reset of 280 µs, and a later one is quoted with 350, which satisfies both.
        WorldSemi("ws2811", "rgb", resetMicroseconds: 350, dieMilliamps: 16.5, idleMilliamps: 0.3) with
        {
            Volts = null,
        },

        // WS2813B-V5, sheet V6.0.
        WorldSemi("ws2813", "grb", resetMicroseconds: 280, dieMilliamps: 16, idleMilliamps: 0.6),

        // Sheet V1.4, with the reset as for the WS2811. It has no idle current, so that is the WS2813's.
        WorldSemi("ws2814", "rgbw", resetMicroseconds: 350, dieMilliamps: 16.5, idleMilliamps: 0.6) with
        {
            Volts = null,
        },

        // WS2815B, sheet V2.2.
        new("ws2815", Order: "grb",
            T0H: new(220, 380), T0L: new(900, 5000), T1H: new(580, 840), T1L: new(600, 5000), Period: AtLeast(1250),
            ResetMicroseconds: 280, DieMilliamps: 12, IdleMilliamps: 2)
        {
            Volts = 12,
            HasDiesInSeries = true,
        },

        // SK6805MICRO-J, as its sheet B/1 is quoted. The idle current is that of the SK6812MINI-012.
        new("sk6805", Order: "grb",
            T0H: new(250, 400), T0L: AtLeast(800), T1H: new(630, 1000), T1L: AtLeast(200), Period: AtLeast(1200),
            ResetMicroseconds: 200, DieMilliamps: 5, IdleMilliamps: 0.65),

        // SK6813E, sheet A/0.
        new("sk6813", Order: "grb",
            T0H: new(200, 400), T0L: AtLeast(600), T1H: new(580, 1000), T1L: AtLeast(200), Period: AtLeast(1200),
            ResetMicroseconds: 80, DieMilliamps: 12, IdleMilliamps: 0.3),
    ];

    public int BytesPerPixel => Order.Length;

    public ChipFamily Family
    {
        get
        {
            if (Order.Contains('a')) return ChipFamily.Wwa;
            return Order.Length == 4 ? ChipFamily.Rgbw : ChipFamily.Rgb;
        }
    }

    /// <summary>The dies in the order that a console sends them.</summary>
    public string Dies => Family switch { ChipFamily.Rgb => "rgb", ChipFamily.Rgbw => "rgbw", _ => "cwa" };

    /// <summary>The strip's supply. Null for a chip with no LEDs of its own, whose strips take 5, 12 or 24 V.</summary>
    internal int? Volts { get; private init; } = 5;

    /// <summary>One current runs through all of a pixel's dies, so it draws what its brightest die does.</summary>
    internal bool HasDiesInSeries { get; private init; }

    private static Window AtLeast(int least) => new(least, LongestLow);

    private static Chip WorldSemi(
        string name, string order, int resetMicroseconds, double dieMilliamps, double idleMilliamps) =>
        new(name, order,
            T0H: new(220, 380), T0L: new(580, 1000), T1H: new(580, 1000), T1L: new(580, 1000), Period: AtLeast(1250),
            resetMicroseconds, dieMilliamps, idleMilliamps);
}
