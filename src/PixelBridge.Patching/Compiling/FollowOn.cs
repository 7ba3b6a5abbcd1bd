using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Compiling;

/// <summary>Where a segment with no address starts, given those before it on its output.</summary>
internal sealed class FollowOn
{
    private readonly PanelIndex _panels = new();
    private SegmentPlan? _last;

    public void Add(SegmentPlan segment)
    {
        _last = segment;
        if (segment.Picture is { } picture) _panels.Add(picture, segment.Layout.Matrix!);
    }

    /// <summary>After a segment with a mistake, the next has nothing to follow.</summary>
    public void Interrupt() => _last = null;

    /// <summary>A panel joins the picture of the one before it, if its place there is free.</summary>
    public Address? StartOf(SegmentLayout layout)
    {
        if (_last is null) return null;
        ChannelSpan last = _last.Channels.Whole;
        return Joins(_last, layout) ? last.First : last.Last with { Slot = last.Last.Slot + 1 };
    }

    private bool Joins(SegmentPlan last, SegmentLayout layout)
    {
        if (layout.Matrix is not { } panel || last.Picture is not { } picture) return false;
        if (panel.Picture != picture.Size || layout.HasEffects != last.Layout.HasEffects) return false;
        return _panels.FirstOver(picture, panel) is null;
    }
}
