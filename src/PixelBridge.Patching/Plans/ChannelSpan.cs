namespace PixelBridge.Patching.Plans;

public enum Packing { Whole, Continuous }

/// <summary>Neighbouring slots of one universe. <c>Offset</c> counts the span's channels before them.</summary>
public readonly record struct ChannelRun(Address First, int Count, int Offset);

/// <summary>The channels of a row of cells, laid over as many universes as they need.</summary>
public sealed class ChannelSpan
{
    private readonly int _inFirst;
    private readonly int _inEachLater;

    /// <summary>
    /// With whole packing a cell must fit a universe. A first cell that has no room at the start moves on.
    /// </summary>
    public ChannelSpan(Address start, int cells, int slotsPerCell, Packing packing, int universeSize)
    {
        Count = cells * slotsPerCell;
        Packing = packing;
        UniverseSize = universeSize;
        int unit = packing == Packing.Whole ? slotsPerCell : 1;
        First = start.Slot + unit - 1 <= universeSize ? start : new Address(start.Universe + 1, 1);
        _inFirst = (universeSize - First.Slot + 1) / unit * unit;
        _inEachLater = universeSize / unit * unit;
    }

    public Address First { get; }

    public Address Last => AddressOf(Count - 1);

    public int Count { get; }

    public Packing Packing { get; }

    internal int UniverseSize { get; }

    public IEnumerable<int> Universes => Enumerable.Range(First.Universe, Last.Universe - First.Universe + 1);

    /// <summary>One for each universe.</summary>
    public IEnumerable<ChannelRun> Runs
    {
        get
        {
            int offset = 0;
            while (offset < Count)
            {
                int room = offset == 0 ? _inFirst : _inEachLater;
                yield return new ChannelRun(AddressOf(offset), Math.Min(room, Count - offset), offset);
                offset += room;
            }
        }
    }

    internal Address AddressOf(int offset) => offset < _inFirst
        ? First with { Slot = First.Slot + offset }
        : new Address(First.Universe + 1 + (offset - _inFirst) / _inEachLater, (offset - _inFirst) % _inEachLater + 1);
}
