using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using static PixelBridge.Status.PatchedChannels;

namespace PixelBridge.Status;

/// <summary>The hints about what does arrive from consoles.</summary>
internal static class SignalHints
{
    public static IEnumerable<string> Frozen(NodeSnapshot node) =>
        from stream in node.Sources.Streams
        where stream.Source is { Sync: SyncState.Frozen, Winning: true }
        group stream.Universe by (Title: Phrases.Title(stream.Source), stream.Source.SyncAddress) into frozen
        select $"The look on {Phrases.Universes(frozen)} is frozen: {frozen.Key.Title} has stopped sending sync " +
            $"on address {frozen.Key.SyncAddress}. Turn its sync on again or off altogether, or set sync: lenient.";

    /// <summary>Where a segment runs on into the next universe, console and patch must agree on the slot.</summary>
    public static IEnumerable<string> UniverseSizes(NodeSnapshot node)
    {
        foreach (OutputPlan output in node.Show.NodePlan.Outputs)
        {
            ChannelRun[] runs = node.Channels.RunsThatGoOn[output];
            if (runs.Any(run => ArrivesShort(node, run)))
            {
                yield return
                    $"Output {output.Name} is patched for 512 slots a universe, but 510 are arriving, which shifts " +
                    "its colours. Set universe_size: 510 and packing: continuous, or make the console send 512.";
            }
            else if (runs.Any(run => ArrivesLong(node, run.First.Universe)))
            {
                yield return
                    $"Output {output.Name} is patched for 510 slots a universe, but levels are arriving in all 512, " +
                    "which shifts its colours. Set universe_size: 512 and packing: continuous, " +
                    "or make the console send 510.";
            }
        }
    }

    public static IEnumerable<string> Rivals(NodeSnapshot node)
    {
        // Universes that have the same sources are judged once.
        MergeMode merge = node.Show.Plan.Input.Merge;
        IEnumerable<UniverseSources> contested = node.Sources.Universes.Where(each => each.Sources.Length > 1);
        return from alike in contested.GroupBy(each => each.Sources, each => each.Number, SameSources.Instance)
               from rivalry in Rivalries(alike.Key, merge)
               group alike by rivalry into universes
               select $"On {Phrases.Universes(universes.SelectMany(numbers => numbers))}, {universes.Key}";
    }

    public static IEnumerable<string> Crowding(NodeSnapshot node)
    {
        int[] full = [.. node.Sources.Universes.Where(each => each.IsOverfull).Select(each => each.Number)];
        if (full.Length > 0)
        {
            yield return
                $"More than {Universe.MostSources} sources send {Phrases.Universes(full)}, " +
                "so newcomers are refused. Switch some off.";
        }

        IEnumerable<SourceStatus> sources = node.Sources.Streams.Select(stream => stream.Source);
        foreach (SourceStatus source in sources.Where(each => each.SharesItsCid).DistinctBy(each => each.Id))
        {
            yield return
                $"The sACN source '{source.Name}' arrives from more than one address. That is fine for one console " +
                "on two networks, but two programs with the same CID will stutter: stop one of them.";
        }
    }

    public static IEnumerable<string> LostPackets(NodeSnapshot node)
    {
        if (node.Trends.KernelDrops is > 0 and var dropped)
        {
            yield return
                $"This Pi lost {Phrases.Count(dropped, "packet")} in the last ten seconds because they came faster " +
                "than it read them. Send it only the universes that it needs, or raise net.core.rmem_max.";
        }
        else if (node.Trends.Missed is > 0 and var missed)
        {
            yield return
                $"The network lost {Phrases.Count(missed, "packet")} in the last ten seconds. " +
                "Check the cables and switches, and avoid Wi-Fi.";
        }
    }

    private static bool ArrivesShort(NodeSnapshot node, ChannelRun run) =>
        LastSlot(run) > ShortUniverse &&
        node.Sources.Find(run.First.Universe)!.Sources.Any(each => each is { Winning: true, Slots: ShortUniverse });

    // Most consoles send 512 slots whatever they use, so only a level in the last two tells.
    private static bool ArrivesLong(NodeSnapshot node, int universe) =>
        !node.Channels.UsedToTheEnd.Contains(universe) &&
        Array.Exists(node.Sources.Find(universe)!.Sources, each => each is { Winning: true, Slots: > ShortUniverse }) &&
        node.Show.LevelsOf(universe)[ShortUniverse..].ContainsAnyExcept((byte)0);

    private static IEnumerable<string> Rivalries(SourceStatus[] sources, MergeMode merge)
    {
        SourceStatus[] winners = [.. sources.Where(source => source.Winning).OrderBy(source => source.Id)];
        if (winners is not [var winner, ..]) yield break;
        if (winners.Length > 1)
        {
            string titles = string.Join(" and ", winners.Select(Phrases.Title));
            string rule = RuleOf(winners, merge);
            yield return $"{titles} are merging, {rule}. If only one should count, raise its priority.";
        }
        foreach (SourceStatus loser in sources.Where(source => !source.Winning))
        {
            if (loser.Priority >= winner.Priority && !loser.PerAddress && !winner.PerAddress) continue;
            yield return
                $"{Phrases.Title(loser)} (priority {PriorityOf(loser)}) is outranked by {Phrases.Title(winner)} " +
                $"(priority {PriorityOf(winner)}). That is right for a backup; otherwise raise its priority.";
        }
    }

    private static string RuleOf(SourceStatus[] winners, MergeMode merge)
    {
        if (winners.Any(source => source.PerAddress)) return "by per-address priority";
        return merge == MergeMode.Htp ? "highest level first" : "latest move first";
    }

    private static string PriorityOf(SourceStatus source) => source.PerAddress ? "per address" : $"{source.Priority}";

    private sealed class SameSources : IEqualityComparer<SourceStatus[]>
    {
        public static readonly SameSources Instance = new();

        public bool Equals(SourceStatus[]? x, SourceStatus[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(SourceStatus[] sources) => HashCode.Combine(sources.Length, sources[0], sources[^1]);
    }
}
