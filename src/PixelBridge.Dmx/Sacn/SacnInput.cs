using System.Buffers.Binary;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Dmx.Sacn;

/// <summary>E1.31's rules for what a sound packet does to a universe's sources.</summary>
internal sealed class SacnInput(Receiver receiver)
{
    private readonly SharedCounters _counters = new();

    private InputSettings Settings => receiver.Table.Settings;

    public DropReason Take(ReadOnlySpan<byte> bytes, Peer from, TimeSpan now, out Effect effect)
    {
        DropReason reason = SacnPacket.Read(bytes, out SacnPacket packet);
        effect = packet.Kind == SacnKind.Sync ? Effect.Latch : Effect.Burst;
        if (reason != DropReason.None) return reason;
        receiver.Traffic.NoteHeard(Protocol.Sacn, from, now);
        if (packet.Kind == SacnKind.Discovery) return TakeDiscovery(packet, from, now);
        if (packet.Kind == SacnKind.Sync) return TakeSync(packet, from, now);

        bool sharesCounter = _counters.Note(from, packet.Sequence);
        Universe? universe = receiver.Route(Protocol.Sacn, packet.Universe, from, now);
        if (universe is null) return DropReason.Unpatched;
        reason = TakeData(packet, universe, from, sharesCounter, now, out Source? source);
        receiver.Settle(universe, now, source);
        return reason;
    }

    private DropReason TakeData(
        in SacnPacket packet, Universe universe, Peer from, bool sharesCounter, TimeSpan now, out Source? source)
    {
        bool terminated = (packet.Options & SacnPacket.TerminatedBit) != 0;
        DropReason unusable = terminated ? DropReason.None : WhyUnusable(packet);
        bool hasLevels = !terminated && unusable == DropReason.None && packet.StartCode == SacnPacket.LevelsStartCode;

        source = universe.FindSacn(packet.Cid, from, packet.Priority);
        if (source is null && (terminated || unusable != DropReason.None)) return unusable;
        source ??= universe.Add(Protocol.Sacn, packet.Cid, from, now);
        if (source is null) return DropReason.TooManySources;

        // Every packet of the universe shares one counter, so those that are of no use still move it.
        source.NoteSender(from, packet.Name, packet.Priority, packet.Sequence, now);
        if (hasLevels) source.KeepAlive(now);
        if (!source.TakeSequence(packet.Sequence, now, sharesCounter)) return DropReason.OutOfSequence;
        if (unusable != DropReason.None) return unusable;
        if (hasLevels && source.IsCopy(packet.Slots, packet.Priority)) return DropReason.None;
        if (terminated)
        {
            source.LostAt ??= now;
            universe.LastTerminated = source.Id;
            return DropReason.None;
        }

        // A newcomer's first priorities let it into the merge, so they cannot wait for a sync packet.
        bool withheld = source.WithheldUntil is not null;
        if (packet.StartCode == SacnPacket.PrioritiesStartCode)
        {
            source.TakePriorities(packet.Slots, now);
        }
        else
        {
            universe.Hear(source, now);
            source.TakeLevels(packet.Slots, packet.Priority, now);
            int syncAddress = Settings.Sync == SyncMode.Ignore ? 0 : packet.SyncAddress;
            if (syncAddress != source.SyncAddress) universe.Revision++;
            bool mayRunFree = Settings.Sync == SyncMode.Lenient || (packet.Options & SacnPacket.ForceSyncBit) != 0;
            source.NameSync(syncAddress, mayRunFree);
        }
        if (withheld || source.Sync == SyncState.Free) universe.Show(source, Settings.Merge);
        return DropReason.None;
    }

    private static DropReason WhyUnusable(in SacnPacket packet)
    {
        if ((packet.Options & SacnPacket.PreviewBit) != 0) return DropReason.Preview;
        bool isKnown = packet.StartCode is SacnPacket.LevelsStartCode or SacnPacket.PrioritiesStartCode;
        return isKnown ? DropReason.None : DropReason.OtherStartCode;
    }

    private DropReason TakeDiscovery(in SacnPacket packet, Peer from, TimeSpan now)
    {
        var page = new Announcement(packet.Cid, SourceName.Of(packet.Name), from, now);
        for (int at = 0; at + 1 < packet.Slots.Length; at += 2)
        {
            int universe = BinaryPrimitives.ReadUInt16BigEndian(packet.Slots[at..]);
            page = page.With(universe, isPatched: receiver.Table.Find(universe) is not null);
        }
        receiver.Traffic.NoteAnnouncement(page, isFirstPage: packet.Page == 0);
        return DropReason.None;
    }

    // A sync packet releases only its own sender's data, so that a backup's sync cannot tear the main console's frame.
    private DropReason TakeSync(in SacnPacket packet, Peer from, TimeSpan now)
    {
        DropReason reason = DropReason.None;
        foreach (Universe universe in receiver.Table.Span)
        {
            Source? source = universe.FindSacn(packet.Cid, from, priority: null);
            if (source is not { LostAt: null } || source.SyncAddress != packet.SyncAddress) continue;
            if (source.TakeSync(packet.Sequence, now)) universe.Show(source, Settings.Merge);
            else reason = DropReason.OutOfSequence;
            receiver.Settle(universe, now, source);
        }
        return reason;
    }
}
