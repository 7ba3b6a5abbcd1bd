namespace PixelBridge.Patching.Plans;

/// <summary>The text of each key, a list's in one line, so that an export can spell it as the patch does.</summary>
/// <param name="Segments">In the same order as the plan's.</param>
internal sealed record TypedValues(
    IReadOnlyDictionary<string, string> Output, IReadOnlyList<IReadOnlyDictionary<string, string>> Segments);
