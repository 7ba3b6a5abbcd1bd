using PixelBridge.Dmx;
using PixelBridge.Engine.Layers;
using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Shows;

/// <summary>Ways in which a recording would not hold what the person who makes it expects.</summary>
internal static class RecordingChecks
{
    private const string NoSignal =
        "No console has been heard, so the look would be black. Send it from the console, and store it then.";

    private const string SharedSlots =
        "A recording keeps one level for each address, so strips that share addresses play back alike, whatever DDP " +
        "sent them. If they should differ, give each its own address, and record again.";

    /// <summary>Null if there is none. A longer recording may well begin before the console does.</summary>
    /// <exception cref="ShowException">There is no look to store.</exception>
    public static string? WarningFor(ShowSnapshot show, bool isStill)
    {
        OutputPlan[] unfed = [.. show.Strips.Where(IsUnfed).Select(strip => strip.Plan)];
        if (isStill && unfed.Length > 0)
        {
            if (unfed.Length == show.NodePlan.Outputs.Count) throw new ShowException(ShowFault.Conflict, NoSignal);
            return $"{Phrases.Outputs(unfed)} had no signal, and will be black in the look that was stored.";
        }
        return show.Plan.Input.Takes(Protocol.Ddp) && SharesSlots(show.NodePlan) ? SharedSlots : null;
    }

    private static bool IsUnfed(StripSnapshot strip) => strip is { Layer: LayerKind.OnStart, Show: null };

    private static bool SharesSlots(NodePlan node)
    {
        IEnumerable<int> places =
            from output in node.Outputs
            from run in output.Segments.SelectMany(segment => segment.Channels.Runs)
            from place in Enumerable.Range(ShowMap.PlaceOf(run.First), run.Count)
            select place;
        HashSet<int> used = [];
        return !places.All(used.Add);
    }
}
