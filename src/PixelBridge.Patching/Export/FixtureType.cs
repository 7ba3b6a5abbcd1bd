using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Export;

internal enum Function { Red, Green, Blue, White, Cool, Warm, Amber, Dimmer, Temperature, Master, Show }

/// <param name="Offset">In the fixture, from 0.</param>
internal readonly record struct FixtureSlot(int Offset, Function Function, bool IsFine);

/// <param name="Number">In the fixture, from 1.</param>
internal sealed record FixtureCell(int Number, int Column, int Row, FixtureSlot[] Slots);

/// <summary>The channels of a fixture. Runs that are laid out alike share one.</summary>
/// <param name="Columns">The cells in a row of a matrix; 0 for a line.</param>
/// <param name="Start">
/// The slots of its first row, or on a line of its first cell, that lie in the universe before.
/// </param>
internal sealed record FixtureType(string Channels, int Bytes, int Columns, int Start, int Slots)
{
    /// <summary>Between cells. A patch has no sizes, so this is a common strip's: 60 to the metre.</summary>
    public const double Pitch = 1 / 60.0;

    public static FixtureType Master { get; } = new(Channels: "m", Bytes: 1, Columns: 0, Start: 0, Slots: 1);

    /// <summary>The patch's <c>show_channel</c>.</summary>
    public static FixtureType Show { get; } = Master with { Channels = "s" };

    /// <summary>It has the controls of effects, and after them two cells, which are its colours.</summary>
    public bool HasEffects { get; private init; }

    public IReadOnlyList<ControlChannel> Controls => HasEffects ? ControlChannel.All : [];

    public int SlotsPerCell => Channels.Length * Bytes;

    public bool HasSplitCell => Start % SlotsPerCell != 0 || Slots % SlotsPerCell != 0;

    public int CellCount => (Start + Slots - 1) / SlotsPerCell - Start / SlotsPerCell + 1;

    public int Width => Columns == 0 ? CellCount : Columns;

    public int Height => Columns == 0 ? 1 : (Start + Slots - 1) / SlotsPerCell / Columns + 1;

    /// <summary>No two types have the same.</summary>
    public string Name
    {
        get
        {
            if (this == Master) return "Master";
            if (this == Show) return "Show channel";
            string name = Channels.ToUpperInvariant() + (HasEffects ? " effects" : $" x{CellCount}");
            if (Bytes == 2) name += " 16-bit";
            if (Columns > 0) name += $" {Columns} wide";
            if (Start > 0 || HasSplitCell) name += $" ch {Start + 1}-{Start + Slots}";
            return name;
        }
    }

    public string Mode => $"{Controls.Count + Slots} channel";

    /// <summary>Those of a whole cell.</summary>
    public IEnumerable<Function> Functions => Channels.Select(FunctionOf);

    public IEnumerable<FixtureCell> Cells =>
        Enumerable.Range(Start, Slots).GroupBy(slot => slot / SlotsPerCell).Select(ToCell);

    public static FixtureType Of(SegmentLayout layout, ChannelRun run)
    {
        if (layout.HasEffects)
        {
            int colours = 2 * layout.SlotsPerCell;
            return new(layout.Channels, layout.Depth / 8, Columns: 0, Start: 0, Slots: colours) { HasEffects = true };
        }

        int columns = ColumnsOf(layout);
        int start = run.Offset % (layout.SlotsPerCell * Math.Max(columns, 1));
        return new(layout.Channels, Bytes: layout.Depth / 8, Columns: columns, Start: start, Slots: run.Count);
    }

    /// <summary>The cells in a row of what the console sends, which for a panel is its picture; 0 for a line.</summary>
    public static int ColumnsOf(SegmentLayout layout)
    {
        if (layout.HasEffects) return 0;
        if (layout.Matrix is { } matrix) return layout.Group == 1 ? matrix.Picture.Columns : 0;
        return layout.Zigzag > 1 && layout.Zigzag % layout.Group == 0 ? layout.Zigzag / layout.Group : 0;
    }

    private FixtureCell ToCell(IGrouping<int, int> cell, int index) =>
        new(Number: index + 1, Column: cell.Key % Width, Row: cell.Key / Width, Slots: [.. cell.Select(SlotAt)]);

    private FixtureSlot SlotAt(int slot)
    {
        char letter = Channels[slot % SlotsPerCell / Bytes];
        return new FixtureSlot(Offset: Controls.Count + slot - Start, FunctionOf(letter), IsFine: slot % Bytes == 1);
    }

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
        's' => Function.Show,
        _ => Function.Master,
    };
}
