using PixelBridge.Pixels.Chips;

namespace PixelBridge.Patching.Import;

/// <summary>WLED's codes for kinds of LED and for colour orders.</summary>
internal static class WledTypes
{
    public const int Wwa = 21;
    public const int Rgb = 22;
    public const int Rgbw = 30;

    private static readonly string[] Orders = ["grb", "rgb", "brg", "rbg", "bgr", "gbr"];

    /// <summary>Such as "APA102 (type 51), which needs a clock wire beside its data".</summary>
    public static string Describe(int type)
    {
        string name = NameOf(type);
        return $"{name} (type {type}), which {UndrivenChips.ReasonFor(name) ?? "PixelBridge does not drive"}";
    }

    // The high half trades white with a place on the wire: where GRB has its B, G or R.
    public static string OrderOf(int code, bool hasWhite)
    {
        char[] dies = [.. Orders.ElementAtOrDefault(code & 0x0F) ?? Orders[0], 'w'];
        int place = (code >> 4) switch { 1 => 2, 2 => 0, 3 => 1, _ => 3 };
        if (!hasWhite) return new string(dies, 0, 3);
        (dies[place], dies[3]) = (dies[3], dies[place]);
        return new string(dies);
    }

    private static string NameOf(int type) => type switch
    {
        18 or 19 => "a white WS2811",
        23 => "GS8608",
        24 => "WS2811 400 kHz",
        25 => "TM1829",
        26 => "UCS8903",
        27 => "APA106",
        28 => "FW1906",
        29 => "UCS8904",
        31 => "TM1814",
        32 => "WS2805",
        33 => "TM1914",
        34 => "SM16825",
        40 => "a relay",
        >= 41 and <= 47 => "an analogue strip",
        50 => "WS2801",
        51 => "APA102",
        52 => "LPD8806",
        53 => "P9813",
        54 => "LPD6803",
        >= 64 and <= 71 => "a HUB75 panel",
        >= 80 and <= 95 => "a controller on the network",
        _ => "an unknown kind of LED",
    };
}
