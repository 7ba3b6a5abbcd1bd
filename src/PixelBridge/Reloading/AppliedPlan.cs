using System.Net;
using PixelBridge.Dmx.Merging;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Reloading;

/// <summary>The plan that runs, and what was opened for it. It never changes, so any thread may read it.</summary>
/// <param name="Name">What consoles and the page call the node.</param>
/// <param name="WebAddress">Null for off.</param>
/// <param name="Table">Its universes are live state, for show threads only.</param>
internal sealed record AppliedPlan(
    Plan Plan,
    NodePlan NodePlan,
    string Name,
    IPEndPoint? WebAddress,
    UniverseTable Table,
    Device[] Devices,
    UdpPort[] Ports)
{
    public string Summary { get; } = Phrases.Summary(NodePlan.Outputs);

    public long KernelDrops => Ports.Sum(port => port.KernelDrops);
}
