namespace PixelBridge.Pixels.Chips;

/// <summary>Well-known chips that no driver can send to.</summary>
internal static class UndrivenChips
{
    // Each is the start of a name, so that it covers the part's versions: APA102C, WS2816B.
    private static readonly (string Reason, string[] Names)[] Kinds =
    [
        ("needs a clock wire beside its data",
        [
            "apa101", "apa102", "apa107", "dotstar", "hd107", "hd108", "lpd6803", "lpd8803", "lpd8806", "ns107",
            "ns108", "p9813", "sk9822", "sk9826", "sm16716", "sm16726", "ws2801", "ws2803",
        ]),
        ("takes 16 bits a colour", ["ucs8903", "ucs8904", "ucs890x", "ws2816"]),
        ("has five LEDs a pixel", ["fw1906", "sm16825", "ws2805"]),
        ("needs an inverted signal", ["tm1814", "tm1829", "tm1914"]),
        ("takes its data at half the speed", ["ucs1903", "ws2811400", "ws2811slow"]),
        ("needs pulses of other lengths", ["gs8208"]),
    ];

    /// <summary>
    /// The words that follow "which", such as "needs an inverted signal". Null for a chip that is driven or not known.
    /// Letter case, spaces and punctuation do not count.
    /// </summary>
    public static string? ReasonFor(string chip)
    {
        string folded = string.Concat(chip.Where(char.IsAsciiLetterOrDigit));
        bool Starts(string name) => folded.StartsWith(name, StringComparison.OrdinalIgnoreCase);
        return Array.Find(Kinds, kind => kind.Names.Any(Starts)).Reason;
    }
}
