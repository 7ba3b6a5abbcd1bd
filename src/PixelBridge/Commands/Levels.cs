using System.Globalization;

namespace PixelBridge.Commands;

/// <summary>A level as a lighting tech types it.</summary>
internal static class Levels
{
    /// <summary>A DMX value, or whatever <see cref="ParseShare"/> takes. Null if it is neither.</summary>
    public static byte? Parse(string word)
    {
        if (byte.TryParse(word, out byte level)) return level;
        return ParseShare(word) is { } share ? Scale(byte.MaxValue, share) : null;
    }

    /// <summary>From 0 to 1, for a percentage or a console's word for one. Null if it is neither.</summary>
    public static double? ParseShare(string word) => word.ToLowerInvariant() switch
    {
        "full" or "fl" => 1,
        "half" => 0.5,
        "out" or "off" => 0,
        [.. var digits, '%'] when IsPercentage(digits, out double percent) => percent / 100,
        _ => null,
    };

    public static byte Scale(byte level, double share) =>
        (byte)Math.Round(level * share, MidpointRounding.AwayFromZero);

    private static bool IsPercentage(string digits, out double percent) =>
        double.TryParse(digits, NumberStyles.AllowDecimalPoint, null, out percent) && percent is >= 0 and <= 100;
}
