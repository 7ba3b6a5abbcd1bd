using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Engine.Layers;

internal enum PatternKind { Colour, Dies, Chase, Count, Pixel, Analyser, Byte, Length, Corners }

/// <summary>
/// What the strips show in place of the console for a while. It gives wire bytes, past the map and gamma, so that it
/// tests the wiring; only <c>Corners</c> tests the map. It keeps to brightness, which a power supply may have been
/// sized for. Pixels count from 1 and leave out skipped ones, which stay dark; only <c>Length</c> counts and lights
/// those too. It never changes.
/// </summary>
internal sealed class TestPattern
{
    private const int ChaseSpacing = 8;
    private const byte Off = 0;
    private const byte Faint = 12;
    private const byte Dim = 32;
    private const byte Marker = 160;
    private const int Red = 0;
    private const int Green = 1;
    private const int Blue = 2;

    // The colour on each kind of chip, in the order of its dies, worked out once: on white dies that takes a search.
    private readonly byte[] _onColourDies;
    private readonly byte[] _onWhiteDies;

    /// <param name="number">The pixel or the wire byte to light, or how many pixels.</param>
    /// <param name="output">Null for all.</param>
    public TestPattern(
        PatternKind kind, HexColour colour, int number, string? output, TimeSpan startedAt, TimeSpan length)
    {
        Kind = kind;
        Number = number;
        Output = output;
        StartedAt = startedAt;
        EndsAt = startedAt + length;
        _onColourDies = [.. "rgbw".Select(die => (byte)colour.LevelOf(die, wwa: false))];
        _onWhiteDies = [.. "cwa".Select(die => (byte)Math.Round(colour.LevelOf(die, wwa: true)))];
    }

    public PatternKind Kind { get; }

    public int Number { get; }

    public string? Output { get; }

    public TimeSpan StartedAt { get; }

    public TimeSpan EndsAt { get; }

    /// <summary>How often it needs a frame. The analyser's repeats, so that a short capture has a whole one.</summary>
    public TimeSpan? Step =>
        Kind is PatternKind.Dies or PatternKind.Chase or PatternKind.Analyser ? TimeSpan.FromMilliseconds(25) : null;

    // All ones, all zeros, and every change from one bit to the next.
    private static ReadOnlySpan<byte> AnalyserBytes => [0xFF, 0x00, 0xAA, 0x0F];

    public bool IsFor(OutputPlan output) =>
        Output is null || string.Equals(Output, output.Name, StringComparison.OrdinalIgnoreCase);

    /// <param name="wire">All at zero.</param>
    public void Paint(StripMap map, double brightness, TimeSpan now, Span<byte> wire)
    {
        if (Kind == PatternKind.Length) PaintLength(map, wire);
        else if (Kind == PatternKind.Corners) CornerPicture.Paint(map, wire);
        else PaintLitPixels(map, now, wire);
        if (Kind is not (PatternKind.Analyser or PatternKind.Byte or PatternKind.Length)) map.ToSegmentOrders(wire);

        // An analyser's capture is compared with known bytes. Rounding up keeps faint pixels lit.
        if (brightness == 1 || Kind == PatternKind.Analyser) return;
        foreach (ref byte level in wire) level = (byte)Math.Ceiling(level * brightness);
    }

    // One die, and dim, since the strip may be much longer than its supply was meant for.
    private void PaintLength(StripMap map, Span<byte> wire)
    {
        for (int pixel = 0; pixel < Math.Min(Number, map.Pixels); pixel++) wire[pixel * map.Order.Length] = Dim;
    }

    private void PaintLitPixels(StripMap map, TimeSpan now, Span<byte> wire)
    {
        string order = map.Order;
        string dies = map.Chip.Dies;
        byte[] colour = map.Chip.Family == ChipFamily.Wwa ? _onWhiteDies : _onColourDies;
        long milliseconds = (long)(now - StartedAt).TotalMilliseconds;
        int number = 0;
        for (int pixel = 0; pixel < map.Pixels; pixel++)
        {
            if (map.IsSkipped(pixel)) continue;
            number++;
            bool isChased = (number - 1) % ChaseSpacing == milliseconds / 100 % ChaseSpacing;
            for (int at = 0; at < order.Length; at++)
            {
                int die = dies.IndexOf(order[at]);
                wire[pixel * order.Length + at] = Kind switch
                {
                    PatternKind.Colour => colour[die],
                    PatternKind.Dies when die == milliseconds / 1000 % dies.Length => Marker,
                    PatternKind.Chase when isChased => colour[die],
                    PatternKind.Count => CountingMark(number, die),
                    PatternKind.Pixel when number == Number => colour[die],
                    PatternKind.Analyser => AnalyserBytes[((number - 1) * order.Length + at) % AnalyserBytes.Length],
                    PatternKind.Byte when at == Number - 1 => Marker,
                    _ => Off,
                };
            }
        }
    }

    private static byte CountingMark(int number, int die)
    {
        if (number % 100 == 0) return die <= Blue ? Marker : Off;
        if (number % 50 == 0) return die == Green ? Marker : Off;
        if (number % 10 == 0) return die == Red ? Marker : Off;
        return die == Blue ? Faint : Off;
    }
}
