namespace PixelBridge.Dmx.Merging;

/// <summary>What one sender has sent to one universe. The objects are made with the universe and reused.</summary>
/// <param name="memory">The universe's, with <see cref="Bytes"/> for each of its sources.</param>
internal sealed class Source(byte number, byte[] memory)
{
    private const int Bytes = 2 * SourceLevels.Bytes;

    private static readonly TimeSpan SacnTimeout = TimeSpan.FromSeconds(2.5);
    private static readonly TimeSpan ArtNetTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan ArtSyncTimeout = TimeSpan.FromSeconds(4);

    private SourceName _name;
    private SequenceTracker _sequence;
    private SequenceTracker _syncSequence;
    private TimeSpan _firstHeard;
    private TimeSpan _lastHeard;
    private TimeSpan _lastPriorities;
    private TimeSpan _lastSync;
    private TimeSpan? _lastAddressChange;
    private Peer? _secondAddress;
    private int _slots;
    private bool _runsFreeWithoutSync;

    /// <summary>Unique in its universe, from 1.</summary>
    public byte Number => number;

    public Protocol Protocol { get; private set; }

    /// <summary>What its packets call it: the CID, or for Art-Net the address and physical port.</summary>
    public UInt128 WireId { get; private set; }

    /// <summary>The same, unless another source on the universe had that first.</summary>
    public UInt128 Id { get; private set; }

    public Peer Address { get; private set; }

    /// <summary>That of its last sACN packet, whatever the start code.</summary>
    public int PacketPriority { get; private set; }

    public SourceLevels Received { get; } = new(memory, (number - 1) * Bytes);

    /// <summary>What takes part in the merge: the same as <see cref="Received"/> unless that waits for sync.</summary>
    public SourceLevels Shown { get; } = new(memory, (number - 1) * Bytes + SourceLevels.Bytes);

    public bool HasUnshown { get; set; }

    /// <summary>Its last levels differed from those before, as a keep-alive's do not.</summary>
    public bool HasMoved { get; private set; }

    /// <inheritdoc cref="SequenceTracker.FollowsLoss"/>
    public bool FollowsLoss => _sequence.FollowsLoss;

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
            next = Times.Earlier(next, _sequence.Deadline);
            return Sync == SyncState.Synced ? Times.Earlier(next, SyncDeadline) : next;
        }
    }

    public TimeSpan LossDeadline => _lastHeard + (Protocol == Protocol.Sacn ? SacnTimeout : ArtNetTimeout);

    private TimeSpan SyncDeadline => _lastSync + (Protocol == Protocol.Sacn ? SacnTimeout : ArtSyncTimeout);

    /// <summary>Most are never used, and pages that nothing has written take no memory.</summary>
    public static Source[] Make(int count)
    {
        byte[] memory = GC.AllocateUninitializedArray<byte>(count * Bytes, pinned: true);
        return [.. Enumerable.Range(1, count).Select(number => new Source((byte)number, memory))];
    }

    public void Begin(Protocol protocol, UInt128 wireId, UInt128 id, Peer address, TimeSpan now)
    {
        Protocol = protocol;
        WireId = wireId;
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
        _secondAddress = null;
        _sequence = new SequenceTracker(protocol);
        _syncSequence = new SequenceTracker(protocol);
        _firstHeard = now;
        _lastHeard = now;
        _runsFreeWithoutSync = true;
        Received.Clear();
        Shown.Clear();
    }

    public bool IsNewOrBack(TimeSpan now) => !Received.HasLevels || now - LastLevels >= Universe.SamplingPeriod;

    /// <summary>It was first heard after the other's last packet, as a program that was started again is.</summary>
    public bool Follows(Source other) => _firstHeard > other._lastHeard;

    /// <summary>Also the other address of a console that sends each packet on two networks.</summary>
    public bool SendsFrom(Peer address) => address == Address || address == _secondAddress;

    /// <inheritdoc cref="SequenceTracker.Take"/>
    public bool TakeSequence(byte next, TimeSpan now, bool sharesCounter) => _sequence.Take(next, now, sharesCounter);

    /// <inheritdoc cref="SequenceTracker.TakeLost"/>
    public int TakeLost(TimeSpan now) => _sequence.TakeLost(now);

    /// <summary>Levels came that are of no use, being late or a copy. They still show that it is there.</summary>
    public void KeepAlive(TimeSpan now) => _lastHeard = now;

    /// <summary>Call after <see cref="TakeSequence"/>. A second copy must not count as a new frame.</summary>
    public bool IsCopy(ReadOnlySpan<byte> slots, int priority) =>
        _sequence.MayBeCopy && LostAt is null && Received.HasLevels && priority == Received.Priority &&
        slots.SequenceEqual(Received.Levels[.._slots]);

    /// <summary>Call for each sACN packet, before <see cref="TakeSequence"/>.</summary>
    public void NoteSender(Peer address, ReadOnlySpan<byte> name, int priority, byte sequence, TimeSpan now)
    {
        // One console may send by IPv4 and IPv6 at once, so only IPv4 addresses are compared.
        if (address != Address && address.IsIPv4 && Address.IsIPv4)
        {
            _lastAddressChange = now;
            if (_sequence.Repeats(sequence) || SendsFrom(address)) _secondAddress = Address;
        }
        if (address.IsIPv4 || !Address.IsIPv4) Address = address;
        _name = SourceName.Of(name);
        PacketPriority = priority;
    }

    public void TakeLevels(ReadOnlySpan<byte> slots, int priority, TimeSpan now)
    {
        // Priorities lapse only while levels go on, so a dropout starts their time afresh.
        if (IsNewOrBack(now)) _lastPriorities = now;
        if (now - _lastPriorities >= SacnTimeout) Received.PerAddress = false;

        HasMoved = !Received.HasLevels || !Received.Levels.StartsWith(slots);

        // Some Art-Net senders go only as far as the last slot that changed. A short sACN universe has shrunk.
        Received.SetLevels(slots, priority, keepsRest: Protocol == Protocol.ArtNet);
        _slots = slots.Length;
        _lastHeard = now;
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
        if (sequence is { } next && !_syncSequence.Take(next, now) && Sync == SyncState.Synced) return false;
        Sync = SyncState.Synced;
        _lastSync = now;
        return true;
    }

    public void RunFree() => Sync = SyncState.Free;

    /// <summary>Applies whichever time-outs have passed.</summary>
    public void Expire(TimeSpan now)
    {
        if (now >= LossDeadline) LostAt ??= LossDeadline;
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
