using System.Globalization;
using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Engine.Fseq;

/// <summary>The variable header in which a recording names its universes, such as "1,2,9". Others skip it.</summary>
internal static class UniverseTag
{
    public static ReadOnlySpan<byte> Code => "pU"u8;

    public static string TextOf(int[] universes) => string.Join(',', universes);

    /// <summary>Null if there is no tag, or if it does not fit the file, as when another program has cut it.</summary>
    public static int[]? Read(string? text, int channels)
    {
        var universes = new List<int>();
        foreach (string part in text?.Split(',') ?? [])
        {
            if (!int.TryParse(part, NumberStyles.None, null, out int universe)) return null;
            if (universe > SacnPacket.LastUniverse || (universes.Count > 0 && universe <= universes[^1])) return null;
            universes.Add(universe);
        }
        return universes.Count * Universe.Slots == channels ? [.. universes] : null;
    }
}
