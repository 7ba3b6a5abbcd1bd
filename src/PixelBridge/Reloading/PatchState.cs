namespace PixelBridge.Reloading;

/// <param name="Rejection">Why the patch file is not the one that runs; empty if it is.</param>
/// <param name="IsLastGood">The show was started from the copy in the state folder.</param>
internal sealed record PatchState(IReadOnlyList<string> Rejection, bool IsLastGood, long Reloads, long Rejections)
{
    public static PatchState AtStart { get; } = new(Rejection: [], IsLastGood: false, Reloads: 0, Rejections: 0);
}
