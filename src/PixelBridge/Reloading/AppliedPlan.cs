using System.Net;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Reloading;

/// <summary>The plan that runs, and what was opened for it. It never changes, so any thread may read it.</summary>
/// <param name="Name">What consoles and the page call the node.</param>
/// <param name="WebAddress">Null for off.</param>
/// <param name="Running">Only to build the next plan from. What is in it is live state.</param>
internal sealed record AppliedPlan(RunningPlan Running, string Name, IPEndPoint? WebAddress, Device[] Devices)
{
    public Plan Plan => Running.Plan;

    public NodePlan NodePlan => Running.NodePlan;

    public UniverseTable Table => Running.Table;

    public string Summary { get; } = Phrases.Summary(Running.NodePlan.Outputs);

    /// <summary>Whether a browser that asks at this address of the node gets the page.</summary>
    public bool ServesPageAt(IPAddress address) => WebAddress?.Address is { } listen &&
        (listen.Equals(address) || listen.Equals(IPAddress.Any) || listen.Equals(IPAddress.IPv6Any));
}
