namespace PixelBridge.Hardware.Boot;

/// <param name="Parameters">
/// Those on its line, and every <c>dtparam</c> up to the next overlay, some of which may be the board's.
/// </param>
public sealed record BootOverlay(BootLine Line, string Name, IReadOnlyList<BootSetting> Parameters)
{
    public BootSetting? this[string parameter] => Parameters.LastOrDefault(each => each.Name == parameter);
}
