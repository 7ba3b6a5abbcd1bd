using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching;

/// <param name="Plan">Null if any problem is an error.</param>
/// <param name="SheetPath">The sheet that the patch names, whether or not it could be read.</param>
public sealed record PatchResult(
    Plan? Plan, IReadOnlyList<Problem> Problems, PatchFile? File, string? SheetPath, PatchFile? Sheet);
