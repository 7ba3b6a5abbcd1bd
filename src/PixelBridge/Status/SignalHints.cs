using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Status;

/// <summary>The hints about what arrives from consoles.</summary>
internal static class SignalHints
{
    private const int ShortUniverse = 510;

    public static IEnumerable<string> Absence(Scene scene)
    {
        if (scene.AbsentInterface is { } absent)
            return [$"Nothing can arrive, because there is no interface '{absent}'. Connect it, or correct 'interface' in the patch."];
        int[] silent = [.. scene.Universes.Where(each => each.Sources.Count == 0).Select(each => each.Universe.Number)];
        if (silent.Length == 0 || scene.Receiver.Ddp.State == FeedState.Live) return [];

        IReadOnlyList<Stray> strays = scene.Receiver.Traffic.Strays(scene.Now);
        string[] offByOne = [.. strays.Select(stray => OffByOne(stray, scene.Stage.Table, silent)).OfType<string>()];
        if (offByOne.Length > 0) return offByOne;
        if (scene.Trends.Previews > 0)
            return [$"No live levels arrive for {Phrases.Universes(silent)}, only preview data. Take the console out of blind."];
        if (strays.Count > 0 && silent.Length == scene.Universes.Count)
            return strays.GroupBy(stray => stray.Protocol).Select(each => Elsewhere(each, silent));
        if (silent.Length < scene.Universes.Count)
            return [$"Nothing is arriving for {Phrases.Universes(silent)}, though it is for others. Check that the console sends that far."];

        string protocols = string.Join(" or ", scene.Stage.Plan.Input.Protocols.Select(protocol => protocol.Title()));
        string where =
            scene.Addresses.Count > 0 ? $"This node is at {string.Join(", ", scene.Addresses)}." : "This node has no network address.";
        return [$"Nothing is arriving. Check the cable, and that the console sends {protocols} on {Phrases.Universes(silent)}. {where}"];
    }

    public static IEnumerable<string> Frozen(Scene scene) =>
        from sent in Sent(scene)
        where sent.Source.Sync == SyncState.Frozen && sent.Source.Winning
        group sent.Universe by (Title: Phrases.Title(sent.Source), sent.Source.SyncAddress) into frozen
        select $"The look on {Phrases.Universes(frozen)} is frozen: {frozen.Key.Title} has stopped sending sync " +
               $"on address {frozen.Key.SyncAddress}. Turn its sync on again or off altogether, or set sync: lenient.";

    /// <summary>
    /// Where a segment runs on into the next universe, the console and the patch must agree on the slot at which it does.
    /// </summary>
    public static IEnumerable<string> UniverseSizes(Scene scene)
    {
        SegmentPlan[] segments = [.. scene.Stage.Node.Outputs.SelectMany(output => output.Segments)];
        var winners = Sent(scene).Where(sent => sent.Source.Winning).ToLookup(sent => sent.Universe, sent => sent.Source);
        HashSet<int> usedToTheEnd =
        [
            .. segments.SelectMany(segment => segment.Channels.Runs).Where(run => LastSlot(run) > ShortUniverse)
                .Select(run => run.First.Universe),
            .. segments.Select(segment => segment.Master).OfType<Address>().Where(master => master.Slot > ShortUniverse)
                .Select(master => master.Universe),
        ];
        foreach (OutputPlan output in scene.Stage.Node.Outputs)
        {
            var turns = output.Segments.SelectMany(segment => segment.Channels.Runs.SkipLast(1)).ToArray();
            if (turns.Any(run => LastSlot(run) > ShortUniverse && winners[run.First.Universe].Any(source => source.Slots == ShortUniverse)))
            {
                yield return $"Output {output.Name} is patched for 512 slots a universe, but 510 are arriving, which shifts its colours. " +
                             "Set universe_size: 510 and packing: continuous, or make the console send 512.";
            }

            // Most consoles send 512 slots whatever they use, so only a level in the last two tells.
            else if (turns.Any(run => !usedToTheEnd.Contains(run.First.Universe) && winners.Contains(run.First.Universe) &&
                                      scene.Stage.Table.Find(run.First.Universe)!.Levels[ShortUniverse..].ContainsAnyExcept((byte)0)))
            {
                yield return $"Output {output.Name} is patched for 510 slots a universe, but levels are arriving in all 512, " +
                             "which shifts its colours. Set universe_size: 512 and packing: continuous, or make the console send 510.";
            }
        }
    }

