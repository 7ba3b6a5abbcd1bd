using System.Net;
using PixelBridge.Dmx;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Config;

/// <summary>
/// A patch with each value read and checked by itself. Whether the values fit together is for the compiler.
/// </summary>
internal sealed record PatchConfig(
    Fields Fields, string? Name, InputSettings Input, IPEndPoint? Web, IReadOnlyList<SupplyPlan> Supplies,
    IReadOnlyList<OutputConfig> Outputs, IReadOnlyList<ShowPlan> Shows, (Address Address, Place Place)? ShowChannel);
