using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Mapping;

/// <summary>
/// Where a segment's share of its strip's pixels, cells and channels begins. <c>FirstPixel</c> is the first lit one.
/// </summary>
public sealed record MappedSegment(SegmentLayout Layout, int FirstPixel, int FirstCell, int FirstChannel)
{
    /// <summary>Where its cells' levels begin in the row. Only with effects is that not the first channel.</summary>
    internal int FirstPainted { get; init; } = FirstChannel;
}

/// <summary>
/// One strip's compiled pixel map. Its input is a row of channels: those that a console sends for each segment, in
/// patch order; one master for each segment; the cells that effects paint; and one that stays at zero for skipped
/// pixels.
/// </summary>
public sealed class StripMap
{
    // Made on first use: a patch for a whole rig has many strips that this node never drives.
    private readonly Lazy<(int[] CellOfPixel, int[] ChannelOfByte)> _tables;
    private readonly MappedSegment[] _reordered;

    public StripMap(Chip chip, string order, IReadOnlyList<SegmentLayout> layouts)
        : this(chip, order, layouts, leastPixels: 0)
    {
    }

    /// <param name="leastPixels">Skipped ones are added at the end to make up this many.</param>
    internal StripMap(Chip chip, string order, IReadOnlyList<SegmentLayout> layouts, int leastPixels)
    {
        Chip = chip;
        Order = order;
        var segments = new List<MappedSegment>();
        int painted = layouts.Sum(layout => layout.Footprint) + layouts.Count;
        foreach (SegmentLayout layout in layouts)
        {
            var segment = new MappedSegment(layout, Pixels + layout.Skip, Cells, CellChannels);
            segments.Add(layout.HasEffects ? segment with { FirstPainted = painted } : segment);
            if (layout.HasEffects) painted += layout.Painted.Footprint;
            Pixels += layout.Length;
            Cells += layout.Cells;
            CellChannels += layout.Footprint;
        }
        ChannelRow = painted + 1;
        Pixels = Math.Max(Pixels, leastPixels);
        Segments = segments;
        _reordered = [.. segments.Where(segment => OrderOf(segment) != order)];
        IsDirect = layouts.All(layout => layout.Painted.Depth == 8 && layout.Channels.Length == order.Length);
        _tables = new(Tabulate);
    }

    public Chip Chip { get; }

    /// <summary>The die that each of a pixel's bytes drives, but for segments with an order of their own.</summary>
    public string Order { get; }

    public IReadOnlyList<MappedSegment> Segments { get; }

    /// <summary>Lit and skipped.</summary>
    public int Pixels { get; }

    public int Cells { get; }

    /// <summary>The channels that a console sends, masters apart.</summary>
    public int CellChannels { get; }

    public int Bytes => Pixels * Order.Length;

    internal int ChannelRow { get; }

    /// <summary>Each die has an 8-bit channel of its own, so levels can be copied to the wire.</summary>
    internal bool IsDirect { get; }

    /// <summary>A skipped pixel has the cell after the last.</summary>
    internal ReadOnlySpan<int> CellOfPixel => _tables.Value.CellOfPixel;

    public bool IsSkipped(int pixel) => CellOfPixel[pixel] == Cells;

    /// <summary>Where a segment's master stands in the row of channels.</summary>
    public int MasterChannel(int segment) => CellChannels + segment;

    internal string OrderOf(MappedSegment segment) => segment.Layout.Order ?? Order;

    /// <summary>Takes bytes that are all in the output's order, and gives each segment its own.</summary>
    internal void ToSegmentOrders(Span<byte> wire)
    {
        foreach (MappedSegment segment in _reordered) Reorder(wire, segment, Order, OrderOf(segment));
    }

    /// <summary>The reverse of <see cref="ToSegmentOrders"/>.</summary>
    internal void ToOutputOrder(Span<byte> wire)
    {
        foreach (MappedSegment segment in _reordered) Reorder(wire, segment, OrderOf(segment), Order);
    }

    /// <summary>Builds the tables now, so that no later call allocates.</summary>
    internal void BuildTables() => _ = _tables.Value;

    internal void Copy(ReadOnlySpan<byte> channels, Span<byte> wire)
    {
        ReadOnlySpan<int> sources = _tables.Value.ChannelOfByte;
        wire = wire[..sources.Length];
        for (int at = 0; at < sources.Length; at++) wire[at] = channels[sources[at]];
    }

    private static void Reorder(Span<byte> wire, MappedSegment segment, string from, string to)
    {
        Span<int> sources = stackalloc int[to.Length];
        Span<byte> old = stackalloc byte[to.Length];
        for (int at = 0; at < to.Length; at++) sources[at] = from.IndexOf(to[at]);
        for (int lit = 0; lit < segment.Layout.Pixels; lit++)
        {
            Span<byte> pixel = wire.Slice((segment.FirstPixel + lit) * to.Length, to.Length);
            pixel.CopyTo(old);
            for (int at = 0; at < pixel.Length; at++) pixel[at] = old[sources[at]];
        }
    }

    private (int[], int[]) Tabulate()
    {
        int[] cellOfPixel = PixelMemory.Of(Pixels, _ => Cells);
        int[] channelOfByte = PixelMemory.Of(IsDirect ? Bytes : 0, _ => ChannelRow - 1);
        foreach (var (layout, firstPixel, firstCell, firstChannel) in Segments)
        {
            for (int lit = 0; lit < layout.Pixels; lit++)
            {
                int pixel = firstPixel + lit;
                int cell = layout.CellOf(lit);
                cellOfPixel[pixel] = firstCell + cell;
                if (!IsDirect) continue;

                int firstByte = pixel * Order.Length;
                int cellChannel = firstChannel + cell * Order.Length;
                for (int at = 0; at < Order.Length; at++)
                    channelOfByte[firstByte + at] = cellChannel + layout.Channels.IndexOf(Order[at]);
            }
        }
        return (cellOfPixel, channelOfByte);
    }
}
