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

    /// <summary>Met if there are no faults.</summary>
    public static void JudgeNone(IReadOnlyCollection<string> faults, string what)
    {
        string first = faults.Count > 0 ? $", the first with: {faults.First()}" : "";
        Judge(faults.Count == 0, $"{faults.Count} {what}{first}");
    }

    /// <summary>A finding that has no target.</summary>
    public static void Note(string finding) => Console.WriteLine($"     {finding}");
}
