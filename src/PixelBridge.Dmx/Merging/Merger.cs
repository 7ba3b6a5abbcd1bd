namespace PixelBridge.Dmx.Merging;

/// <summary>Makes one universe's levels from its sources: the top priority takes each slot, and ties merge.</summary>
internal sealed class Merger
{
    private readonly byte[] _levels = new byte[Universe.Slots];
    private readonly byte[] _ranks = new byte[Universe.Slots];

    // For LTP: the number of the source that last moved each slot, or 0.
    private readonly byte[] _movers = new byte[Universe.Slots];
    private readonly byte[] _levelsAtLoss = new byte[Universe.Slots];
    private readonly TimeSpan[] _releasedAt = [.. Enumerable.Repeat(Times.Never, Universe.Slots)];

    public ReadOnlySpan<byte> Levels => _levels;

    /// <summary>Each slot's priority plus one, or 0 if nobody drives it.</summary>
    public ReadOnlySpan<byte> Ranks => _ranks;

    public int Priority { get; private set; }

    public bool Drives(int slot, int count) => !_ranks.AsSpan(slot, count).Contains((byte)0);

    /// <summary>For a slot that is not driven: since when, or null if it never was.</summary>
    public TimeSpan? ReleasedAt(int slot) => _releasedAt[slot] == Times.Never ? null : _releasedAt[slot];

    /// <summary>
    /// Call before a source's received levels are shown. Resending a level is no move, or two consoles would flutter.
    /// </summary>
    public void NoteMoves(Source source)
    {
        ReadOnlySpan<byte> before = source.Shown.Levels;
        ReadOnlySpan<byte> after = source.Received.Levels;
        if (before.SequenceEqual(after)) return;
        ReadOnlySpan<byte> ranks = source.Received.Ranks(stackalloc byte[Universe.Slots], besidePerAddress: true);
        for (int slot = 0; slot < Universe.Slots; slot++)
        {
            bool counts = ranks[slot] >= Math.Max(_ranks[slot], (byte)1);
            if (counts && before[slot] != after[slot]) _movers[slot] = source.Number;
        }
    }

    /// <summary>The last source has gone. A slot that the next one does not drive has had none since now.</summary>
    public void ReleaseAll(TimeSpan now)
    {
        for (int slot = 0; slot < Universe.Slots; slot++)
        {
            if (_ranks[slot] != 0) _releasedAt[slot] = now;
        }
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

        Span<byte> levels = stackalloc byte[Universe.Slots];
        Span<byte> ranks = stackalloc byte[Universe.Slots];
        bool winnersChanged = sources is [var only] && !perAddress
            ? TakeAlone(only, levels, ranks)
            : MergeAll(sources, perAddress, levels, ranks);

        if (perAddress) HoldGaps(levels, ranks, now);
        levels.CopyTo(_levels);
        ranks.CopyTo(_ranks);
        Priority = (perAddress ? Top(ranks) : ranks[0]) - 1;
        return winnersChanged;
    }

    private static bool TakeAlone(Source only, Span<byte> levels, Span<byte> ranks)
    {
        only.Shown.Levels.CopyTo(levels);
        only.Shown.Ranks(ranks, besidePerAddress: false);
        bool began = !only.Winning;
        only.Winning = true;
        return began;
    }

    private bool MergeAll(ReadOnlySpan<Source> sources, bool perAddress, Span<byte> levels, Span<byte> ranks)
    {
        Span<byte> scratch = stackalloc byte[Universe.Slots];
        foreach (Source source in sources)
        {
            SourceLevels shown = source.Shown;
            if (source.Merges) SlotMerge.Highest(levels, ranks, shown.Levels, shown.Ranks(scratch, perAddress));
        }

        bool winnersChanged = false;
        foreach (Source source in sources)
        {
            SourceLevels shown = source.Shown;
            bool winning = source.Merges &&
                SlotMerge.Latest(levels, ranks, shown.Levels, shown.Ranks(scratch, perAddress), _movers, source.Number);
            winnersChanged |= winning != source.Winning;
            source.Winning = winning;
        }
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
