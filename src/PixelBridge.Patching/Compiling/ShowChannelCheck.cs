using PixelBridge.Dmx;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Compiling;

/// <summary>Checks that a console can send <c>show_channel</c>, and will not do so by accident.</summary>
internal static class ShowChannelCheck
{
    public static void Run(PatchConfig patch, IEnumerable<ChannelUser> users, ProblemList problems)
    {
        if (patch.ShowChannel is not var (channel, place) || patch.Input.Protocols is [Protocol.Ddp]) return;
        InputSettings dmx = patch.Input with { Protocols = [.. patch.Input.Protocols.Except([Protocol.Ddp])] };
        OutputCompiler.CheckReach(channel.Universe, channel.Universe, place, dmx, problems);

        bool Covers(ChannelRun run) => run.First.Universe == channel.Universe &&
            channel.Slot >= run.First.Slot && channel.Slot < run.First.Slot + run.Count;
        bool Uses(SegmentPlan segment) => segment.Master == channel || segment.Channels.Whole.Runs.Any(Covers);
        if (users.FirstOrDefault(each => Uses(each.Segment)) is not { } user) return;
        string found = $"{channel} is also a channel of {user.Title}, and would start shows";
        problems.Warning(place, found, "give 'show_channel' a channel of its own");
    }
}
