using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Remote;

/// <summary>The keys of a segment that a personality decides.</summary>
internal sealed record Mode(int Group, string Channels, int Depth, bool HasEffects)
{
    public static Mode Of(SegmentLayout layout) => new(layout.Group, layout.Channels, layout.Depth, layout.HasEffects);

    public SegmentLayout On(SegmentLayout layout) =>
        layout with { Group = Group, Channels = Channels, Depth = Depth, HasEffects = HasEffects };
}

/// <summary>A personality that a console chose, and the way back from it.</summary>
internal sealed record Choice(string Personality, Mode Patched);

/// <param name="Name">The state folder keeps it, so it must not change.</param>
internal sealed record Personality(string Name, Mode Mode)
{
    private static readonly int[] CellSizes = [2, 5, 10];

    /// <summary>The first is the segment as it was patched.</summary>
    public static Personality[] AllFor(SegmentLayout layout, Chip chip, Mode patched)
    {
        Mode plain = patched with { HasEffects = false };
        Mode everyPixel = plain with { Group = 1 };
        Mode oneCell = plain with { Group = layout.Pixels };

        // Effects need more than one cell to move over.
        Mode effects = (patched.Group < layout.Pixels ? plain : everyPixel) with { HasEffects = true };
        List<Personality> all = [new("As patched", patched)];

        // A panel's cells are its picture's, and a matrix is grouped only as a whole.
        bool isPanel = layout.Matrix is { IsPanel: true };
        if (!isPanel) all.Add(new("One cell", oneCell));
        all.Add(new("Effects", effects));
        all.Add(new("Every pixel", everyPixel));
        if (isPanel) return [.. all];

        all.Add(new("One cell, 16-bit", oneCell with { Depth = 16 }));
        all.Add(new("One dimmer", oneCell with { Channels = "i", Depth = 8 }));
        if (chip.Family == ChipFamily.Rgbw) all.Add(new("Every pixel, RGB", everyPixel with { Channels = "rgb" }));
        IEnumerable<int> sizes = CellSizes.Where(size => layout.Matrix is null && size < layout.Pixels);
        foreach (int size in sizes) all.Add(new($"Cells of {size} pixels", plain with { Group = size }));
        return [.. all];
    }
}
