namespace PixelBridge.Dmx;

public enum MergeMode { Htp, Ltp }

public enum SyncMode { Standard, Lenient, Ignore }

/// <summary>What a console may do by RDM and ArtAddress.</summary>
internal enum RemoteMode { Off, Identify, Edit }

/// <summary>The patch's <c>input</c> section, with its defaults.</summary>
public sealed record InputSettings
{
    public const int DefaultPriority = 100;
    public const int HighestPriority = 200;

    public IReadOnlyList<Protocol> Protocols { get; init; } = [Protocol.Sacn, Protocol.ArtNet];

    /// <summary>An interface's name or address; null for all.</summary>
    public string? Interface { get; init; }

    /// <summary>Art-Net port-address = universe + this.</summary>
    public int ArtNetOffset { get; init; }

    public int ArtNetPriority { get; init; } = DefaultPriority;

    /// <summary>The DDP byte offset of the first patched channel.</summary>
    public int DdpOffset { get; init; }

    public MergeMode Merge { get; init; }

    public SyncMode Sync { get; init; }

    internal RemoteMode Remote { get; init; } = RemoteMode.Identify;

    /// <summary>Whether these settings can bring packets to a universe that the others did not.</summary>
    public bool HearsMoreThan(InputSettings other)
    {
        for (int at = 0; at < Protocols.Count; at++)
        {
            if (!other.Takes(Protocols[at])) return true;
        }
        return Interface != other.Interface || ArtNetOffset != other.ArtNetOffset;
    }

    // By index, since an enumerator would be allocated on a show thread.
    internal bool Takes(Protocol protocol)
    {
        for (int at = 0; at < Protocols.Count; at++)
        {
            if (Protocols[at] == protocol) return true;
        }
        return false;
    }
}
