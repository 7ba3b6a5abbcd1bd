namespace PixelBridge.Hardware.Boot;

/// <summary>A line of config.txt, or of a file that it includes, that this board may act on.</summary>
/// <param name="IsCertain">
/// False under a filter that only the firmware can judge, and for a spelling that it may not take.
/// </param>
public sealed record BootLine(string File, int Number, string Text, bool IsCertain)
{
    public override string ToString() => $"{File}:{Number}";
}
