using PixelBridge.Dmx.ArtNet;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Hardware.Linux;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Status;

namespace PixelBridge.Discovery;

/// <summary>
/// The ArtPollReply packets that say how the node is now. They are made anew only when that changes, since a large
/// node has 255 and they are looked at every second. For one thread at a time, and not the show's.
/// </summary>
internal sealed class PollReplies(
    ShowObserver observer, PlanApplier applier, PatchKeeper patch, Identifier identifier, Replies replies)
{
    private const int MostKept = 8;

    private readonly Dictionary<(NodeIdentity Node, string Mac, PollRange Asked), byte[][]> _made = [];
    private (SourceTable Sources, Plan Plan, string Failing)? _portsMadeFrom;
    private NodePorts? _ports;

    /// <summary>None if the interface that was asked has no address, or the poll is for other nodes.</summary>
    /// <param name="count">Of polls answered so far. The next call may write another into the same packets.</param>
    public byte[][] For(Poll poll, int count, TimeSpan mayBeOlderBy = default)
    {
        if (replies.Facing(poll.From) is not var (link, address)) return [];
        AppliedPlan current = applier.Current;
        var (ports, report) = observer.Read(Describe, withLevels: false, mayBeOlderBy);
        var node = new NodeIdentity(current.Name, Product.Version, address, Mac: [], current.ServesPageAt(address))
        {
            IsLocating = identifier.IsOn(segment: null),
            UsesDhcp = OperatingSystem.IsLinux() && AddressLeases.IsLeased(address),
            Report = report,
        };

        // The MAC is apart, since a record would compare the list and not its bytes.
        var key = (node, Convert.ToHexString([.. link.Mac]), poll.Asked);
        if (!_made.TryGetValue(key, out byte[][]? packets))
        {
            if (_made.Count == MostKept) _made.Clear();
            _made[key] = packets = [.. ArtPollReply.For(poll.Asked, node with { Mac = link.Mac }, ports, count)];
        }
        foreach (byte[] packet in packets) ArtPollReply.SetCount(packet, count);
        return packets;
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

    private (NodePorts Ports, NodeReport Report) Describe(ShowSnapshot show)
    {
        string failing = string.Concat(show.Devices.Select(device => device.IsFailing ? '1' : '0'));
        if (_portsMadeFrom != (show.Sources, show.Plan, failing))
        {
            _ports = PortsOf(show);
            _portsMadeFrom = (show.Sources, show.Plan, failing);
            _made.Clear();
        }
        return (_ports!, ReportOf(show, patch.State));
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
