namespace PixelBridge.Dmx.Merging;

/// <summary>What one sender has sent to one universe. The objects are made with the universe and reused.</summary>
internal sealed class Source(byte number)
{
    private static readonly TimeSpan SacnTimeout = TimeSpan.FromSeconds(2.5);
    private static readonly TimeSpan ArtNetTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan ArtSyncTimeout = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan ArtNetSequenceMemory = TimeSpan.FromSeconds(1);

    private SourceName _name;
    private TimeSpan _lastPriorities;
    private TimeSpan _lastSync;
    private TimeSpan? _lastAddressChange;
    private int _slots;
    private byte _sequence;
    private byte _syncSequence;
    private bool _hasSequence;
    private bool _runsFreeWithoutSync;

    /// <summary>Unique in its universe, from 1.</summary>
    public byte Number => number;

    public Protocol Protocol { get; private set; }

    public UInt128 Id { get; private set; }

    public Peer Address { get; private set; }

    public SourceLevels Received { get; } = new();

    /// <summary>What takes part in the merge: the same as <see cref="Received"/> unless that waits for sync.</summary>
    public SourceLevels Shown { get; } = new();

    public bool HasUnshown { get; set; }

    public TimeSpan LastLevels { get; private set; }

    /// <summary>A lost source stays in the merge until the universe knows which others were lost with it.</summary>
    public TimeSpan? LostAt { get; set; }

    /// <summary>A newcomer stays out of the merge until then, in case per-address priorities are to come.</summary>
    public TimeSpan? WithheldUntil { get; set; }

    /// <summary>For a source that found the universe empty: until when its first priorities may yet come.</summary>
    public TimeSpan? TrialUntil { get; set; }

    public bool IsOnTrial => _lastPriorities < TrialUntil;

    public bool Winning { get; set; }

    public int SyncAddress { get; private set; }

    public SyncState Sync { get; private set; }

    /// <summary>
    /// When it last showed itself alive. Under sync that is its sync packet, so that it takes all universes at once.
    /// </summary>
    public TimeSpan LastProof => Sync == SyncState.Synced ? _lastSync : LastLevels;

    public bool Merges => Shown.HasLevels && WithheldUntil is null;

    public TimeSpan Deadline
    {
        get
        {
            if (LostAt is not null) return Times.Never;
            TimeSpan next = Times.Earlier(LossDeadline, WithheldUntil ?? Times.Never);
            return Sync == SyncState.Synced ? Times.Earlier(next, SyncDeadline) : next;
        }
    }

    private TimeSpan LossDeadline => LastLevels + (Protocol == Protocol.Sacn ? SacnTimeout : ArtNetTimeout);

    private TimeSpan SyncDeadline => _lastSync + (Protocol == Protocol.Sacn ? SacnTimeout : ArtSyncTimeout);

    public void Begin(Protocol protocol, UInt128 id, Peer address, TimeSpan now)
    {
        Protocol = protocol;
        Id = id;
        Address = address;
        LastLevels = now;
        LostAt = null;
        WithheldUntil = null;
        TrialUntil = null;
        SyncAddress = 0;
        Sync = SyncState.Free;
        HasUnshown = false;
        Winning = false;
        _name = default;
        _lastAddressChange = null;
        _hasSequence = false;
        _runsFreeWithoutSync = true;
        Received.Clear();
        Shown.Clear();
    }

    public bool IsNewOrBack(TimeSpan now) => !Received.HasLevels || now - LastLevels >= Universe.SamplingPeriod;

    /// <summary>False for a late or repeated packet.</summary>
    public bool TakeSequence(byte next, TimeSpan now, out int missed)
    {
        missed = 0;
        bool isInUse = next != 0 && _sequence != 0 && now - LastLevels < ArtNetSequenceMemory;
        if (_hasSequence && now < LossDeadline && (Protocol == Protocol.Sacn || isInUse))
        {
            if (Sequence.IsStale(_sequence, next)) return false;
            bool skipsZero = Protocol == Protocol.ArtNet && next < _sequence;
            missed = Math.Max(0, Sequence.Missed(_sequence, next) - (skipsZero ? 1 : 0));
        }
        _sequence = next;
        _hasSequence = true;
        return true;
    }

    public void NoteSender(Peer address, ReadOnlySpan<byte> name, TimeSpan now)
    {
        // One console may send by IPv4 and IPv6 at once, so only IPv4 addresses are compared.
        if (address != Address && address.IsIPv4 && Address.IsIPv4) _lastAddressChange = now;
        if (address.IsIPv4 || !Address.IsIPv4) Address = address;
        _name = SourceName.Of(name);
    }

    public void TakeLevels(ReadOnlySpan<byte> slots, int priority, TimeSpan now)
    {
        // Priorities lapse only while levels go on, so a dropout starts their time afresh.
        if (IsNewOrBack(now)) _lastPriorities = now;
        if (now - _lastPriorities >= SacnTimeout) Received.PerAddress = false;
        Received.SetLevels(slots, priority);
        _slots = slots.Length;
        LastLevels = now;
        LostAt = null;
        HasUnshown = true;
    }

    public void TakePriorities(ReadOnlySpan<byte> priorities, TimeSpan now)
    {
        Received.SetPriorities(priorities);
        _lastPriorities = now;
        WithheldUntil = null;
        HasUnshown = true;
    }

    /// <summary>What an sACN data packet says of sync. Nothing is held before a sync packet (E1.31 6.2.4.1).</summary>
    public void NameSync(int address, bool runsFreeWithoutSync)
    {
        if (address != SyncAddress || (runsFreeWithoutSync && Sync == SyncState.Frozen)) Sync = SyncState.Free;
        SyncAddress = address;
        _runsFreeWithoutSync = runsFreeWithoutSync;
    }

    /// <summary>False for a late or repeated sync packet. ArtSync has no sequence.</summary>
    public bool TakeSync(byte? sequence, TimeSpan now)
    {
        if (Sync == SyncState.Synced && sequence is { } next && Sequence.IsStale(_syncSequence, next)) return false;
        Sync = SyncState.Synced;
        _lastSync = now;
        _syncSequence = sequence ?? 0;
        return true;
    }

    public void RunFree() => Sync = SyncState.Free;

    /// <summary>Applies whichever time-outs have passed.</summary>
    public void Expire(TimeSpan now)
    {
        if (now >= LossDeadline) LostAt ??= LossDeadline;
        if (now >= WithheldUntil) WithheldUntil = null;
        if (Sync == SyncState.Synced && now >= SyncDeadline)
            Sync = _runsFreeWithoutSync ? SyncState.Free : SyncState.Frozen;
    }

    public SourceSnapshot Snapshot() => new(
        Protocol: Protocol,
        Id: Id,
        Name: _name,
        Address: Address,
        Priority: Received.Priority,
        PerAddress: Received.PerAddress,
        Winning: Winning,
        Slots: _slots,
        Sync: Sync,
        SyncAddress: SyncAddress,
        SharesItsCid: LastLevels - _lastAddressChange < SacnTimeout);
}
