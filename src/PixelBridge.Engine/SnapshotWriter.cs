using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Snapshots;

namespace PixelBridge.Engine;

/// <summary>Copies live state into a snapshot, on a show thread and without allocating.</summary>
internal static class SnapshotWriter
{
    /// <summary>False if the snapshot has no room. Its owner then calls its <c>MakeRoom</c>, and tries again.</summary>
    /// <param name="withLevels">Also the universes' levels and the strips' bytes, which are most of the work.</param>
    public static bool TryCopyTo(this ShowEngine engine, ShowSnapshot snapshot, bool withLevels, TimeSpan now)
    {
        RunningPlan running = engine.Running ?? throw new InvalidOperationException("No plan has been installed.");
        ReadOnlySpan<Universe> universes = running.Table.Span;
        int sources = 0;
        foreach (Universe universe in universes) sources += universe.Sources.Length;
        if (!snapshot.HasRoomFor(running.Plan, running.NodePlan, sources)) return false;

        snapshot.TakenAt = now;
        snapshot.HasLevels = withLevels;
        snapshot.Pattern = engine.Pattern;
        snapshot.Player = SnapshotOf(engine.Player);
        snapshot.Ddp = running.Ddp.Snapshot(now);
        snapshot.DdpMap = running.Table.DdpMap;
        engine.Receiver.Traffic.CopyTo(snapshot.Traffic);
        snapshot.SourceCopies.CopyFrom(universes);
        for (int at = 0; at < running.Devices.Length; at++) Copy(running.Devices[at].State, snapshot.Devices[at]);
        for (int at = 0; at < running.Strips.Length; at++) Copy(running.Strips[at], snapshot.Strips[at], withLevels);
        if (withLevels) snapshot.CopyLevels(universes);
        return true;
    }

    private static PlayerSnapshot SnapshotOf(Player player)
    {
        PlayingSnapshot? playing = null;
        if (player.Started is { } show)
        {
            bool isCued = show.Role == ShowRole.Cued;
            playing = new PlayingSnapshot(show.Name, show.Loops, isCued, show.Position, show.Header.Length);
        }
        return new PlayerSnapshot(playing, player.Level, player.LastDrop);
    }

    private static void Copy(DeviceState state, DeviceSnapshot copy)
    {
        copy.Id = state.Id;
        copy.BusySince = state.IsBusy ? state.StartedAt : null;
        copy.IsFailing = state.IsFailing;
        copy.LastFault = state.LastFault;
        copy.Frames = state.Frames;
        copy.Skipped = state.Skipped;
        copy.Torn = state.Torn;
        copy.Failures = state.Failures;
        copy.SlowTransfers = state.SlowTransfers;
        state.Delays.CopyTo(copy.Delays);
    }

    private static void Copy(Strip strip, StripSnapshot copy, bool withLevels)
    {
        copy.Scale = strip.Load.Scale;
        copy.IsHeldByMaxAmps = strip.Load.IsHeldByMaxAmps;
        copy.Layer = strip.Layer;
        copy.IsFlashing = strip.IsFlashing;
        copy.Show = strip.Pattern is null ? strip.Show?.Name : null;
        if (withLevels) strip.Wire.AsSpan().CopyTo(copy.Wire);
    }
}
