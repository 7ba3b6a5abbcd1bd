namespace PixelBridge.Dmx.Merging;

public enum SyncState { Free, Synced, Frozen }

/// <summary>A source as it stood at one moment. <c>Id</c> is the CID, or for Art-Net the address and physical port.</summary>
public sealed record SourceStatus(
    Protocol Protocol, UInt128 Id, string Name, Peer Address, int Priority, bool PerAddress, bool Winning, int Slots,
    SyncState Sync, int SyncAddress, bool SharesItsCid);

/// <summary>What one sender has sent to one universe. The objects are made with the universe and reused.</summary>
internal sealed class Source(byte number)
{
    private static readonly TimeSpan SacnTimeout = TimeSpan.FromSeconds(2.5), ArtNetTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan ArtSyncTimeout = TimeSpan.FromSeconds(4), ArtNetSequenceMemory = TimeSpan.FromSeconds(1);

    private readonly byte[] _name = new byte[64];
    private TimeSpan _lastPriorities, _lastSync, _lastAddressChange;
    private int _slots;
    private byte _sequence, _syncSequence;
    private bool _hasSequence, _runsFreeWithoutSync, _addressChanged;

    /// <summary>Unique in its universe, from 1.</summary>
    public byte Number => number;

    public Protocol Protocol { get; private set; }

    public UInt128 Id { get; private set; }

    public Peer Address { get; private set; }

    public SourceLevels Received { get; } = new();

    /// <summary>What takes part in the merge: the same as <see cref="Received"/> unless that waits for a sync packet.</summary>
    public SourceLevels Shown { get; } = new();

    public bool HasUnshown { get; set; }

    public TimeSpan LastLevels { get; private set; }

    /// <summary>A lost source stays in the merge until the universe knows which others were lost with it.</summary>
    public TimeSpan? LostAt { get; set; }

    /// <summary>A newcomer stays out of the merge until then, in case its per-address priorities are still to come.</summary>
    public TimeSpan? WithheldUntil { get; set; }

    /// <summary>For a source that found the universe empty: until when its first per-address priorities may yet come.</summary>
    public TimeSpan? TrialUntil { get; set; }

    public bool IsOnTrial => _lastPriorities < TrialUntil;

    public bool Winning { get; set; }

    public int SyncAddress { get; private set; }

    public SyncState Sync { get; private set; }

    /// <summary>When it last showed itself alive. Under sync that is its sync packet, so that it takes all universes at once.</summary>
    public TimeSpan LastProof => Sync == SyncState.Synced ? _lastSync : LastLevels;

    public bool Merges => Shown.HasLevels && WithheldUntil is null;

    public TimeSpan Deadline
    {
        get
        {
            if (LostAt is not null) return TimeSpan.MaxValue;
            TimeSpan next = LossDeadline;
            if (WithheldUntil < next) next = WithheldUntil.Value;
            return Sync == SyncState.Synced && SyncDeadline < next ? SyncDeadline : next;
        }
    }

    private TimeSpan LossDeadline => LastLevels + (Protocol == Protocol.Sacn ? SacnTimeout : ArtNetTimeout);

    private TimeSpan SyncDeadline => _lastSync + (Protocol == Protocol.Sacn ? SacnTimeout : ArtSyncTimeout);

    public void Begin(Protocol protocol, UInt128 id, Peer address, TimeSpan now)
    {
        (Protocol, Id, Address, LastLevels) = (protocol, id, address, now);
        (LostAt, WithheldUntil, TrialUntil, SyncAddress, Sync) = (null, null, null, 0, SyncState.Free);
        HasUnshown = Winning = _hasSequence = _addressChanged = false;
        _runsFreeWithoutSync = true;
        _name.AsSpan().Clear();
        Received.Clear();
        Shown.Clear();
    }

    public bool IsNewOrBack(TimeSpan now) => !Received.HasLevels || now - LastLevels >= Universe.SamplingPeriod;

    /// <summary>False for a late or repeated packet.</summary>
    public bool TakeSequence(byte next, TimeSpan now, out int missed)
    {
        missed = 0;
        bool judged = _hasSequence && now < LossDeadline &&
                      (Protocol == Protocol.Sacn || (next != 0 && _sequence != 0 && now - LastLevels < ArtNetSequenceMemory));
        if (judged && Sequence.IsStale(_sequence, next)) return false;
        if (judged) missed = Math.Max(0, Sequence.Missed(_sequence, next) - (Protocol == Protocol.ArtNet && next < _sequence ? 1 : 0));
        (_sequence, _hasSequence) = (next, true);
        return true;
    }

    public void NoteSender(Peer address, ReadOnlySpan<byte> name, TimeSpan now)
    {
        // One console may send by IPv4 and IPv6 at once, so only IPv4 addresses are compared.
        if (address != Address && address.IsIPv4 && Address.IsIPv4) (_addressChanged, _lastAddressChange) = (true, now);
        if (address.IsIPv4 || !Address.IsIPv4) Address = address;
        name.CopyTo(_name);
    }

    public void TakeLevels(ReadOnlySpan<byte> slots, int priority, TimeSpan now)
    {
        // Priorities lapse only while levels go on, so a dropout starts their time afresh.
        if (IsNewOrBack(now)) _lastPriorities = now;
        if (now - _lastPriorities >= SacnTimeout) Received.PerAddress = false;
        Received.SetLevels(slots, priority);
        (_slots, LastLevels, LostAt, HasUnshown) = (slots.Length, now, null, true);
    }

    public void TakePriorities(ReadOnlySpan<byte> priorities, TimeSpan now)
    {
        Received.SetPriorities(priorities);
        (_lastPriorities, WithheldUntil, HasUnshown) = (now, null, true);
    }

    /// <summary>What an sACN data packet says of sync. Nothing is held before the first sync packet (E1.31 section 6.2.4.1).</summary>
    public void NameSync(int address, bool runsFreeWithoutSync)
    {
        if (address != SyncAddress || (runsFreeWithoutSync && Sync == SyncState.Frozen)) Sync = SyncState.Free;
        (SyncAddress, _runsFreeWithoutSync) = (address, runsFreeWithoutSync);
    }

    /// <summary>False for a late or repeated sync packet. ArtSync has no sequence.</summary>
    public bool TakeSync(byte? sequence, TimeSpan now)
    {
        if (Sync == SyncState.Synced && sequence is { } next && Sequence.IsStale(_syncSequence, next)) return false;
        (Sync, _lastSync, _syncSequence) = (SyncState.Synced, now, sequence ?? 0);
        return true;
    }

    public void RunFree() => Sync = SyncState.Free;

    /// <summary>Applies whichever time-outs have passed.</summary>
    public void Expire(TimeSpan now)
    {
        if (now >= LossDeadline) LostAt ??= LossDeadline;
        if (now >= WithheldUntil) WithheldUntil = null;
        if (Sync == SyncState.Synced && now >= SyncDeadline) Sync = _runsFreeWithoutSync ? SyncState.Free : SyncState.Frozen;
    }

    public SourceStatus Describe() => new(
        Protocol, Id, WireText.Read(_name), Address, Received.Priority, Received.PerAddress, Winning, _slots, Sync, SyncAddress,
        _addressChanged && LastLevels - _lastAddressChange < SacnTimeout);
}
