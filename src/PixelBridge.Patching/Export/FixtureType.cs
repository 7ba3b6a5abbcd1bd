using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Export;

internal enum Function { Red, Green, Blue, White, Cool, Warm, Amber, Dimmer, Temperature, Master }

/// <param name="Offset">In the fixture, from 0.</param>
internal readonly record struct FixtureSlot(int Offset, Function Function, bool IsFine);

/// <param name="Number">In the fixture, from 1.</param>
internal sealed record FixtureCell(int Number, int Column, int Row, FixtureSlot[] Slots);

/// <summary>The channels of a fixture. Runs that are laid out alike share one.</summary>
/// <param name="Columns">The cells in a row of a matrix; 0 for a line.</param>
/// <param name="Start">The slots of its first row, or on a line of its first cell, that lie in the universe before.</param>
internal sealed record FixtureType(string Channels, int Bytes, int Columns, int Start, int Slots)
{
    /// <summary>Between cells. A patch has no sizes, so this is a common strip's: 60 to the metre.</summary>
    public const double Pitch = 1 / 60.0;

    public static FixtureType Master { get; } = new("m", 1, 0, 0, 1);

    public int SlotsPerCell => Channels.Length * Bytes;

    public bool HasSplitCell => Start % SlotsPerCell != 0 || Slots % SlotsPerCell != 0;

    public int CellCount => (Start + Slots - 1) / SlotsPerCell - Start / SlotsPerCell + 1;

    public int Width => Columns == 0 ? CellCount : Columns;

    public int Height => Columns == 0 ? 1 : (Start + Slots - 1) / SlotsPerCell / Columns + 1;

    /// <summary>No two types have the same.</summary>
    public string Name => this == Master ? "Master" :
        $"{Channels.ToUpperInvariant()} x{CellCount}{(Bytes == 2 ? " 16-bit" : "")}{(Columns > 0 ? $" {Columns} wide" : "")}" +
        (Start > 0 || HasSplitCell ? $" ch {Start + 1}-{Start + Slots}" : "");

    public string Mode => $"{Slots} channel";

    public IEnumerable<FixtureCell> Cells => Enumerable.Range(Start, Slots).GroupBy(slot => slot / SlotsPerCell).Select((cell, index) =>
        new FixtureCell(index + 1, cell.Key % Width, cell.Key / Width, [.. cell.Select(SlotAt)]));

    public static FixtureType Of(SegmentLayout layout, ChannelRun run)
    {
        int columns = layout.Zigzag > 1 && layout.Zigzag % layout.Group == 0 ? layout.Zigzag / layout.Group : 0;
        return new(layout.Channels, layout.Depth / 8, columns, run.Offset % (layout.SlotsPerCell * Math.Max(columns, 1)), run.Count);
    }

    private FixtureSlot SlotAt(int slot) => new(slot - Start, FunctionOf(Channels[slot % SlotsPerCell / Bytes]), slot % Bytes == 1);

    private Function FunctionOf(char letter) => letter switch
    {
        'r' => Function.Red,
        'g' => Function.Green,
        'b' => Function.Blue,
        'w' => Channels.Contains('a') ? Function.Warm : Function.White,
        'c' => Function.Cool,
        'a' => Function.Amber,
        'i' => Function.Dimmer,
        't' => Function.Temperature,
        _ => Function.Master,
    };
}
