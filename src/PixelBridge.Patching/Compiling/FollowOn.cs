using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Compiling;

/// <summary>Where a segment with no address starts, given those before it on its output.</summary>
internal static class FollowOn
{
    /// <summary>A panel joins the picture of the one before it, if its place there is free.</summary>
    public static Address After(IReadOnlyList<SegmentPlan> before, SegmentLayout layout)
    {
        ChannelSpan last = before[^1].Channels.Whole;
        return Joins(before, layout) ? last.First : last.Last with { Slot = last.Last.Slot + 1 };
    }

    private static bool Joins(IReadOnlyList<SegmentPlan> before, SegmentLayout layout)
    {
        if (layout.Matrix is not { } panel || before[^1].Picture is not { } picture) return false;
        if (panel.Picture != picture.Size || layout.HasEffects != before[^1].Layout.HasEffects) return false;
        return !before.Any(other => other.Layout.Matrix?.Overlaps(panel) == true && other.Picture == picture);
    }
}
