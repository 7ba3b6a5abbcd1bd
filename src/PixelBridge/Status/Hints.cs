using PixelBridge.Dmx.Merging;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Show;

namespace PixelBridge.Status;

/// <summary>What is wrong and what to do, in plain sentences, the likeliest cause of a dark strip first.</summary>
internal static class Hints
{
    private const int MostOfAKind = 3, SlowTransfersToTell = 10;

    public static IReadOnlyList<string> For(Scene scene)
    {
        IEnumerable<string>[] kinds =
        [
            FailingDevices(scene), Patch(scene), Test(scene), SignalHints.Absence(scene), SignalHints.Frozen(scene), Blackout(scene),
            Dark(scene), SlowTransfers(scene), SignalHints.UniverseSizes(scene), SignalHints.Rivals(scene), SignalHints.Crowding(scene),
            Budgets(scene), SignalHints.LostPackets(scene), FastConsoles(scene),
        ];
        return [.. kinds.SelectMany(kind => kind.Distinct().Take(MostOfAKind))];
    }

    private static IEnumerable<string> FailingDevices(Scene scene) =>
        from lane in scene.Stage.Lanes
        let fault = lane.Device.Fault
        where fault is not null
        select $"{Phrases.Outputs(lane.Plan.Outputs)}: the device is failing and is being retried. {fault}";

    private static IEnumerable<string> Patch(Scene scene)
    {
        if (scene.Patch.Rejection is not [var first, ..]) yield break;
        string more = scene.Patch.Rejection.Count > 1 ? $" (and {scene.Patch.Rejection.Count - 1} more)" : "";
        yield return scene.Patch.IsLastGood
            ? $"The last good patch is in use, because the patch file cannot be. Mend it: {first}{more}"
            : $"The edited patch was rejected, and the one before it runs on. Mend it: {first}{more}";
    }

    private static IEnumerable<string> Test(Scene scene)
    {
        if (scene.Pattern is not { } pattern) yield break;
        yield return $"The test pattern '{Phrases.Key(pattern.Kind)}' is showing on {pattern.Output ?? "every output"} " +
                     "in place of the console. It ends by itself, or with 'pixelbridge test off'.";
    }

    // Only while every strip is dark, since one dark strip is just a look.
    private static IEnumerable<string> Blackout(Scene scene)
    {
        ChannelRun[] runs =
            [.. scene.Stage.Node.Outputs.SelectMany(output => output.Segments).SelectMany(segment => segment.Channels.Runs)];
        bool IsAtZero(ChannelRun run) => scene.Stage.Table.Find(run.First.Universe) is { State: FeedState.Live } universe &&
                                         !universe.Levels.Slice(run.First.Slot - 1, run.Count).ContainsAnyExcept((byte)0);
        if (scene.Receiver.Ddp.State == FeedState.Live || !runs.All(IsAtZero)) yield break;
        yield return "The console is heard, but every patched channel is at zero. If this is not a blackout, check its grand master, " +
                     $"and that its fixtures start at {runs[0].First}.";
    }

    private static IEnumerable<string> Dark(Scene scene)
    {
        foreach (Strip strip in scene.Stage.Strips.Where(strip => strip.Pattern is null))
        {
            bool fed = scene.Receiver.Ddp.State == FeedState.Live ||
                       strip.Plan.Segments.Any(segment => scene.Stage.Table.Find(segment.Channels.First.Universe)!.State == FeedState.Live);
            foreach (var master in strip.Plan.Segments.Select(segment => segment.Master))
            {
                if (!fed || master is not var (number, slot) || scene.Stage.Table.Find(number) is not { } universe) continue;
                if (universe.Levels[slot - 1] != 0) continue;
                yield return $"Output {strip.Plan.Name} has pixels that are dark because their master, {master}, " +
                             (universe.State == FeedState.Silent ? "has never arrived." : "is at zero. Raise it on the console.");
            }
            if (strip.Lane.Plan.ColourOf(strip.Plan).Brightness == 0)
                yield return $"Output {strip.Plan.Name} is dark because its brightness is 0% in the patch. Raise it there.";
        }
    }

    private static IEnumerable<string> SlowTransfers(Scene scene) =>
        from lane in scene.Stage.Lanes
        where lane.Device.SlowTransfers >= SlowTransfersToTell
        select $"{Phrases.Outputs(lane.Plan.Outputs)}: SPI transfers take too long, so the core clock is probably dropping, " +
               "which gives wrong colours. 'pixelbridge doctor' prints the core_freq lines that fix it.";

    private static IEnumerable<string> Budgets(Scene scene) =>
        from strip in scene.Stage.Strips
        where strip.Scale < 0.99
        group strip by strip.IsHeldByMaxAmps ? "max_amps" : $"the amps of supply {strip.Plan.Supply?.Name}" into dimmed
        select $"{Phrases.Outputs(dimmed.Select(strip => strip.Plan))}: the current budget is dimming this look to {dimmed.Min(strip => strip.Scale) * 100:0}%. " +
               $"Raise {dimmed.Key} only if the power supply and cables can carry more.";

    private static IEnumerable<string> FastConsoles(Scene scene) =>
        from lane in scene.Stage.Lanes
        let rates = scene.Trends.RatesOf(lane.Device)
        where lane.Device.Fault is null && rates.Skipped >= 2 && rates.Sent + rates.Skipped > lane.Plan.Fps &&
            rates.Skipped > rates.Sent / 20
        select $"{Phrases.Outputs(lane.Plan.Outputs)}: the console is faster than the strip, at {rates.Sent + rates.Skipped:0} frames " +
               $"a second against {lane.Plan.Fps:0}, so some are skipped. Lower the console's rate, or " +
               (lane.Plan.Fps < lane.Plan.WireFps ? "raise max_fps." : "split the longest strip over more outputs.");
}
