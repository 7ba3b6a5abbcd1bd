namespace PixelBridge.Setup;

/// <summary>A command for root that <c>doctor</c> prints and <c>setup</c> runs.</summary>
/// <param name="Input">A line for it to read.</param>
internal sealed record Chore(string[] Call, string? Input = null)
{
    public override string ToString()
    {
        string pipe = Input is null ? "" : $"echo '{Input}' | ";
        return $"{pipe}sudo {string.Join(' ', Call)}";
    }
}
