namespace PixelBridge.Patching.Config;

/// <summary>Every key of a patch, by where it may stand.</summary>
internal static class Keys
{
    public static readonly string[] Top = ["version", "name", "input", "web", "supplies", "shows", "outputs", "sheet"];

    public static readonly string[] Input =
    [
        "protocols", "interface", "artnet_offset", "artnet_priority", "ddp_offset", "merge", "sync", "show_channel",
        "remote",
    ];

    public static readonly string[] Web = ["listen"];

    public static readonly string[] Supply = ["name", "amps"];

    public static readonly string[] Show = ["name", "file", "first_channel", "address", "universe_size"];

    /// <summary>On an output that lists segments, these stand for all of them.</summary>
    public static readonly string[] Shared =
        ["group", "channels", "depth", "packing", "universe_size", "white", "white_kelvin", "master", "effects"];

    public static readonly string[] Segment =
    [
        "name", "address", "pixels", "skip", "skip_after", "reverse", "rotate", "zigzag",
        "matrix", "matrix_start", "matrix_wiring", "picture", "picture_at", "ddp_byte", .. Shared,
    ];

    /// <summary>Those of an entry of <c>segments</c>, which may also have another order than its output.</summary>
    public static readonly string[] ListedSegment = [.. Segment, "order"];

    public static readonly string[] OutputOnly =
    [
        "gpio", "chip", "driver", "device", "spi_symbol", "order", "max_fps", "on_start", "on_loss", "loss_delay",
        "on_stop", "gamma", "brightness", "balance", "dither", "smooth", "max_amps", "supply", "die_ma", "node",
    ];

    public static readonly string[] Output = [.. OutputOnly, .. Segment, "segments"];

    public static readonly string[] All = [.. Top, .. Input, .. Web, .. Output, .. Supply, .. Show];

    /// <summary>
    /// Those that release 1.0.0 did not have. A stored sheet may have a column of its own by such a name, so every new
    /// key of <see cref="Input"/>, <see cref="Web"/> or <see cref="Output"/> is listed here too.
    /// </summary>
    public static readonly string[] Newer =
    [
        "show_channel", "on_start", "effects", "remote",
        "skip_after", "rotate", "matrix", "matrix_start", "matrix_wiring", "picture", "picture_at", "ddp_byte",
    ];

    /// <summary>Where a key belongs, for one that stands somewhere else.</summary>
    public static string? HomeOf(string key)
    {
        if (Input.Contains(key)) return "under 'input:'";
        if (Web.Contains(key)) return "under 'web:'";
        if (Top.Contains(key)) return "at the top, with no indent";
        if (Output.Contains(key)) return "on an output, under 'outputs:'";
        if (Show.Contains(key)) return "on a show, under 'shows:'";
        return Supply.Contains(key) ? "on a supply, under 'supplies:'" : null;
    }
}
