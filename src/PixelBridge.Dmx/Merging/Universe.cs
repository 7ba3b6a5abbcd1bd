namespace PixelBridge.Dmx.Merging;

/// <summary>
/// One patched universe: which sources it has, and when they join and leave the merge. Use it from one thread at a
/// time.
/// </summary>
public sealed class Universe : LevelFeed
{
    public const int Slots = 512;
    public const int MostSources = 16;

    /// <summary>Longer than the pause between a console's keep-alive packets.</summary>
    public static readonly TimeSpan SamplingPeriod = TimeSpan.FromSeconds(1.5);

    private readonly Source[] _sources = Source.Make(MostSources);
    private readonly Merger _merger = new();
    private int _count;
    private TimeSpan? _samplingUntil;
    private bool _mergeIsStale;
    private bool _wasContested;

    internal Universe(int number) => Number = number;

    public int Number { get; }

    public override ReadOnlySpan<byte> Levels => _merger.Levels;

    /// <summary>A winning source sends levels without sync, so its next frame is worth waiting for.</summary>
    public bool RunsFree =>
        State == FeedState.Live && _sources.Take(_count).Any(source => source.Winning && source.Sync == SyncState.Free);

    /// <summary>A source was turned away, and there has been no room since.</summary>
    public bool IsOverfull { get; private set; }

    /// <summary>The CID of the source that last ended its stream, as against falling silent.</summary>
    public UInt128? LastTerminated { get; internal set; }

    /// <summary>Counts changes to who sends, who wins and which sync address is named.</summary>
    internal int Revision { get; set; }

    /// <summary>Set by an ArtAddress packet: the next ArtDmx sender gets the universe to itself.</summary>
    internal bool MergeCancelled { get; set; }

    internal Source? SoleArtNetSource { get; set; }

    internal ReadOnlySpan<Source> Sources => _sources.AsSpan(0, _count);

    /// <summary>Each slot's priority plus one, or 0 if nobody drives it.</summary>
    internal ReadOnlySpan<byte> Ranks => _merger.Ranks;

    internal TimeSpan Deadline
    {
        get
        {
            TimeSpan next = _samplingUntil ?? Times.Never;
            foreach (Source source in Sources) next = Times.Earlier(next, source.Deadline);
            return next;
        }
    }

    /// <summary>
    /// False if per-address priorities leave any of these slots, counted from 0, to nobody. Those keep their level.
    /// </summary>
    public bool Drives(int slot, int count = 1) => _merger.Drives(slot, count);

    /// <summary>For a slot that is not driven: since when, or null if it never was.</summary>
    public TimeSpan? ReleasedAt(int slot) => _merger.ReleasedAt(slot);

    public IReadOnlyList<SourceStatus> DescribeSources()
    {
        var copies = new SourceSnapshot[MostSources];
        int count = CopySources(copies);
        return [.. copies.Take(count).Select(copy => copy.Describe())];
    }

    /// <summary>Copies those that have sent levels, and returns how many.</summary>
    internal int CopySources(Span<SourceSnapshot> copies)
    {
        int count = 0;
        foreach (Source source in Sources)
        {
            if (source.Received.HasLevels) copies[count++] = source.Snapshot();
        }
        return count;
    }

    /// <summary>Listens for a while before showing anything new, so that a backup heard first cannot flash.</summary>
    internal void Sample(TimeSpan now) => _samplingUntil = now + SamplingPeriod;

    /// <summary>
    /// Call before a source's levels are taken. After an outage the first source back may be the backup, so if the
    /// winner went with it, the universe is sampled again.
    /// </summary>
    internal void Hear(Source sender, TimeSpan now)
    {
        if (_samplingUntil is not null || !sender.IsNewOrBack(now)) return;
        bool winnerIsAway = State == FeedState.Lost && _wasContested;
        foreach (Source source in Sources)
        {
            if (source != sender && source is { Winning: true, LostAt: not null }) winnerIsAway = true;
        }
        if (winnerIsAway) Sample(now);
    }

    internal Source? FindArtNet(UInt128 id)
    {
        foreach (Source source in Sources)
        {
            if (source.WireId == id && source.Protocol == Protocol.ArtNet) return source;
        }
        return null;
    }

    /// <summary>
    /// A CID is one source, from however many addresses. But every Falcon Player has the same CID, so another IPv4
    /// address with another priority is another source.
    /// </summary>
    /// <param name="priority">Null for a sync packet, which has none.</param>
    internal Source? FindSacn(UInt128 cid, Peer from, int? priority)
    {
        Source? found = null;
        foreach (Source source in Sources)
        {
            if (source.WireId != cid || source.Protocol != Protocol.Sacn) continue;
            if (source.SendsFrom(from)) return source;
            if (priority == source.PacketPriority) found = source;
            else if (priority is null || !from.IsIPv4 || !source.Address.IsIPv4) found ??= source;
        }
        return found;
    }

