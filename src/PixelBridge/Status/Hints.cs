using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;

namespace PixelBridge.Status;

/// <summary>What is wrong and what to do, in plain sentences, the likeliest cause of a dark strip first.</summary>
internal static class Hints
{
    public const string RealTimeRefused =
        "Real-time priority was refused, so other programs can delay frames. " +
        "Run PixelBridge as the packaged service, or raise 'ulimit -r' to 40.";

    private const int MostOfAKind = 3;
    private const int SlowTransfersToTell = 10;
    private const int TornFramesToTell = 5;

    private static readonly Func<NodeSnapshot, IEnumerable<string>>[] Kinds =
    [
        FailingDevices,
        Patch,
        Test,
        Identify,
        ShowHints.Playing,
        ShowHints.Problems,
        ShowHints.Recording,
        ShowHints.Fallbacks,
        AbsenceHints.For,
        SignalHints.Frozen,
        DdpHints.Frozen,
        DdpHints.Refused,
        SignalHints.Rivals,
        Blackout,
        Dark,
        SlowTransfers,
        SignalHints.UniverseSizes,
        DdpHints.PixelTypes,
        SignalHints.Crowding,
        Budgets,
        SignalHints.LostPackets,
        Tearing,
        FastConsoles,
        Priority,
    ];

    public static IReadOnlyList<string> For(NodeSnapshot node)
    {
        // With no outputs, nothing else applies.
        if (node.Patch.IsWaiting || node.Show.NodePlan.Outputs.Count == 0) return [.. Patch(node)];
        return [.. Kinds.SelectMany(kind => kind(node).Distinct().Take(MostOfAKind))];
    }

    private static IEnumerable<string> FailingDevices(NodeSnapshot node) =>
        from device in node.Show.Devices
        where device.IsFailing
        select $"{Phrases.Outputs(device.Plan.Outputs)}: the device is failing and is being retried. {device.Fault}";

    private static IEnumerable<string> Patch(NodeSnapshot node)
    {
        if (node.Patch.Rejection is not [var first, ..] problems) yield break;
        string more = problems.Count > 1 ? $" (and {problems.Count - 1} more)" : "";
        yield return node.Patch.Condition switch
        {
            PatchCondition.Waiting => $"No strip can be lit until this is mended: {first}{more}",
            PatchCondition.LastGood =>
                $"The last good patch is in use, because the patch file cannot be. Mend it: {first}{more}",
            PatchCondition.NextBoot =>
                "The saved patch waits for a reboot, and the one before it runs until then. " +
                "Write its boot lines and reboot, under Node on the page or with 'sudo pixelbridge setup'.",
            _ => $"The edited patch was rejected, and the one before it runs on. Mend it: {first}{more}",
        };
    }

    private static IEnumerable<string> Identify(NodeSnapshot node)
    {
        const string Remedy = "That ends within five minutes; stop it at the desk, or on the page.";
        if (node.Identify.Node) yield return $"The whole node flashes, so that it can be found. {Remedy}";
        foreach (var (output, segment) in node.Identify.Segments)
            yield return $"Segment {segment} of '{output}' flashes, so that it can be found. {Remedy}";
    }

    private static IEnumerable<string> Test(NodeSnapshot node)
    {
        if (node.Show.Pattern is not { } pattern) yield break;
        yield return
            $"The test pattern '{Phrases.Key(pattern.Kind)}' is showing on {pattern.Output ?? "every output"} " +
            "in place of the console. It ends by itself, with Stop on the page, or with 'pixelbridge test off'.";
    }

    // Only while every strip is dark, since one dark strip is just a look.
    private static IEnumerable<string> Blackout(NodeSnapshot node)
    {
        ChannelRun[] runs = node.Channels.Runs;
        if (node.Show.Player.Playing is not null) yield break;
        if (node.Show.Ddp.State == FeedState.Live || !runs.All(run => IsAtZero(node, run))) yield break;
        Address first = node.Show.NodePlan.Outputs[0].Segments[0].Channels.Whole.First;
        yield return
            "The console is heard, but every patched channel is at zero. If this is not a blackout, " +
            $"check its grand master, and that its fixtures start at {first}.";
    }

