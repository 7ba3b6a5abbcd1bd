using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Chips;

namespace PixelBridge.Patching.Config;

/// <summary>Reads an output's <c>chip</c>.</summary>
internal static class ChipReader
{
    private static readonly string[] Names = [.. Chip.All.Select(chip => chip.Name)];

    public static Chip? Read(Fields fields)
    {
        if (fields["chip"] is Scalar typed && UndrivenChips.ReasonFor(typed.Text) is { } reason)
        {
            string found = $"PixelBridge cannot drive {ProblemList.Quote(typed.Text)}, which {reason}";
            fields.Refuse("chip", found, "use another controller for it, or a strip of sk6812, ws2812b or the like");
            return null;
        }
        return fields.Word("chip", Names) is { } name ? Chip.All.First(known => known.Name == name) : null;
    }
}
