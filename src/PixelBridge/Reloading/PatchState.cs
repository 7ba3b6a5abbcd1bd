namespace PixelBridge.Reloading;

/// <summary>What runs, as against the patch file. Status gives these names.</summary>
internal enum PatchCondition
{
    Ok,

    /// <summary>The file was changed to one that cannot run, and the patch before it runs on.</summary>
    Rejected,

    /// <summary>The show was started from the copy in the state folder.</summary>
    LastGood,

    /// <summary>The file was saved for the next boot, and the patch before it runs on.</summary>
    NextBoot,

    /// <summary>Nothing can run yet, and the daemon stays up to say why.</summary>
    Waiting,
}

/// <param name="Rejection">Why the patch file is not the one that runs; empty if it is.</param>
internal sealed record PatchState(
    PatchCondition Condition, IReadOnlyList<string> Rejection, long Reloads, long Rejections)
{
    public static PatchState AtStart { get; } = new(PatchCondition.Ok, Rejection: [], Reloads: 0, Rejections: 0);

    public bool IsLastGood => Condition == PatchCondition.LastGood;

    public bool IsWaiting => Condition == PatchCondition.Waiting;
}