    private static bool IsAtZero(NodeSnapshot node, ChannelRun run) =>
        StateOf(node, run.First.Universe) == FeedState.Live &&
        !node.Show.LevelsOf(run.First.Universe).Slice(run.First.Slot - 1, run.Count).ContainsAnyExcept((byte)0);

    private static IEnumerable<string> Dark(NodeSnapshot node)
    {
        foreach (StripSnapshot strip in node.Show.Strips)
        {
            OutputPlan output = strip.Plan;
            foreach (Address master in strip.ShowsPattern || strip.Show is not null ? [] : MastersAtZero(node, output))
            {
                bool hasArrived = StateOf(node, master.Universe) != FeedState.Silent;
                string why = hasArrived ? "is at zero. Raise it on the console." : "has never arrived.";
                yield return $"Output {output.Name} has pixels that are dark because their master, {master}, {why}";
            }
            if (strip.Device.Plan.ColourOf(output).Brightness == 0)
                yield return $"Output {output.Name} is dark because its brightness is 0% in the patch. Raise it there.";
        }
    }

    // On an output that gets no levels, a master is not the reason for the dark.
    private static IEnumerable<Address> MastersAtZero(NodeSnapshot node, OutputPlan output)
    {
        if (!output.HasMaster) return [];
        bool isFed = node.Show.Ddp.State == FeedState.Live ||
            output.Segments.Any(segment => StateOf(node, segment.Channels.First.Universe) == FeedState.Live);
        if (!isFed) return [];
        IEnumerable<Address> masters = output.Segments.Select(segment => segment.Master).OfType<Address>();
        return masters.Where(master => node.Show.LevelsOf(master.Universe)[master.Slot - 1] == 0);
    }

    private static IEnumerable<string> SlowTransfers(NodeSnapshot node) =>
        from device in node.Show.Devices
        where device.SlowTransfers >= SlowTransfersToTell
        select $"{Phrases.Outputs(device.Plan.Outputs)}: SPI transfers take too long, so the core clock is probably " +
            "dropping, which gives wrong colours. 'pixelbridge doctor' prints the core_freq lines that fix it.";

    private static IEnumerable<string> Budgets(NodeSnapshot node) =>
        from strip in node.Show.Strips
        where strip.Scale < 0.99
        group strip by strip.IsHeldByMaxAmps ? "max_amps" : $"the amps of supply {strip.Plan.Supply?.Name}" into dimmed
        let outputs = Phrases.Outputs(dimmed.Select(strip => strip.Plan))
        select $"{outputs}: the current budget is dimming this look to {dimmed.Min(strip => strip.Scale) * 100:0}%. " +
            $"Raise {dimmed.Key} only if the power supply and cables can carry more.";

    private static IEnumerable<string> Tearing(NodeSnapshot node) =>
        from device in node.Show.Devices
        where Tears(node, device)
        select $"{Phrases.Outputs(device.Plan.Outputs)}: {node.Trends.TornOf(device)} frames in the last ten seconds " +
            "were torn, because their universes came too unevenly. Turn on the console's sACN sync or ArtSync.";

    private static bool Tears(NodeSnapshot node, DeviceSnapshot device) =>
        node.Trends.TornOf(device) >= TornFramesToTell;

    // The halves of torn frames would count as a faster console.
    private static IEnumerable<string> FastConsoles(NodeSnapshot node)
    {
        foreach (DeviceSnapshot device in node.Show.Devices.Where(device => !device.IsFailing && !Tears(node, device)))
        {
            var (sent, skipped) = node.Trends.RatesOf(device);
            LanePlan lane = device.Plan;
            if (skipped < 2 || skipped <= sent / 20 || sent + skipped <= lane.Fps) continue;
            string remedy = lane.Fps < lane.WireFps ? "raise max_fps" : "split the longest strip over more outputs";
            yield return
                $"{Phrases.Outputs(lane.Outputs)}: the console is faster than the strip, at {sent + skipped:0} " +
                $"frames a second against {lane.Fps:0}, so some are skipped. Lower the console's rate, or {remedy}.";
        }
    }

    private static IEnumerable<string> Priority(NodeSnapshot node) =>
        node.RealTime == RealTimeState.Refused ? [RealTimeRefused] : [];

    private static FeedState StateOf(NodeSnapshot node, int universe) => node.Sources.Find(universe)!.State;
}