    public static IEnumerable<string> Rivals(Scene scene) =>
        from each in scene.Universes
        from rivalry in Rivalries(each.Sources, scene.Stage.Plan.Input.Merge)
        group each.Universe.Number by rivalry into universes
        select $"On {Phrases.Universes(universes)}, {universes.Key}";

    public static IEnumerable<string> Crowding(Scene scene)
    {
        int[] full = [.. scene.Universes.Where(each => each.Universe.IsOverfull).Select(each => each.Universe.Number)];
        if (full.Length > 0)
        {
            yield return $"More than {Universe.MostSources} sources send {Phrases.Universes(full)}, so newcomers are refused. " +
                         "Switch some off.";
        }
        foreach (var sent in Sent(scene).Where(sent => sent.Source.SharesItsCid).DistinctBy(sent => sent.Source.Id))
        {
            yield return $"The sACN source '{sent.Source.Name}' arrives from more than one address. " +
                         "That is fine for one console on two networks, but two programs with the same CID will stutter: stop one of them.";
        }
    }

    public static IEnumerable<string> LostPackets(Scene scene)
    {
        if (scene.Trends.KernelDrops > 0)
        {
            yield return $"This Pi lost {Phrases.Count(scene.Trends.KernelDrops, "packet")} in the last ten seconds because they came " +
                         "faster than it read them. Send it only the universes that it needs, or raise net.core.rmem_max.";
        }
        else if (scene.Trends.Missed > 0)
        {
            yield return $"The network lost {Phrases.Count(scene.Trends.Missed, "packet")} in the last ten seconds. " +
                         "Check the cables and switches, and avoid Wi-Fi.";
        }
    }

    // A console that counts from the other end also feeds all but one of a row of universes, each with its neighbour's levels.
    private static string? OffByOne(Stray stray, UniverseTable table, int[] silent)
    {
        if (stray.Protocol == Protocol.Ddp) return null;
        int offset = stray.Protocol == Protocol.ArtNet ? table.Settings.ArtNetOffset : 0, landsOn = (int)stray.Number - offset;
        foreach (int step in (int[])[1, -1])
        {
            int last = landsOn;
            while (table.Find(last + step) is not null) last += step;
            if (last == landsOn || !silent.Contains(last)) continue;
            return $"{stray.Protocol.Title()} universe {stray.Number} is arriving from {stray.From} but is not patched; " +
                   $"universe {landsOn + step} is. " +
                   (stray.Protocol == Protocol.ArtNet
                       ? $"Set artnet_offset: {offset - step}."
                       : "Change the console's universe or the patch's address.");
        }
        return null;
    }

    private static string Elsewhere(IGrouping<Protocol, Stray> strays, int[] silent)
    {
        var (protocol, first, from, _) = strays.First();
        return protocol == Protocol.Ddp
            ? $"DDP is arriving from {from} at byte {first}, outside the patch. Set ddp_offset: {first}."
            : $"{protocol.Title()} is arriving from {from} for {Phrases.Universes(strays.Select(stray => (int)stray.Number))}, " +
              $"but the patch uses {Phrases.Universes(silent)}. Change one of them.";
    }

    private static IEnumerable<string> Rivalries(IReadOnlyList<SourceStatus> sources, MergeMode merge)
    {
        SourceStatus[] winners = [.. sources.Where(source => source.Winning).OrderBy(source => source.Id)];
        if (winners.Length > 1)
        {
            string rule = winners.Any(source => source.PerAddress) ? "by per-address priority"
                : merge == MergeMode.Htp ? "highest level first"
                : "latest move first";
            yield return $"{string.Join(" and ", winners.Select(Phrases.Title))} are merging, {rule}. If only one should count, " +
                         "raise its priority.";
        }
        foreach (SourceStatus loser in sources.Where(source => !source.Winning && winners.Length > 0))
        {
            if (loser.Priority >= winners[0].Priority && !loser.PerAddress && !winners[0].PerAddress) continue;
            yield return $"{Phrases.Title(loser)} (priority {PriorityOf(loser)}) is outranked by {Phrases.Title(winners[0])} " +
                         $"(priority {PriorityOf(winners[0])}). That is right for a backup; otherwise raise its priority.";
        }
    }

    private static string PriorityOf(SourceStatus source) => source.PerAddress ? "per address" : $"{source.Priority}";

    private static int LastSlot(ChannelRun run) => run.First.Slot + run.Count - 1;

    private static IEnumerable<(int Universe, SourceStatus Source)> Sent(Scene scene) =>
        scene.Universes.SelectMany(each => each.Sources.Select(source => (each.Universe.Number, source)));
}
