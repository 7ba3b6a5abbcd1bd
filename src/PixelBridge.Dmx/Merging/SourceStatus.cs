namespace PixelBridge.Dmx.Merging;

public enum SyncState { Free, Synced, Frozen }

/// <summary>A source as it stood at one moment.</summary>
/// <param name="Id">The CID, or for Art-Net the address and physical port.</param>
public sealed record SourceStatus(
    Protocol Protocol,
    UInt128 Id,
    string Name,
    Peer Address,
    int Priority,
    bool PerAddress,
    bool Winning,
    int Slots,
    SyncState Sync,
    int SyncAddress,
    bool SharesItsCid);
