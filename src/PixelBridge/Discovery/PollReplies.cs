using PixelBridge.Dmx.ArtNet;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Hardware.Linux;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Status;

namespace PixelBridge.Discovery;

/// <summary>The ArtPollReply packets that say how the node is now. Any thread but the show's may use it.</summary>
internal sealed class PollReplies(
    ShowObserver observer, PlanApplier applier, PatchKeeper patch, Identifier identifier, Replies replies)
{
    /// <summary>None if the interface that was asked has no address, or the poll is for other nodes.</summary>
    /// <param name="count">Of polls answered so far.</param>
    public byte[][] For(Poll poll, int count)
    {
        if (replies.Facing(poll.From) is not var (link, address)) return [];
        AppliedPlan current = applier.Current;
        var (ports, report) = observer.Read(show => (PortsOf(show), ReportOf(show, patch.State)));
        var node = new NodeIdentity(current.Name, Product.Version, address, link.Mac, current.ServesPageAt(address))
        {
            IsLocating = identifier.IsOn(segment: null),
            UsesDhcp = OperatingSystem.IsLinux() && AddressLeases.IsLeased(address),
            Report = report,
        };
        return [.. ArtPollReply.For(poll.Asked, node, ports, count)];
    }

    public static NodeReport ReportOf(ShowSnapshot show, PatchState patch)
    {
        if (ShowHealth.TroubleOf(show) is { } trouble) return new NodeReport(ReportCode.DmxError, trouble);
        string? text = patch.Condition switch
        {
            PatchCondition.Rejected => "patch rejected; the one before runs on",
            PatchCondition.LastGood => "patch rejected; running the last good one",
            PatchCondition.NextBoot => "the saved patch waits for a reboot",
            PatchCondition.Waiting => "no strip can be lit yet",
            _ => null,
        };
        return text is null ? NodeReport.Running : new NodeReport(ReportCode.ConfigurationError, text);
    }

    public static NodePorts PortsOf(ShowSnapshot show)
    {
        SourceTable sources = show.Sources;
        var stripsOf = show.Strips
            .SelectMany(strip => strip.Plan.Universes.Select(universe => (universe, strip)))
            .ToLookup(each => each.universe, each => each.strip);
        PortState StateOf(UniverseSources universe)
        {
            // The show channel's universe may feed no strip.
            StripSnapshot[] strips = [.. stripsOf[universe.Number]];
            if (strips.Length == 0) return new PortState(universe.Sources);
            return new PortState(universe.Sources)
            {
                IsFailing = strips.Any(strip => strip.Device.IsFailing),
                FailSafe = FailSafeOf(strips[0].Plan),
                RefreshRate = (int)strips.Min(strip => strip.Device.Plan.Fps),
            };
        }

        var states = sources.Universes.ToDictionary(universe => universe.Number, StateOf);
        return new NodePorts(show.Plan.Input, [.. states.Keys.Order()], number => states[number]);
    }

    private static FailSafe FailSafeOf(OutputPlan output) => output.Loss.Action switch
    {
        _ when output.LossShow is not null => FailSafe.Scene,
        LossAction.Hold => FailSafe.Hold,
        _ when output.Colour.LossLook == default => FailSafe.Zero,
        _ when output.Colour.LossLook is { Red: 255, Green: 255, Blue: 255 } => FailSafe.Full,
        _ => FailSafe.Scene,
    };
}
