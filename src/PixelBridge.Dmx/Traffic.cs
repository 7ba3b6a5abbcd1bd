namespace PixelBridge.Dmx;

/// <summary>A universe that arrives but is not patched.</summary>
/// <param name="Number">The one on the wire; for DDP it is the byte offset.</param>
public readonly record struct Stray(Protocol Protocol, long Number, Peer From, TimeSpan LastHeard);

/// <summary>Counts of what has arrived, in fixed space. Use it from one thread at a time.</summary>
public sealed class Traffic
{
    private const int MostStrays = 32;
    private const int MostAnnouncements = 8;

    // Sources announce their universes every ten seconds.
    private static readonly TimeSpan AnnouncementMemory = TimeSpan.FromSeconds(25);
    private static readonly TimeSpan HeardMemory = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan StrayMemory = TimeSpan.FromSeconds(5);
    private static readonly int ProtocolCount = Enum.GetValues<Protocol>().Length;
    private static readonly int ReasonCount = Enum.GetValues<DropReason>().Length;

    private readonly long[] _packets = new long[ProtocolCount * ReasonCount];
    private readonly Stray?[] _strays = new Stray?[MostStrays];
    private readonly Announcement?[] _announcements = new Announcement?[MostAnnouncements];
    private readonly (Peer From, TimeSpan At)?[] _heard = new (Peer, TimeSpan)?[ProtocolCount];

    /// <summary>Packets that sequence numbers show to have been sent, but that never came.</summary>
    public long Missed { get; internal set; }

    /// <summary>Packets dropped for this reason; for <see cref="DropReason.None"/>, packets taken.</summary>
    public long Packets(Protocol protocol, DropReason reason) => _packets[IndexOf(protocol, reason)];

    public IReadOnlyList<Stray> Strays(TimeSpan now)
    {
        IEnumerable<Stray> known = _strays.Where(stray => stray.HasValue).Select(stray => stray!.Value);
        return [.. known.Where(stray => now - stray.LastHeard < StrayMemory).OrderBy(stray => stray.Number)];
    }

    internal IEnumerable<Announcement> Announcements(TimeSpan now) =>
        _announcements.Where(each => now - each?.HeardAt < AnnouncementMemory).Select(each => each!.Value);

    /// <summary>Who has lately sent a sound packet of this protocol, whether or not it was of use.</summary>
    internal Peer? LastHeard(Protocol protocol, TimeSpan now) =>
        _heard[(int)protocol] is var (from, at) && now - at < HeardMemory ? from : null;

    internal void NoteHeard(Protocol protocol, Peer from, TimeSpan now) => _heard[(int)protocol] = (from, now);

    /// <summary>When the list is full, it takes the place of the one that was heard longest ago.</summary>
    internal void NoteAnnouncement(Announcement page, bool isFirstPage)
    {
        int oldest = 0;
        for (int at = 0; at < MostAnnouncements; at++)
        {
            if (_announcements[at] is { } known && known.Cid == page.Cid && known.From == page.From)
            {
                _announcements[at] = isFirstPage ? page : known.With(page);
                return;
            }
            TimeSpan heardAt = _announcements[at]?.HeardAt ?? TimeSpan.MinValue;
            if (heardAt < _announcements[oldest]?.HeardAt) oldest = at;
        }
        _announcements[oldest] = page;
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
        _announcements.AsSpan().CopyTo(copy._announcements);
        _heard.AsSpan().CopyTo(copy._heard);
        copy.Missed = Missed;
    }

    private static int IndexOf(Protocol protocol, DropReason reason) => (int)protocol * ReasonCount + (int)reason;
}
