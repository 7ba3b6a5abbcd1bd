using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Show;

internal enum PatternKind { Colour, Dies, Chase, Count, Pixel, Analyser, Byte }

/// <summary>
/// What the strips show in place of the console for a while. It is painted straight into wire bytes, past gamma and brightness, so
/// that it tests the wiring. Pixels count from 1 and leave out skipped ones, which stay dark.
/// </summary>
internal sealed class TestPattern
{
    private const int ChaseSpacing = 8;
    private const byte Marker = 160, Faint = 12;

    // The colour on each kind of chip, in the order of its dies, worked out once: on white dies that takes a search.
    private readonly byte[] _onColourDies, _onWhiteDies;

    /// <param name="number">The pixel, or the wire byte, to light.</param>
    /// <param name="output">Null for all.</param>
    public TestPattern(PatternKind kind, HexColour colour, int number, string? output, TimeSpan startedAt, TimeSpan length)
    {
        (Kind, Number, Output, StartedAt, EndsAt) = (kind, number, output, startedAt, startedAt + length);
        _onColourDies = [.. "rgbw".Select(die => (byte)colour.LevelOf(die, wwa: false))];
        _onWhiteDies = [.. "cwa".Select(die => (byte)Math.Round(colour.LevelOf(die, wwa: true)))];
    }

    public PatternKind Kind { get; }

    public int Number { get; }

    public string? Output { get; }

    public TimeSpan StartedAt { get; }

    public TimeSpan EndsAt { get; }

    /// <summary>How often it needs a frame. The analyser's repeats fast, so that a short capture holds a whole one.</summary>
    public TimeSpan? Step => Kind is PatternKind.Dies or PatternKind.Chase or PatternKind.Analyser ? TimeSpan.FromMilliseconds(25) : null;

    // All ones, all zeros, and every change from one bit to the next.
    private static ReadOnlySpan<byte> AnalyserBytes => [0xFF, 0x00, 0xAA, 0x0F];

    public bool IsFor(OutputPlan output) => Output is null || string.Equals(Output, output.Name, StringComparison.OrdinalIgnoreCase);

    public void Paint(StripMap map, TimeSpan now, Span<byte> wire)
    {
        wire.Clear();
        string order = map.Order, dies = map.Chip.Dies;
        byte[] colour = map.Chip.Family == ChipFamily.Wwa ? _onWhiteDies : _onColourDies;
        long milliseconds = (long)(now - StartedAt).TotalMilliseconds;
        for (int pixel = 0, lit = 1; pixel < map.Pixels; pixel++)
        {
            if (map.IsSkipped(pixel)) continue;
            for (int at = 0; at < order.Length; at++)
            {
                int die = dies.IndexOf(order[at]);
                wire[pixel * order.Length + at] = Kind switch
                {
                    PatternKind.Colour => colour[die],
                    PatternKind.Dies when die == milliseconds / 1000 % dies.Length => Marker,
                    PatternKind.Chase when (lit - 1) % ChaseSpacing == milliseconds / 100 % ChaseSpacing => colour[die],
                    PatternKind.Count => CountingMark(lit, die),
                    PatternKind.Pixel when lit == Number => colour[die],
                    PatternKind.Analyser => AnalyserBytes[((lit - 1) * order.Length + at) % AnalyserBytes.Length],
                    PatternKind.Byte when at == Number - 1 => Marker,
                    _ => 0,
                };
            }
            lit++;
        }
    }

    // Every hundredth pixel has its first three dies on, every fiftieth the second (green), every tenth the first (red).
    private static byte CountingMark(int pixel, int die) =>
        pixel % 10 != 0 ? die == 2 ? Faint : (byte)0
        : pixel % 100 == 0 ? die < 3 ? Marker : (byte)0
        : die == (pixel % 50 == 0 ? 1 : 0) ? Marker : (byte)0;
}
