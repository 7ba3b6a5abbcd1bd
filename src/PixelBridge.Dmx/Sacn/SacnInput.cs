using PixelBridge.Dmx.Merging;

namespace PixelBridge.Dmx.Sacn;

/// <summary>E1.31's rules for what a sound packet does to a universe's sources.</summary>
internal sealed class SacnInput(Receiver receiver)
{
    private InputSettings Settings => receiver.Table.Settings;

    public DropReason Take(ReadOnlySpan<byte> bytes, Peer from, TimeSpan now, out Effect effect)
    {
        DropReason reason = SacnPacket.Read(bytes, out SacnPacket packet);
        effect = packet.Kind == SacnKind.Sync ? Effect.Latch : Effect.Burst;
        if (reason != DropReason.None || packet.Kind == SacnKind.Discovery) return reason;
        if (packet.Kind == SacnKind.Sync) return TakeSync(packet, now);
        Universe? universe = receiver.Route(Protocol.Sacn, packet.Universe, from, now);
        if (universe is null) return DropReason.Unpatched;

        Source? source = universe.Find(Protocol.Sacn, packet.Cid);
        reason = TakeData(packet, universe, ref source, from, now);
        receiver.Settle(universe, now, source);
        return reason;
    }

    private DropReason TakeData(in SacnPacket packet, Universe universe, ref Source? source, Peer from, TimeSpan now)
    {
        bool terminated = (packet.Options & SacnPacket.TerminatedBit) != 0;
        DropReason unusable = terminated ? DropReason.None : WhyUnusable(packet);

        if (source is null && (terminated || unusable != DropReason.None)) return unusable;
        source ??= universe.Add(Protocol.Sacn, packet.Cid, from, now);
        if (source is null) return DropReason.TooManySources;

        // Every packet of the universe shares one counter, so those that are of no use still move it.
        source.NoteSender(from, packet.Name, now);
        if (!source.TakeSequence(packet.Sequence, now, out int missed)) return DropReason.OutOfSequence;
        receiver.Traffic.Missed += missed;
        if (unusable != DropReason.None) return unusable;
        if (terminated)
        {
            source.LostAt ??= now;
            universe.LastTerminated = packet.Cid;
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

    // A sync packet releases only its own sender's data, so that a backup's sync cannot tear the main console's frame.
    private DropReason TakeSync(in SacnPacket packet, TimeSpan now)
    {
        DropReason reason = DropReason.None;
        foreach (Universe universe in receiver.Table.Span)
        {
            Source? source = universe.Find(Protocol.Sacn, packet.Cid);
            if (source is not { LostAt: null } || source.SyncAddress != packet.SyncAddress) continue;
            if (source.TakeSync(packet.Sequence, now)) universe.Show(source, Settings.Merge);
            else reason = DropReason.OutOfSequence;
            receiver.Settle(universe, now, source);
        }
        return reason;
    }
}
