namespace PixelBridge.Dmx.Merging;

/// <summary>A <see cref="SourceStatus"/> as plain values, which a show thread can copy without allocating.</summary>
internal readonly record struct SourceSnapshot(
    Protocol Protocol,
    UInt128 Id,
    SourceName Name,
    Peer Address,
    int Priority,
    bool PerAddress,
    bool Winning,
    int Slots,
    SyncState Sync,
    int SyncAddress,
    bool SharesItsCid)
{
    public SourceStatus Describe() => new(
        Protocol: Protocol,
        Id: Id,
        Name: Name.ToString(),
        Address: Address,
        Priority: Priority,
        PerAddress: PerAddress,
        Winning: Winning,
        Slots: Slots,
        Sync: Sync,
        SyncAddress: SyncAddress,
        SharesItsCid: SharesItsCid);
}
