namespace PixelBridge.Dmx;

/// <summary>Why a packet changed nothing.</summary>
public enum DropReason
{
    None,
    Truncated,
    BadHeader,
    BadLength,
    BadUniverse,
    BadPriority,

    /// <summary>A sound packet of a kind that a pixel node has no use for.</summary>
    Unsupported,
    Preview,
    OtherStartCode,
    OutOfSequence,
    Unpatched,
    TooManySources,

    /// <summary>An ArtAddress packet gave the universe to another sender.</summary>
    MergeCancelled,
}
