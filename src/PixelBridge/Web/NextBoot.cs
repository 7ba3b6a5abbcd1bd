using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Setup.Networking;

namespace PixelBridge.Web;

/// <summary>What the daemon will start with, which need not be what it runs now.</summary>
internal sealed class NextBoot(NodeOptions options)
{
    /// <summary>False if the command line names the node.</summary>
    public bool FollowsHostName { get; } = HostName.Of(options.System) == options.Host;

    public string Node => FollowsHostName ? HostName.Of(options.System) ?? options.Host : options.Host;

    /// <summary>The stored patch; if that has errors, the last good one.</summary>
    public Plan? ReadPlan()
    {
        Target target = options.Target with { Node = Node };
        Plan? stored = PatchLoader.Load(options.PatchPath, target).Plan;
        return stored ?? options.State.LastGoodPlan(options.PatchPath, target);
    }
}
