namespace PixelBridge.Dmx;

/// <summary>A universe that arrives but is not patched.</summary>
/// <param name="Number">The one on the wire; for DDP it is the byte offset.</param>
public readonly record struct Stray(Protocol Protocol, long Number, Peer From, TimeSpan LastHeard);

/// <summary>Counts of what has arrived, in fixed space. Use it from one thread at a time.</summary>
public sealed class Traffic
{
    private const int MostStrays = 32;
    private static readonly TimeSpan StrayMemory = TimeSpan.FromSeconds(5);
    private static readonly int ProtocolCount = Enum.GetValues<Protocol>().Length;
    private static readonly int ReasonCount = Enum.GetValues<DropReason>().Length;

    private readonly long[] _packets = new long[ProtocolCount * ReasonCount];
    private readonly Stray?[] _strays = new Stray?[MostStrays];

    /// <summary>Packets that sequence numbers show to have been sent, but that never came.</summary>
    public long Missed { get; internal set; }

    /// <summary>Packets dropped for this reason; for <see cref="DropReason.None"/>, packets taken.</summary>
    public long Packets(Protocol protocol, DropReason reason) => _packets[IndexOf(protocol, reason)];

    public IReadOnlyList<Stray> Strays(TimeSpan now)
    {
        IEnumerable<Stray> known = _strays.Where(stray => stray.HasValue).Select(stray => stray!.Value);
        return [.. known.Where(stray => now - stray.LastHeard < StrayMemory).OrderBy(stray => stray.Number)];
    }

    internal void Count(Protocol protocol, DropReason reason) => _packets[IndexOf(protocol, reason)]++;

    /// <param name="besidePatch">When the list is full only such a stray gets in: it explains a dark strip.</param>
    internal void NoteStray(Stray stray, bool besidePatch)
    {
        int place = besidePatch ? (int)(stray.Number % MostStrays) : -1;
        for (int at = 0; at < MostStrays; at++)
        {
            if (_strays[at] is not { } known || stray.LastHeard - known.LastHeard >= StrayMemory)
            {
                place = at;
            }
            else if (known.Number == stray.Number && known.Protocol == stray.Protocol)
            {
                place = at;
                break;
            }
        }
        if (place >= 0) _strays[place] = stray;
    }

    internal void CopyTo(Traffic copy)
    {
        _packets.AsSpan().CopyTo(copy._packets);
        _strays.AsSpan().CopyTo(copy._strays);
        copy.Missed = Missed;
    }

    private static int IndexOf(Protocol protocol, DropReason reason) => (int)protocol * ReasonCount + (int)reason;
}