    /// <summary>Null when the universe is full: newcomers never push out a source that is there.</summary>
    internal Source? Add(Protocol protocol, UInt128 wireId, Peer address, TimeSpan now)
    {
        if (_count == MostSources)
        {
            if (!IsOverfull) Revision++;
            IsOverfull = true;
            return null;
        }

        UInt128 id = wireId;
        foreach (Source other in Sources)
        {
            if (other.Id == wireId && other.Protocol == protocol) id = wireId ^ address.Bits;
        }

        Source source = _sources[_count];
        source.Begin(protocol, wireId, id, address, now);
        if (id == LastTerminated) LastTerminated = null;
        bool joinsAnother = _samplingUntil is null && HasLiveSource();
        if (protocol == Protocol.Sacn && joinsAnother) source.WithheldUntil = now + SamplingPeriod;
        if (State != FeedState.Live) source.TrialUntil = now + SamplingPeriod;
        _count++;
        return source;
    }

    /// <summary>Puts what a source sent into the merge. <see cref="Settle"/> must follow.</summary>
    internal void Show(Source source, MergeMode mode)
    {
        if (!source.HasUnshown) return;

        // A first source is shown without waiting for its per-address priorities. If they do come, it must not keep
        // what is not its own.
        if (source.Received.PerAddress && !source.Shown.PerAddress && source.IsOnTrial) _merger.Undo();
        if (mode == MergeMode.Ltp) _merger.NoteMoves(source);
        if (source.Received.HasLevels && !source.Shown.HasLevels) Revision++;
        source.Shown.CopyFrom(source.Received);
        source.HasUnshown = false;
        _mergeIsStale = true;
    }

    /// <summary>Applies whichever time-outs have passed. <see cref="Settle"/> must follow.</summary>
    /// <returns>How many packets have turned out lost.</returns>
    internal int Expire(MergeMode mode, TimeSpan now)
    {
        if (now >= _samplingUntil) _samplingUntil = null;
        int lost = 0;
        foreach (Source source in Sources)
        {
            source.Expire(now);
            lost += source.TakeLost(now);
        }
        foreach (Source source in Sources)
        {
            if (source.LostAt is not null) continue;
            if (now >= source.WithheldUntil) Admit(source);
            if (source.Sync == SyncState.Free) Show(source, mode);
        }
        return lost;
    }

    /// <summary>
    /// Drops lost sources and merges again if need be. True if the outputs have news: <paramref name="sender"/>'s
    /// levels count only if it wins, so that a backup's packets do not make frames.
    /// </summary>
    internal bool Settle(MergeMode mode, TimeSpan now, Source? sender = null)
    {
        bool dropped = DropLostSources(mode, now);
        if (_samplingUntil is not null || !_mergeIsStale) return false;
        _mergeIsStale = false;

        bool anyMerges = false;
        foreach (Source source in Sources) anyMerges |= source.Merges;
        if (!anyMerges)
        {
            bool wasLive = State == FeedState.Live;
            if (wasLive) _merger.ReleaseAll(now);
            MarkLost(now);
            return wasLive;
        }

        bool winnersChanged = _merger.Merge(Sources, mode, now);
        if (winnersChanged) Revision++;
        Priority = _merger.Priority;
        MarkUpdated(now);
        return dropped || winnersChanged || sender is null || sender.Winning;
    }

    // A newcomer that would tie with a source on its own computer, silent ever since, may be that program started
    // again. Merging the two would make a look that nobody sent, so it waits until the other is lost.
    private void Admit(Source newcomer)
    {
        newcomer.WithheldUntil = null;
        foreach (Source other in Sources)
        {
            bool ties = other.Protocol == Protocol.Sacn && other.PacketPriority == newcomer.PacketPriority;
            bool mayBeSame = other.Address == newcomer.Address && newcomer.Follows(other);
            if (ties && mayBeSame && other.LostAt is null && other.Received.HasLevels)
                newcomer.WithheldUntil = Times.Later(newcomer.WithheldUntil ?? TimeSpan.Zero, other.LossDeadline);
        }
        _mergeIsStale |= newcomer.Merges;
    }

    private bool DropLostSources(MergeMode mode, TimeSpan now)
    {
        // All go together: one that was lost later must not show alone meanwhile.
        if (!SourceLoss.MayDropLost(Sources)) return false;
        if (SourceLoss.LastToShow(Sources) is { } last && _samplingUntil is null) ShowAlone(last, mode, now);

        _wasContested = _count > 1 || _sources[0].Received.PerAddress;
        for (int at = _count - 1; at >= 0; at--)
        {
            if (_sources[at].LostAt is not null) Remove(at);
        }
        if (!HasLiveSource())
        {
            foreach (Source source in Sources) Admit(source);
        }
        _mergeIsStale = true;
        return true;
    }

    private void ShowAlone(Source source, MergeMode mode, TimeSpan now)
    {
        source.WithheldUntil = null;
        _merger.Merge(new ReadOnlySpan<Source>(in source), mode, now);
    }

    private void Remove(int at)
    {
        Source source = _sources[at];
        _merger.Forget(source);
        if (source == SoleArtNetSource) SoleArtNetSource = null;
        _sources[at] = _sources[_count - 1];
        _sources[_count - 1] = source;
        _count--;
        IsOverfull = false;
        Revision++;
    }

    private bool HasLiveSource()
    {
        foreach (Source source in Sources)
        {
            if (source.Merges && source.LostAt is null) return true;
        }
        return false;
    }
}
