namespace PixelBridge.Patching.Import;

/// <summary>Which channels one of WLED's outputs takes for a cell, and where its white comes from.</summary>
/// <param name="whiteMode">WLED's <c>rgbwm</c>.</param>
internal sealed class WledColours(int type, int whiteMode, WledInput input)
{
    private const int Manual = 0;
    private const int Brighter = 1;
    private const int Accurate = 2;
    private const int Dual = 3;

    /// <summary>The channels of a cell.</summary>
    public int Width => TakesWhite ? 4 : 3;

    /// <summary>The <c>white</c> of an RGBW strip that takes three channels; else null.</summary>
    public string? White => whiteMode switch
    {
        _ when type != WledTypes.Rgbw || TakesWhite => null,
        Manual => "off",
        Brighter or Dual => "add",
        _ => "extract",
    };

    // Most automatic modes overwrite the white that was sent. A single colour can then do without that slot.
    private bool TakesWhite =>
        type == WledTypes.Rgbw && input.HasWhite && (!input.IsSingle || whiteMode is Manual or Dual);

    /// <summary>Null for WWA, which has no such order.</summary>
    public string? OrderOf(WledLed led) =>
        type == WledTypes.Wwa ? null : WledTypes.OrderOf(led.Order, hasWhite: type == WledTypes.Rgbw);

    public void ListDifferences(string title, Draft draft)
    {
        if (type == WledTypes.Wwa)
            draft.Warn($"WLED mixes the whites of {title} itself", "its channels are now cool, warm, amber");
        if (input.Width > Width)
        {
            string found = $"{title} gets four channels a pixel, but has three colours";
            draft.Warn(found, "it now takes three, so patch it again on the console");
        }
        if (type != WledTypes.Rgbw) return;

        if (TakesWhite ? whiteMode != Manual : whiteMode is not (Manual or Brighter or Accurate or Dual))
        {
            string found = $"automatic white mode {whiteMode} of {title} is left out";
            draft.Warn(found, "see 'white', or send white from the console");
        }
        if (!input.IsSingle)
        {
            string found = $"WLED took DDP as RGB or as RGBW, but {title} now takes {Width} bytes a pixel";
            draft.Warn(found, "set the sender to that, or change 'channels'");
        }
    }
}
