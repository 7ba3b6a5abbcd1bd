namespace PixelBridge.Soak;

/// <summary>Prints what a run found, and remembers for the exit code whether any target was missed.</summary>
internal static class Verdicts
{
    public static bool AnyMissed { get; private set; }

    public static void Judge(bool met, string finding)
    {
        AnyMissed |= !met;
        Console.WriteLine($"{(met ? "ok  " : "FAIL")} {finding}");
    }

    /// <summary>A finding that has no target.</summary>
    public static void Note(string finding) => Console.WriteLine($"     {finding}");
}
