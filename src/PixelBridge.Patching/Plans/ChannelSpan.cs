using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Plans;

public enum Packing { Whole, Continuous }

/// <summary>Neighbouring slots of one universe. <c>Offset</c> counts the span's channels before them.</summary>
public readonly record struct ChannelRun(Address First, int Count, int Offset);

/// <summary>
/// The channels of a row of cells, laid over as many universes as they need; or those of them that one panel shows.
/// </summary>
public sealed class ChannelSpan
{
    private readonly Address _start;
    private readonly int _inFirst;
    private readonly int _inEachLater;

    // In the whole's channels: where its first row begins, how long each is, and how far it is from one to the next.
    private readonly int _before;
    private readonly int _inRow;
    private readonly int _rowStep;

    /// <summary>
    /// With whole packing a cell must fit a universe. A first cell that has no room at the start moves on.
    /// </summary>
    public ChannelSpan(Address start, int cells, int slotsPerCell, Packing packing, int universeSize)
    {
        Count = cells * slotsPerCell;
        Packing = packing;
        UniverseSize = universeSize;
        Whole = this;
        int unit = packing == Packing.Whole ? slotsPerCell : 1;
        _start = start.Slot + unit - 1 <= universeSize ? start : new Address(start.Universe + 1, 1);
        _inFirst = (universeSize - _start.Slot + 1) / unit * unit;
        _inEachLater = universeSize / unit * unit;
        _inRow = Count;
    }

    /// <summary>A panel's part of its picture's channels.</summary>
    internal ChannelSpan(ChannelSpan picture, MatrixLayout panel)
    {
        int slotsPerCell = picture.Count / panel.Picture.Count;
        Count = panel.Size.Count * slotsPerCell;
        Packing = picture.Packing;
        UniverseSize = picture.UniverseSize;
        Whole = picture;
        _start = picture._start;
        _inFirst = picture._inFirst;
        _inEachLater = picture._inEachLater;
        _before = panel.PictureCellOf(0) * slotsPerCell;
        _inRow = panel.Size.Columns == panel.Picture.Columns ? Count : panel.Size.Columns * slotsPerCell;
        _rowStep = panel.Picture.Columns * slotsPerCell;
    }

    public Address First => AddressOf(0);

    public Address Last => AddressOf(Count - 1);

    public int Count { get; }

    public Packing Packing { get; }

    internal int UniverseSize { get; }

    /// <summary>A panel's picture, which starts at its <c>address</c>. Any other span is its own whole.</summary>
    internal ChannelSpan Whole { get; }

    public IEnumerable<int> Universes => _inRow == Count
        ? Enumerable.Range(First.Universe, Last.Universe - First.Universe + 1)
        : Runs.Select(run => run.First.Universe).Distinct();

    /// <summary>One for each universe, and on a panel that is narrower than its picture, for each row.</summary>
    public IEnumerable<ChannelRun> Runs
    {
        get
        {
            int offset = 0;
            while (offset < Count)
            {
                Address first = AddressOf(offset);
                int lastSlot = first.Universe == _start.Universe ? _start.Slot + _inFirst - 1 : _inEachLater;
                int count = Math.Min(lastSlot - first.Slot + 1, _inRow - offset % _inRow);
                yield return new ChannelRun(first, count, offset);
                offset += count;
            }
        }
    }

    /// <summary>Which of the whole's channels one of its own is. Both count from 0.</summary>
    internal int OffsetInWhole(int offset) => _before + offset / _inRow * _rowStep + offset % _inRow;

    internal Address AddressOf(int offset)
    {
        int inWhole = OffsetInWhole(offset);
        if (inWhole < _inFirst) return _start with { Slot = _start.Slot + inWhole };
        var (universes, slot) = Math.DivRem(inWhole - _inFirst, _inEachLater);
        return new Address(_start.Universe + 1 + universes, slot + 1);
    }
}
