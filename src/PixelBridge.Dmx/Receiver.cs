using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Dmx;

/// <summary>
/// Bytes and the time in, levels out. Call it from one thread at a time, with a time that never goes back, and call
/// <see cref="Expire"/> whenever <see cref="Deadline"/> has passed. No call allocates.
/// </summary>
public sealed class Receiver
{
    private readonly SacnInput _sacn;
    private readonly ArtNetInput _artNet;
    private int _changedCount;

    public Receiver()
    {
        _sacn = new SacnInput(this);
        _artNet = new ArtNetInput(this);
    }

    public UniverseTable Table { get; private set; } = new(new InputSettings(), [], 0);

    public DdpBuffer Ddp { get; } = new();

    public Traffic Traffic { get; } = new();

    /// <summary>No time-out comes before this.</summary>
    public TimeSpan Deadline { get; private set; } = TimeSpan.MaxValue;

    /// <summary>
    /// Changes whenever a source comes, goes, begins or ceases to win, is refused, or names another sync address.
    /// </summary>
    public int Revision { get; private set; }

    /// <summary>The feeds that the last call changed.</summary>
    public ReadOnlySpan<LevelFeed> Changed => Table.ChangedFeeds.AsSpan(0, _changedCount);

    /// <summary>After <see cref="Effect.Poll"/>: what was asked.</summary>
    public PollRange Asked { get; internal set; }

    /// <summary>That of the last packet.</summary>
    internal Question Question { get; set; }

    /// <summary>Whose packet changed those feeds; null if a time-out did, or DDP.</summary>
    internal Source? Sender { get; private set; }

    /// <summary>Swaps in a table. Its new universes are sampled first; all are, if it opens a new way in.</summary>
    public void Listen(UniverseTable table, TimeSpan now)
    {
        UniverseTable previous = Table;
        InputSettings before = previous.Settings;
        InputSettings after = table.Settings;
        Table = table;
        _changedCount = 0;
        Ddp.MoveTo(table.DdpMemory, table.DdpMap);
        bool sampleAll = after.HearsMoreThan(before);
        foreach (Universe universe in table.Span)
        {
            if (previous.Find(universe.Number) != universe) Sample(universe, now);
            else if (sampleAll) universe.Sample(now);
            foreach (Source source in universe.Sources)
            {
                bool moved = source.Protocol == Protocol.ArtNet && before.ArtNetOffset != after.ArtNetOffset;
                if (moved || !table.Takes(source.Protocol)) source.LostAt ??= now;
                if (before.Sync != after.Sync) source.RunFree();
            }
            Settle(universe, now);
        }
        Revision++;
    }

    /// <summary>A network has come up: universes without a source listen before they show what is on it.</summary>
    public void Resample(TimeSpan now)
    {
        foreach (Universe universe in Table.Span) Sample(universe, now);
    }

    public Effect Receive(Protocol protocol, ReadOnlySpan<byte> bytes, Peer from, TimeSpan now)
    {
        _changedCount = 0;
        Question = Question.None;
        Effect effect = Effect.None;
        DropReason reason = protocol switch
        {
            _ when !Table.Takes(protocol) => NoteSwitchedOff(protocol, bytes, from, now),
            Protocol.Sacn => _sacn.Take(bytes, from, now, out effect),
            Protocol.ArtNet => _artNet.Take(bytes, from, now, out effect),
            _ => TakeDdp(bytes, from, now, out effect),
        };
        Traffic.Count(protocol, reason);
        return effect == Effect.Poll || _changedCount > 0 ? effect : Effect.None;
    }

    public Effect Expire(TimeSpan now)
    {
        _changedCount = 0;
        if (now < Deadline) return Effect.None;
        if (Ddp.Expire(now))
        {
            NoteChanged(Ddp);
            Revision++;
        }

        Deadline = Ddp.Deadline;
        foreach (Universe universe in Table.Span)
        {
            if (now >= universe.Deadline)
            {
                Traffic.Missed += universe.Expire(Table.Settings.Merge, now);
                Settle(universe, now);
            }
            Watch(universe.Deadline);
        }
        return _changedCount > 0 ? Effect.Burst : Effect.None;
    }

    /// <summary>Every change to a universe ends here.</summary>
    internal void Settle(Universe universe, TimeSpan now, Source? sender = null)
    {
        if (universe.Settle(Table.Settings.Merge, now, sender)) NoteChanged(universe, sender);
        Revision += universe.Revision;
        universe.Revision = 0;
        Watch(universe.Deadline);
    }

    /// <summary>Null, with the universe noted as a stray, if it is not patched.</summary>
    internal Universe? Route(Protocol protocol, int wireNumber, Peer from, TimeSpan now)
    {
        int number = wireNumber - (protocol == Protocol.ArtNet ? Table.Settings.ArtNetOffset : 0);
        if (Table.Find(number) is { } universe) return universe;
        bool besidePatch = Table.Find(number - 1) is not null || Table.Find(number + 1) is not null;
        Traffic.NoteStray(new Stray(protocol, wireNumber, from, now), besidePatch);
        return null;
    }

    private DropReason TakeDdp(ReadOnlySpan<byte> bytes, Peer from, TimeSpan now, out Effect effect)
    {
        effect = Effect.None;
        if (DdpPacket.IsQuery(bytes))
        {
            Question = Question.DdpQuery;
            return DropReason.None;
        }
        DropReason reason = DdpPacket.Read(bytes, out DdpPacket packet);
        if (reason != DropReason.None) return reason;

        Traffic.NoteHeard(Protocol.Ddp, from, now);
        FeedState before = Ddp.State;
        reason = Ddp.Take(packet, from, Table.Settings, now, out effect);
        if (reason == DropReason.Unpatched && !packet.Data.IsEmpty)
            Traffic.NoteStray(new Stray(Protocol.Ddp, packet.Offset, from, now), false);
        if (effect != Effect.None) NoteChanged(Ddp);
        if (Ddp.State != before) Revision++;
        Watch(Ddp.Deadline);
        return reason;
    }

    // Such a port is open for a moment after a reload, and while the host looks for a console or waits for a patch.
    private DropReason NoteSwitchedOff(Protocol protocol, ReadOnlySpan<byte> bytes, Peer from, TimeSpan now)
    {
        bool isFromConsole = protocol switch
        {
            Protocol.Sacn => SacnPacket.Read(bytes, out _) == DropReason.None,
            Protocol.ArtNet => ArtNetPacket.Read(bytes, out _) == DropReason.None,
            _ => DdpPacket.Read(bytes, out _) == DropReason.None,
        };
        if (isFromConsole) Traffic.NoteHeard(protocol, from, now);
        return DropReason.Unsupported;
    }

    private void Sample(Universe universe, TimeSpan now)
    {
        if (universe.State != FeedState.Live && Table.Takes(Protocol.Sacn)) universe.Sample(now);
        Watch(universe.Deadline);
    }

    private void NoteChanged(LevelFeed feed, Source? sender = null)
    {
        Table.ChangedFeeds[_changedCount] = feed;
        _changedCount++;
        Sender = sender;
    }

    private void Watch(TimeSpan deadline) => Deadline = Times.Earlier(Deadline, deadline);
}
