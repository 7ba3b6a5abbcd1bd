namespace PixelBridge.Patching.Problems;

/// <summary>Lines and columns count from 1. In a sheet they are the row and the column.</summary>
public readonly record struct Place(string File, int Line, int Column)
{
    public override string ToString() => $"{File}:{Line}:{Column}";
}

public enum Severity { Error, Warning, Note }

/// <param name="Message">What was found, a semicolon, and what to do.</param>
public sealed record Problem(Place Place, Severity Severity, string Message)
{
    public override string ToString() => $"{Place}: {Severity.ToString().ToLowerInvariant()}: {Message}";
}
