using PixelBridge.Dmx.Merging;

namespace PixelBridge.Engine.Snapshots;

/// <summary>The universes' sources as a show thread copied them, and the table that is made from them.</summary>
internal sealed class SourceCopies
{
    private UniverseCopy[] _universes = [];
    private SourceSnapshot[] _sources = [];
    private SourceTable? _table;

    /// <summary>For this many sources, each counted once for each of its universes.</summary>
    public int Room => _sources.Length;

    public void MakeRoom(int universes, int sources)
    {
        if (_universes.Length != universes)
        {
            _universes = new UniverseCopy[universes];
            _table = null;
        }
        if (_sources.Length < sources) Array.Resize(ref _sources, sources + sources / 2);
    }

    /// <summary>On the show thread. The table is kept if nothing differs from the last copy.</summary>
    public void CopyFrom(ReadOnlySpan<Universe> universes)
    {
        Span<SourceSnapshot> fresh = stackalloc SourceSnapshot[Universe.MostSources];
        int used = 0;
        for (int at = 0; at < universes.Length; at++)
        {
            Universe universe = universes[at];
            int count = universe.CopySources(fresh);
            var copy = new UniverseCopy(
                Number: universe.Number,
                State: universe.State,
                IsOverfull: universe.IsOverfull,
                LastTerminated: universe.LastTerminated,
                SourceCount: count);
            Span<SourceSnapshot> kept = _sources.AsSpan(used, count);
            used += count;
            if (copy == _universes[at] && fresh[..count].SequenceEqual(kept)) continue;

            _universes[at] = copy;
            fresh[..count].CopyTo(kept);
            _table = null;
        }
    }

    public SourceTable Describe() => _table ??= Tabulate();

    private SourceTable Tabulate()
    {
        // A console is mostly the same on all its universes, so it is described once.
        var described = new Dictionary<SourceSnapshot, SourceStatus>();
        var rows = new UniverseSources[_universes.Length];
        int used = 0;
        foreach (var (index, universe) in _universes.Index())
        {
            var sources = new SourceStatus[universe.SourceCount];
            for (int at = 0; at < sources.Length; at++)
            {
                SourceSnapshot copy = _sources[used++];
                if (!described.ContainsKey(copy)) described[copy] = copy.Describe();
                sources[at] = described[copy];
            }
            rows[index] = new UniverseSources(
                Number: universe.Number,
                State: universe.State,
                IsOverfull: universe.IsOverfull,
                LastTerminated: universe.LastTerminated,
                Sources: sources);
        }
        return new SourceTable(rows);
    }

    private readonly record struct UniverseCopy(
        int Number, FeedState State, bool IsOverfull, UInt128? LastTerminated, int SourceCount);
}
