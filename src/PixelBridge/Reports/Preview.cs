using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Reports;

/// <summary>Roughly what a strip's bytes look like, for a terminal. The page gets its tints in the status.</summary>
internal static class Preview
{
    /// <summary>Red, green and blue for each pixel.</summary>
    public static byte[] Of(StripMap map, ReadOnlySpan<byte> wire)
    {
        HexColour[] tints = TintsOf(map);
        byte[] colours = new byte[map.Pixels * 3];
        byte[] levels = new byte[map.Bytes];
        wire[..Math.Min(wire.Length, levels.Length)].CopyTo(levels);
        map.ToOutputOrder(levels);
        for (int pixel = 0; pixel < map.Pixels; pixel++)
        {
            int red = 0;
            int green = 0;
            int blue = 0;
            for (int at = 0; at < tints.Length; at++)
            {
                int level = levels[pixel * tints.Length + at];
                red += level * tints[at].Red;
                green += level * tints[at].Green;
                blue += level * tints[at].Blue;
            }

            // What is brighter than the screen is scaled down, not clipped, so that it keeps its hue.
            int divisor = Math.Max(255, (Math.Max(red, Math.Max(green, blue)) + 254) / 255);
            colours[3 * pixel] = (byte)(red / divisor);
            colours[3 * pixel + 1] = (byte)(green / divisor);
            colours[3 * pixel + 2] = (byte)(blue / divisor);
        }
        return colours;
    }

    /// <summary>The colour of the die that each of a pixel's bytes drives.</summary>
    public static HexColour[] TintsOf(StripMap map) => [.. map.Order.Select(die => TintOf(die, map.Chip.Family))];

    private static HexColour TintOf(char die, ChipFamily family) => die switch
    {
        'r' => new(255, 0, 0),
        'g' => new(0, 255, 0),
        'b' => new(0, 0, 255),
        'c' => new(240, 245, 255),
        'a' => new(255, 126, 0),
        _ => family == ChipFamily.Wwa ? new(255, 184, 112) : new(255, 240, 220),
    };
}
