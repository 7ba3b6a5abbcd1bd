namespace PixelBridge.Dmx.Merging;

/// <summary>Makes one universe's levels from its sources: the highest priority takes each slot, and ties merge.</summary>
internal sealed class Merger
{
    private readonly byte[] _levels = new byte[Universe.Slots], _ranks = new byte[Universe.Slots];

    // For LTP: the number of the source that last moved each slot, or 0.
    private readonly byte[] _movers = new byte[Universe.Slots];
    private readonly byte[] _levelsAtLoss = new byte[Universe.Slots];
    private readonly TimeSpan?[] _releasedAt = new TimeSpan?[Universe.Slots];

    public ReadOnlySpan<byte> Levels => _levels;

    public int Priority { get; private set; }

    public bool Drives(int slot, int count) => !_ranks.AsSpan(slot, count).Contains((byte)0);

    /// <summary>For a slot that is not driven: since when, or null if it never was.</summary>
    public TimeSpan? ReleasedAt(int slot) => _releasedAt[slot];

    /// <summary>Call before a source's received levels are shown. Resending a level is no move, or two consoles would flutter.</summary>
    public void NoteMoves(Source source)
    {
        ReadOnlySpan<byte> before = source.Shown.Levels, after = source.Received.Levels;
        if (before.SequenceEqual(after)) return;
        ReadOnlySpan<byte> ranks = source.Received.Ranks(stackalloc byte[Universe.Slots], besidePerAddress: true);
        for (int slot = 0; slot < Universe.Slots; slot++)
        {
            if (before[slot] != after[slot] && ranks[slot] >= Math.Max(_ranks[slot], (byte)1)) _movers[slot] = source.Number;
        }
    }

    /// <summary>The last source has gone. A slot that the next one does not drive has been without a source since now.</summary>
    public void ReleaseAll(TimeSpan now)
    {
        for (int slot = 0; slot < Universe.Slots; slot++) _releasedAt[slot] = _ranks[slot] != 0 ? now : _releasedAt[slot];
        _ranks.AsSpan().Clear();
        _levels.CopyTo(_levelsAtLoss, 0);
    }

    /// <summary>Goes back to how things stood while there was no source. A merge must follow.</summary>
    public void Undo()
    {
        _ranks.AsSpan().Clear();
        _levelsAtLoss.CopyTo(_levels, 0);
    }

    public void Forget(Source source) => _movers.AsSpan().Replace(source.Number, (byte)0);

    /// <summary>At least one of the sources merges. Returns true if a source began or ceased to win.</summary>
    public bool Merge(ReadOnlySpan<Source> sources, MergeMode mode, TimeSpan now)
    {
        if (mode == MergeMode.Htp) _movers.AsSpan().Clear();
        bool perAddress = false;
        foreach (Source source in sources) perAddress |= source.Merges && source.Shown.PerAddress;

        Span<byte> levels = stackalloc byte[Universe.Slots], ranks = stackalloc byte[Universe.Slots];
        Span<byte> scratch = stackalloc byte[Universe.Slots];
        bool winnersChanged = false;
        if (sources is [var only] && !perAddress)
        {
            only.Shown.Levels.CopyTo(levels);
            only.Shown.Ranks(ranks, perAddress);
            (winnersChanged, only.Winning) = (!only.Winning, true);
        }
        else
        {
            foreach (Source source in sources)
            {
                if (source.Merges) SlotMerge.Highest(levels, ranks, source.Shown.Levels, source.Shown.Ranks(scratch, perAddress));
            }
            foreach (Source source in sources)
            {
                bool winning = source.Merges &&
                    SlotMerge.Latest(levels, ranks, source.Shown.Levels, source.Shown.Ranks(scratch, perAddress), _movers, source.Number);
                winnersChanged |= winning != source.Winning;
                source.Winning = winning;
            }
        }

        if (perAddress) HoldGaps(levels, ranks, now);
        levels.CopyTo(_levels);
        ranks.CopyTo(_ranks);
        Priority = (perAddress ? Top(ranks) : ranks[0]) - 1;
        return winnersChanged;
    }

    private void HoldGaps(Span<byte> levels, ReadOnlySpan<byte> ranks, TimeSpan now)
    {
        for (int slot = 0; slot < Universe.Slots; slot++)
        {
            if (ranks[slot] != 0) continue;
            levels[slot] = _levels[slot];
            if (_ranks[slot] != 0) _releasedAt[slot] = now;
        }
    }

    private static int Top(ReadOnlySpan<byte> ranks)
    {
        byte top = 0;
        foreach (byte rank in ranks) top = Math.Max(top, rank);
        return top;
    }
}
