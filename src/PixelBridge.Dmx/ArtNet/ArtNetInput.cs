using PixelBridge.Dmx.Merging;

namespace PixelBridge.Dmx.ArtNet;

/// <summary>Art-Net 4's rules for what a sound packet does to a universe's sources.</summary>
internal sealed class ArtNetInput(Receiver receiver)
{
    private readonly SharedCounters _counters = new();

    private InputSettings Settings => receiver.Table.Settings;

    private bool IsRemoteOff => Settings.Remote == RemoteMode.Off;

    public DropReason Take(ReadOnlySpan<byte> bytes, Peer from, TimeSpan now, out Effect effect)
    {
        effect = Effect.None;
        DropReason reason = ArtNetPacket.Read(bytes, out ArtNetPacket packet);
        if (reason is DropReason.None or DropReason.Unsupported) receiver.Traffic.NoteHeard(Protocol.ArtNet, from, now);
        if (reason != DropReason.None) return reason;

        switch (packet.Opcode)
        {
            case Opcode.Dmx:
                effect = Effect.Burst;
                bool sharesCounter = _counters.Note(from, packet.Sequence);
                Universe? universe = receiver.Route(Protocol.ArtNet, packet.PortAddress, from, now);
                if (universe is null) return DropReason.Unpatched;
                reason = TakeDmx(packet, universe, from, sharesCounter, now, out Source? source);
                receiver.Settle(universe, now, source);
                return reason;
            case Opcode.Sync:
                effect = Effect.Latch;
                if (Settings.Sync != SyncMode.Ignore) TakeSync(from, now);
                return DropReason.None;
            case Opcode.Poll:
                effect = Effect.Poll;
                receiver.Asked = packet.Asked;
                receiver.Question = packet.AsksForChanges ? Question.PollAndChanges : Question.Poll;
                return DropReason.None;
            case Opcode.Address:
                effect = Effect.Poll;
                receiver.Asked = packet.Asked;
                receiver.Question = IsRemoteOff ? Question.Poll : Question.Remote;
                if (packet.CancelsMerge && !IsRemoteOff) CancelMerge(packet.BindIndex);
                return DropReason.None;
            default:
                if (IsRemoteOff) return DropReason.Unsupported;
                receiver.Question = Question.Remote;
                return DropReason.None;
        }
    }

    private DropReason TakeDmx(
        in ArtNetPacket packet, Universe universe, Peer from, bool sharesCounter, TimeSpan now, out Source? source)
    {
        UInt128 id = from.Bits << 8 | packet.Physical;
        source = universe.FindArtNet(id);
        if (!universe.MergeCancelled && universe.SoleArtNetSource is { LostAt: null } sole && sole != source)
            return DropReason.MergeCancelled;
        source ??= universe.Add(Protocol.ArtNet, id, from, now);
        if (source is null) return DropReason.TooManySources;
        source.KeepAlive(now);
        if (!source.TakeSequence(packet.Sequence, now, sharesCounter)) return DropReason.OutOfSequence;
        if (source.IsCopy(packet.Slots, Settings.ArtNetPriority) && !universe.MergeCancelled) return DropReason.None;

        universe.Hear(source, now);
        source.TakeLevels(packet.Slots, Settings.ArtNetPriority, now);
        if (universe.MergeCancelled) KeepOnly(source, universe, now);
        if (HasOtherSenders(universe, from)) source.RunFree();
        if (source.Sync == SyncState.Free) universe.Show(source, Settings.Merge);
        return DropReason.None;
    }

    // ArtSync names no universe. It counts for those that its sender alone feeds: a port that merges ignores it.
    private void TakeSync(Peer from, TimeSpan now)
    {
        foreach (Universe universe in receiver.Table.Span)
        {
            if (HasOtherSenders(universe, from)) continue;
            Source? synced = null;
            foreach (Source source in universe.Sources)
            {
                if (source.Protocol != Protocol.ArtNet || source.LostAt is not null) continue;
                source.TakeSync(null, now);
                universe.Show(source, Settings.Merge);
                synced = source;
            }
            if (synced is not null) receiver.Settle(universe, now, synced);
        }
    }

    private void CancelMerge(int bindIndex)
    {
        UniverseTable table = receiver.Table;
        foreach (int number in PortPages.Page(table.Numbers, Settings.ArtNetOffset, bindIndex - 1))
            table.Find(number)!.MergeCancelled = true;
    }

    private static void KeepOnly(Source sole, Universe universe, TimeSpan now)
    {
        universe.MergeCancelled = false;
        universe.SoleArtNetSource = sole;
        foreach (Source source in universe.Sources)
        {
            if (source.Protocol == Protocol.ArtNet && source != sole) source.LostAt ??= now;
        }
    }

    private static bool HasOtherSenders(Universe universe, Peer sender)
    {
        foreach (Source source in universe.Sources)
        {
            if (source.Protocol == Protocol.ArtNet && source.LostAt is null && source.Address != sender) return true;
        }
        return false;
    }
}
