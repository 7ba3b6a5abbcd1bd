using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Colour;

namespace PixelBridge.Sending;

/// <summary>The level of one channel of one cell, <paramref name="seconds"/> after the start.</summary>
/// <param name="channel">The channel's letter.</param>
internal delegate byte Generator(double seconds, int cell, int cells, char channel);

/// <summary>What the built-in console can play.</summary>
internal static class Generators
{
    public static Dictionary<string, Generator> ByName { get; } = new(StringComparer.OrdinalIgnoreCase)
    {
        ["rainbow"] = Rainbow,
        ["chase"] = Chase,
        ["fade"] = (seconds, _, _, _) => Wave(seconds / 4 + 0.5),
    };

    public static Generator Of(HexColour colour, string channels)
    {
        bool wwa = channels.Contains('a');
        var levels = channels.Distinct().ToDictionary(die => die, die => (byte)Math.Round(colour.LevelOf(die, wwa)));
        return (_, _, _, channel) => levels[channel];
    }

    /// <summary>A row of cells' channels.</summary>
    public static byte[] Paint(Generator generator, double seconds, int cells, string channels)
    {
        byte[] levels = new byte[cells * channels.Length];
        for (int at = 0; at < levels.Length; at++)
            levels[at] = generator(seconds, at / channels.Length, cells, channels[at % channels.Length]);
        return levels;
    }

    /// <summary>Lays a row of channels over the universes of a frame.</summary>
    public static void Place(byte[] levels, ChannelSpan span, Dictionary<int, byte[]> frame)
    {
        foreach (var (first, count, offset) in span.Runs)
        {
            if (!frame.ContainsKey(first.Universe)) frame[first.Universe] = new byte[Universe.Slots];
            levels.AsSpan(offset, count).CopyTo(frame[first.Universe].AsSpan(first.Slot - 1));
        }
    }

    public static byte Rainbow(double seconds, int cell, int cells, char channel)
    {
        double turn = (double)cell / cells - seconds / 4;
        return channel switch
        {
            'r' or 'c' => Wave(turn),
            'g' or 'a' => Wave(turn - 1 / 3.0),
            'b' => Wave(turn + 1 / 3.0),
            _ => (byte)(Math.Pow(Wave(turn + 1 / 3.0) / 255.0, 8) * 255),
        };
    }

    public static byte Chase(double seconds, int cell, int cells, char channel)
    {
        const double Tail = 10;
        const double CellsASecond = 20;
        double behind = ((seconds * CellsASecond - cell) % cells + cells) % cells;
        double level = Math.Max(0, 1 - behind / Tail);

        // The head is white and the tail cools to blue.
        return (byte)(255 * Math.Pow(level, channel switch { 'b' => 1, 'g' => 2, _ => 4 }));
    }

    private static byte Wave(double turns) => (byte)Math.Round(127.5 + 127.5 * Math.Cos(turns * Math.Tau));
}
