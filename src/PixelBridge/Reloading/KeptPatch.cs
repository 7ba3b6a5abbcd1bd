using PixelBridge.Patching;

namespace PixelBridge.Reloading;

/// <summary>The stored patch that runs, and how it came to.</summary>
internal sealed record KeptPatch(PatchResult Result, PatchOrigin Origin);
