using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Colour;

namespace PixelBridge.Sending;

/// <summary>The level of one channel of one cell, <paramref name="seconds"/> into a generator.</summary>
/// <param name="channel">The channel's letter.</param>
internal delegate byte Generator(double seconds, int cell, int cells, char channel);

/// <summary>What the built-in console can play.</summary>
internal static class Generators
{
    public static IReadOnlyDictionary<string, Generator> ByName { get; } = new Dictionary<string, Generator>(StringComparer.OrdinalIgnoreCase)
    {
        ["rainbow"] = Rainbow,
        ["chase"] = Chase,
        ["fade"] = (seconds, _, _, _) => Wave(seconds / 4 + 0.5),
    };

    public static Generator Of(HexColour colour, string channels)
    {
        var levels = channels.Distinct()
            .ToDictionary(channel => channel, channel => (byte)Math.Round(colour.LevelOf(channel, channels.Contains('a'))));
        return (_, _, _, channel) => levels[channel];
    }

    /// <summary>A row of cells' channels.</summary>
    public static byte[] Paint(Generator generator, double seconds, int cells, string channels) =>
        [.. Enumerable.Range(0, cells * channels.Length)
            .Select(at => generator(seconds, at / channels.Length, cells, channels[at % channels.Length]))];

    /// <summary>Lays a row of channels over the universes of a frame.</summary>
    public static void Place(byte[] levels, ChannelSpan span, Dictionary<int, byte[]> frame)
    {
        foreach (var (first, count, offset) in span.Runs)
        {
            if (!frame.TryGetValue(first.Universe, out byte[]? slots)) frame[first.Universe] = slots = new byte[Dmx.Merging.Universe.Slots];
            levels.AsSpan(offset, count).CopyTo(slots.AsSpan(first.Slot - 1));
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
        const double Tail = 10, CellsASecond = 20;
        double behind = ((seconds * CellsASecond - cell) % cells + cells) % cells, level = Math.Max(0, 1 - behind / Tail);

        // The head is white and the tail cools to blue.
        return (byte)(255 * Math.Pow(level, channel switch { 'b' => 1, 'g' => 2, _ => 4 }));
    }

    private static byte Wave(double turns) => (byte)Math.Round(127.5 + 127.5 * Math.Cos(turns * Math.Tau));
}
